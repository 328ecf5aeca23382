package org.lungbench.ui.widgets;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Words for the window. The platform's messages name the options of the command line, and here they get the names of
 * the controls that do the same.
 *
 * @since 1.1
 */
public final class Wording {
    private record Rule(Pattern pattern, Function<MatchResult, String> words) {
        Rule(String regex, Function<MatchResult, String> words) {
            this(Pattern.compile("(?<![\\w-])" + regex), words);
        }
    }

    private static final String IMPORT = " in Import Settings";
    private static final Map<String, String> ABBREVIATIONS = Map.of("min", "minimum", "max", "maximum");
    private static final Set<String> CAPITALS = Set.of(
            "sd", "cv", "iqr", "peep", "icc", "aic", "rms", "mse", "fev1", "fev6", "fvc", "fivc", "fiv1", "fif50", "vc",
            "frc");
    private static final Map<String, String> STUDY_ACTIONS = Map.of(
            "new",
            "File › New Study",
            "add",
            "Add Recordings",
            "analysis",
            "Add Analysis",
            "status",
            "the page Recordings",
            "run",
            "Edit › Run");
    private static final List<Rule> RULES = List.of(
            new Rule(
                    "--set (?!states)([\\w]+)(?:=([^\\s,;)]*[^\\s,;).]))?=?",
                    match -> "the setting “" + title(match.group(1)) + "”"
                            + (match.group(2) == null || match.group(2).matches("[A-Z…]+")
                                    ? ""
                                    : " at " + match.group(2))),
            new Rule("--set\\b", match -> "the Settings view"),
            new Rule("(--invert-flow or )?--(no-)?invert-flow", match -> "“Sign of flow”" + IMPORT),
            new Rule("--(sheet|part)( NAME| N)?\\b", match -> "“Sheet or block”" + IMPORT),
            new Rule(
                    "--(time|pressure|flow|oesophageal|gastric|box|volume|rate)\\b( \\S*(COLUMN"
                            + "|UNIT|HZ)[\\w:@\\[\\]]*| \\S*:\\S*\\w)?",
                    match -> "“" + title(match.group(1)) + "”" + IMPORT),
            new Rule("--from and --to", match -> "the ends of the analysed range"),
            new Rule("`?(analyze )?--method ([\\w-]+)`?", match -> "the method " + match.group(2)),
            new Rule("--(fix|free)\\b", match -> "the list “Estimate”"),
            new Rule("--(protocol|duration|pattern)\\b", match -> "“" + title(match.group(1)) + "”"),
            new Rule(
                    "lungbench study (new|add|analysis|status|run)\\b",
                    match -> STUDY_ACTIONS.getOrDefault(match.group(1), "")));

    private Wording() {}

    /** Turns the name of a setting or a field into words, as in "Maximum leak" for {@code max_leak}. */
    public static String title(String name) {
        String words = Stream.of(name.split("_"))
                .map(word -> CAPITALS.contains(word)
                        ? word.toUpperCase(Locale.ROOT)
                        : ABBREVIATIONS.getOrDefault(word, word))
                .collect(Collectors.joining(" "));
        // A name of one or two letters is a symbol, whose case has a meaning.
        return words.split(" ")[0].length() <= 2 && !words.matches("(to|at)\\b.*")
                ? words
                : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** Rewrites a message so that it names controls. */
    public static String message(String message) {
        String text = message;
        for (Rule rule : RULES) {
            text = rule.pattern()
                    .matcher(text)
                    .replaceAll(match -> Matcher.quoteReplacement(rule.words().apply(match)));
        }
        return text;
    }

    /** Makes a sentence of a message that was worded to follow a colon. A name or a path keeps its case. */
    public static String sentence(String cause) {
        String text = message(cause);
        boolean word = text.matches("(?s)(the|a|an|no|none|all|every|there|it|its|this|nothing|cancelled"
                + "|internal|unknown|element)\\b(?![./_-]).*");
        return (word ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text)
                + (text.matches("(?s).*[.!?]") ? "" : ".");
    }
}
