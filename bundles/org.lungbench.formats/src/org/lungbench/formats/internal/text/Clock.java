package org.lungbench.formats.internal.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a column of clock times as seconds since the first: {@code 17:08:09.515}, {@code 17:08:09:515},
 * {@code 08:09.5}, with or without a date and AM or PM.
 */
final class Clock {
    private static final double DAY = 86_400;
    private static final Pattern TIME = Pattern.compile("(?:(?<date>\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4})[T ,]+)?"
            + "(?:(?<h>\\d{1,3}):)?(?<m>\\d{1,3}):(?<s>\\d{1,2})(?:[.,](?<part>\\d{1,9})|:(?<ms>\\d{3}))?"
            + " ?(?<half>[AaPp][Mm])?(?:Z|[-+]\\d\\d:?\\d\\d)?");

    private double first = Double.NaN;
    private double previous = Double.NaN;
    private String previousDate = "";
    private double carried;

    /** Returns the seconds since the first time that was read, or NaN if the text is no clock time. */
    double seconds(String text) {
        Matcher match = TIME.matcher(text);
        if (text.indexOf(':') < 0 || !match.matches()) {
            return Double.NaN;
        }
        boolean hasHours = match.group("h") != null;
        int hours = hasHours ? Integer.parseInt(match.group("h")) : 0;
        if (match.group("half") != null) {
            hours = hours % 12 + (match.group("half").equalsIgnoreCase("pm") ? 12 : 0);
        }
        String fraction =
                match.group("part") != null ? match.group("part") : Objects.requireNonNullElse(match.group("ms"), "0");
        double time = hours * 3600.0
                + Integer.parseInt(match.group("m")) * 60.0
                + Integer.parseInt(match.group("s"))
                + Long.parseLong(fraction) / Math.pow(10, fraction.length());

        String date = Objects.requireNonNullElse(match.group("date"), "");
        double period = hasHours ? DAY : 3600;
        if (Double.isNaN(first)) {
            first = time;
        } else if (date.isEmpty() ? time < previous - 0.9 * period : !date.equals(previousDate)) {
            carried += date.isEmpty() ? period : DAY * daysBetween(previousDate, date);
        }
        previous = time;
        previousDate = date;
        return time - first + carried;
    }

    /** Where the year comes last, day and month cannot be told apart, so the shorter step forwards is taken. */
    private static long daysBetween(String earlier, String later) {
        return Stream.of("y-M-d", "d-M-y", "M-d-y")
                .filter(order -> order.startsWith("y") == later.matches("\\d{4}\\D.*"))
                .map(DateTimeFormatter::ofPattern)
                .flatMap(order -> date(earlier, order)
                        .flatMap(from -> date(later, order).map(to -> to.toEpochDay() - from.toEpochDay()))
                        .stream())
                .min(Comparator.comparing((Long days) -> days < 0).thenComparing(Math::abs))
                .orElse(1L);
    }

    private static Optional<LocalDate> date(String text, DateTimeFormatter order) {
        try {
            return Optional.of(LocalDate.parse(text.replaceAll("\\D", "-"), order));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
