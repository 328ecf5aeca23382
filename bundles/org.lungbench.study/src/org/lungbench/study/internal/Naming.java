package org.lungbench.study.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.study.internal.stored.StoredRecording;

/** How a recording's path tells whose it is. A subject or condition that is given outright comes first. */
public record Naming(Optional<Pattern> pattern, String subject, String condition) {
    private static final Pattern PIECE = Pattern.compile("\\{(subject|condition|group)\\}|\\*+|.", Pattern.DOTALL);

    /** What a path says. The condition and the group may be empty. */
    record Owner(String subject, String condition, String group) {
        Owner {
            subject = Edits.name(subject);
            condition = Edits.name(condition);
            group = Edits.name(group);
        }

        static Owner of(StoredRecording recording) {
            return new Owner(recording.getSubject(), recording.getCondition(), "");
        }

        boolean contradicts(Owner other) {
            return !subject.equals(other.subject)
                    || !condition.isEmpty() && !other.condition.isEmpty() && !condition.equals(other.condition);
        }
    }

    public static Naming of(String typed, String subject, String condition) throws UsageException {
        String text = Edits.name(typed);
        if (text.isEmpty()) {
            return new Naming(Optional.empty(), subject, condition);
        }
        // Before a star, a name ends at the first separator.
        String regex = PIECE.matcher(text)
                .replaceAll(piece -> Matcher.quoteReplacement(
                        piece.group(1) != null
                                ? "(?<" + piece.group(1) + ">"
                                        + (text.startsWith("*", piece.end()) ? "[^/_ -]++" : "[^/]+?") + ")"
                                : piece.group().startsWith("*") ? "[^/]*" : Pattern.quote(piece.group())));
        if (!text.contains("{subject}") && subject.isEmpty()
                || text.length() > 200
                || text.chars().filter(c -> c == '*').count() > 3) {
            throw new UsageException("a pattern needs {subject}, and may have {condition}, {group} and up to three *,"
                    + " as in {subject}_{condition}_*");
        }
        try {
            return new Naming(Optional.of(Pattern.compile("(?:.*/)?" + regex)), subject, condition);
        } catch (PatternSyntaxException e) {
            throw new UsageException("a pattern may have each of {subject}, {condition} and {group} once");
        }
    }

    /** A recording that has an owner keeps it, unless a pattern, a subject or a condition says otherwise. */
    Optional<Owner> owner(String path, List<String> subjects, List<String> conditions, Optional<Owner> known) {
        if (known.isEmpty() || pattern.isPresent()) {
            return owner(path, subjects, conditions);
        }
        return new Naming(
                        pattern,
                        subject.isEmpty() ? known.get().subject() : subject,
                        condition.isEmpty() ? known.get().condition() : condition)
                .owner(path, subjects, conditions);
    }

    Optional<Owner> owner(String spelled, List<String> subjects, List<String> conditions) {
        String path = Edits.name(spelled);
        String stem = path.replaceFirst("\\.[^./]*$", "");
        if (pattern.isEmpty()) {
            String found = subject.isEmpty() ? sole(stem, subjects) : subject;
            return found.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Owner(found, condition.isEmpty() ? sole(stem, conditions) : condition, ""));
        }
        return Stream.of(stem, path)
                .map(pattern.get()::matcher)
                .filter(Matcher::matches)
                .findFirst()
                .map(match -> new Owner(
                        part(match, "subject", subject),
                        part(match, "condition", condition),
                        part(match, "group", "")));
    }

    private static String part(Matcher match, String name, String given) {
        return given.isEmpty() && match.pattern().pattern().contains("(?<" + name + ">") ? match.group(name) : given;
    }

    /** Returns the one name that stands as a word in a path. A name within a longer one does not count. */
    private static String sole(String path, List<String> names) {
        List<String> found = names.stream()
                .filter(path::contains)
                .filter(name -> Pattern.compile(
                                "(?<![\\p{L}\\p{N}]|\\d\\.)" + Pattern.quote(name) + "(?![\\p{L}\\p{N}]|\\.\\d)")
                        .matcher(path)
                        .find())
                .toList();
        List<String> whole = found.stream()
                .filter(name -> found.stream().noneMatch(other -> !other.equals(name) && other.contains(name)))
                .toList();
        return whole.size() == 1 ? whole.get(0) : "";
    }
}
