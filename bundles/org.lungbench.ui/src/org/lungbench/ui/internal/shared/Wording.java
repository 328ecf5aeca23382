package org.lungbench.ui.internal.shared;

import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Label;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;

/** Words for findings and their remedies, which name the window's controls. */
public final class Wording {
    /** The controls that are not named after their import option, their argument or their command. */
    private static final Map<String, String> CONTROLS = Map.of(
            "invert_flow", "Sign of flow",
            "part", "Sheet or block",
            "to", "To",
            "study new", "File › New Study",
            "study add", "Add Recordings",
            "study analysis", "Add Analysis",
            "study status", "Recordings",
            "study exclude", "Exclude",
            "study run", "Edit › Run");

    private Wording() {}

    /** Returns the title of the control for a setting or an option. */
    public static String title(String name) {
        return CONTROLS.getOrDefault(name, Label.of(name).text());
    }

    /** Names a remedy, as the subject of the sentence that its effect ends. */
    public static String remedy(Remedy remedy) {
        String value = remedy.value();
        String control = "“" + title(remedy.name()) + "”";
        String change = value.isEmpty() ? control : "setting " + control + " to " + value;
        return switch (remedy.kind()) {
            case SETTING -> value.isEmpty() ? "the setting " + control : change;
            case METHOD -> value.isEmpty() ? "another method" : "switching to the method " + value;
            default ->
                switch (remedy.name()) {
                    case "fix" ->
                        "fixing "
                                + (value.isEmpty()
                                        ? "a parameter"
                                        : value.replace(",", ", ").replace("*", "the lung's parameters"));
                    case "free" -> value.isEmpty() ? "freeing a parameter" : "freeing " + value.replace(",", ", ");
                    case "from", "to" -> change + " under Analysed range";
                    case "invert_flow" ->
                        value.isEmpty()
                                ? control + " in Import Settings"
                                : "reading " + (Boolean.parseBoolean(value) ? "expiration" : "inspiration")
                                        + " as positive";
                    default -> remedy.kind() == Remedy.Kind.IMPORT ? change + " in Import Settings" : change;
                };
        };
    }

    /** Returns a failure as a sentence, with its remedies. */
    public static String of(LungbenchException failure) {
        return sentence(failure.finding().message(Wording::remedy));
    }

    /** Returns a result's failure and its findings, without those of its rows. */
    public static Stream<Finding> findings(Result result) {
        return Stream.concat(result.failure().stream().map(LungbenchException::finding), result.findings().stream());
    }

    /** Returns a line for each finding that raises a sign, with the most serious first. */
    public static String attention(Stream<Finding> findings) {
        return findings.filter(Finding::needsAttention)
                .sorted(Comparator.comparing(Finding::severity))
                .map(finding -> sentence(finding.text()))
                .distinct()
                .collect(Collectors.joining("\n"));
    }

    /** Makes a sentence of a text that was worded to follow a colon. A name or a path keeps its case. */
    public static String sentence(String text) {
        boolean word = text.matches("(?s)(the|a|an|no|none|all|every|there|it|its|this|nothing|cancelled"
                + "|internal|unknown|element)\\b(?![./_-]).*");
        return (word ? capitalised(text) : text) + (text.matches("(?s).*[.!?]") ? "" : ".");
    }

    /** Returns a text that is not empty with its first letter as a capital. */
    public static String capitalised(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
