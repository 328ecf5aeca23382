package org.lungbench.core.result;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Something that a reader of the numbers must know: an assumption, a doubt, or why a value or a row is missing.
 * Programs decide by its cause and severity, and never by its text.
 *
 * @param severity how much it matters
 * @param causes the cause, and after it any others that the data cannot tell from it
 * @param text what was found, without naming an option or a control
 * @param remedies what the user can change
 * @param from where it begins, in s on the recording's clock, or NaN if it has no place in time
 * @param to where it ends
 * @since 1.2
 */
public record Finding(
        Severity severity, List<Cause> causes, String text, List<Remedy> remedies, double from, double to) {
    /** How much a finding matters, with the most serious first. */
    public enum Severity {
        /** A value of the summary, or the whole result, is missing. */
        WITHHELD,
        /** A value that is given may be wrong. */
        WARNING,
        /** One row is left out of the summary. */
        REJECTED,
        /** Something was assumed or corrected as it usually is, and nothing needs to be done. */
        NOTE;

        /** Returns its name in lower case, as JSON has it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Copies the lists, and refuses a finding without a cause. */
    public Finding {
        if (causes.isEmpty()) {
            throw new IllegalArgumentException("a finding needs a cause");
        }
        causes = List.copyOf(causes);
        remedies = List.copyOf(remedies);
    }

    private Finding(Severity severity, Cause cause, String text, Remedy... remedies) {
        this(severity, List.of(cause), text, List.of(remedies), Double.NaN, Double.NaN);
    }

    /** Says in whole sentences why a value is missing. */
    public static Finding withheld(Cause cause, String text, Remedy... remedies) {
        return new Finding(Severity.WITHHELD, cause, text, remedies);
    }

    /** Says in whole sentences why a value may be wrong. */
    public static Finding warning(Cause cause, String text, Remedy... remedies) {
        return new Finding(Severity.WARNING, cause, text, remedies);
    }

    /** Says why a row is left out. Its text is the name of the cause, a colon and the details. */
    public static Finding rejected(Cause cause, String details, Remedy... remedies) {
        return rejected(cause, cause.toString(), details, remedies);
    }

    /** Says why a row is left out, under a fixed phrase that is more particular than the cause. */
    public static Finding rejected(Cause cause, String phrase, String details, Remedy... remedies) {
        return new Finding(Severity.REJECTED, cause, phrase + ": " + details, remedies);
    }

    /** Says in whole sentences what was assumed or corrected. */
    public static Finding note(Cause cause, String text, Remedy... remedies) {
        return new Finding(Severity.NOTE, cause, text, remedies);
    }

    /** Returns the most likely cause. */
    public Cause cause() {
        return causes.get(0);
    }

    /** Returns the same with further causes that the data cannot tell from the first. */
    public Finding or(Cause... others) {
        List<Cause> all =
                Stream.concat(causes.stream(), Stream.of(others)).distinct().toList();
        return new Finding(severity, all, text, remedies, from, to);
    }

    /** Returns the same between two times, in s on the recording's clock. */
    public Finding during(double start, double end) {
        return new Finding(severity, causes, text, remedies, start, end);
    }

    /** Returns the same with words before its text, such as the name of its file. */
    public Finding after(String prefix) {
        return saying(prefix + text);
    }

    /** Returns the same with another text. */
    public Finding saying(String words) {
        return new Finding(severity, causes, words, remedies, from, to);
    }

    /** Tells whether it raises a sign, as a warning or a withheld value does. */
    public boolean needsAttention() {
        return severity == Severity.WITHHELD || severity == Severity.WARNING;
    }

    /** Returns the text, followed by the remedies in the terms of a front end. */
    public String message(Function<Remedy, String> terms) {
        if (remedies.isEmpty()) {
            return text;
        }
        boolean sentence = text.endsWith(".");
        StringBuilder message = new StringBuilder(sentence ? text.substring(0, text.length() - 1) : text);
        for (Remedy remedy : remedies) {
            message.append("; ").append(terms.apply(remedy)).append(' ').append(remedy.effect());
        }
        return message.append(sentence ? "." : "").toString();
    }

    /** Returns the text, followed by the remedies in plain words. */
    public String message() {
        return message(Remedy::inPlainWords);
    }

    /** Counts findings by their cause, as in "clipping: 2, leak: 1". */
    public static String counted(Stream<Finding> findings) {
        Map<String, Long> counts = new TreeMap<>();
        findings.forEach(each -> counts.merge(
                each.causes().stream().map(Cause::toString).collect(Collectors.joining(" or ")), 1L, Long::sum));
        return counts.entrySet().stream()
                .map(each -> each.getKey() + ": " + each.getValue())
                .collect(Collectors.joining(", "));
    }
}
