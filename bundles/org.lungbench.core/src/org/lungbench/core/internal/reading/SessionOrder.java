package org.lungbench.core.internal.reading;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.units.Unit;

/**
 * Puts the files of a session on one clock. Files that the station wrote in one session follow one another by the
 * numbers of their samples, since its device's clock drifts from the dates. Any others follow by their dates.
 */
final class SessionOrder {
    private static final Pattern NOTE = Pattern.compile("(\\S+) from sample (\\d{1,18})");
    /** By its count of samples, a station's file may seem to last longer than it did: by this part, and this many s. */
    private static final double DRIFT = 0.01;

    private static final double ROUNDING = 2;

    /** A file, with its session and the number of its first sample if the station has noted them. */
    private record Part(ReadTable file, String session, long first) {
        static Part of(ReadTable file) {
            Matcher note = NOTE.matcher(file.table().notes().getOrDefault("session", ""));
            return note.matches()
                    ? new Part(file, note.group(1), Long.parseLong(note.group(2)))
                    : new Part(file, "", 0);
        }

        boolean continues(Part other) {
            return !session.isEmpty() && session.equals(other.session);
        }

        LocalDateTime beginning() {
            return file.table().beginning().orElseThrow();
        }

        double length() {
            return file.table().size() / file.table().rate();
        }
    }

    private SessionOrder() {}

    /** Returns the files in order, each with its table at its time after the first one's beginning. */
    static List<ReadTable> place(List<ReadTable> files) throws InputException {
        List<Part> parts = ordered(files.stream().map(Part::of).toList());
        List<ReadTable> placed = new ArrayList<>();
        Part before = parts.get(0);
        Instant began = before.beginning().atZone(ZoneId.systemDefault()).toInstant();
        double start = 0;
        placed.add(at(before.file(), start));
        for (Part part : parts.subList(1, parts.size())) {
            double rate = part.file().table().rate();
            double counted = (part.first() - before.first()) / rate;
            Instant begins = instantOf(part, began, part.continues(before) ? counted : before.length());
            double after = part.continues(before)
                    ? counted
                    : Duration.between(began, begins).toNanos() / 1e9;
            boolean drifts = !before.session().isEmpty() && !part.session().isEmpty() && !part.continues(before);
            double allowed = drifts ? Math.min(DRIFT * before.length() + ROUNDING, before.length() / 2) : 1 / rate;
            if (after < before.length() - allowed) {
                throw new InputException(
                        part.file().file(),
                        "it begins " + Unit.TIME.format(before.length() - after)
                                + " before the file before it ends, so they are not one session");
            }
            // A gap that is too long to be bridged keeps two sessions from passing for an unbroken signal.
            start += drifts ? Math.max(after, before.length() + (Blanks.ALWAYS_BRIDGED + 1) / rate) : after;
            placed.add(at(part.file(), start));
            before = part;
            began = begins;
        }
        return placed;
    }

    /** Tells whether the station wrote two files in one session. */
    static boolean areOfOneSession(ReadTable one, ReadTable other) {
        return Part.of(one).continues(Part.of(other));
    }

    private static List<Part> ordered(List<Part> parts) {
        Map<String, Part> firsts = parts.stream()
                .collect(Collectors.toMap(
                        Part::session, part -> part, BinaryOperator.minBy(Comparator.comparingLong(Part::first))));
        return parts.stream()
                .sorted(Comparator.comparing((Part part) -> (part.session().isEmpty()
                                        ? part
                                        : firsts.getOrDefault(part.session(), part))
                                .beginning())
                        .thenComparing(Part::session)
                        .thenComparingLong(Part::first))
                .toList();
    }

    private static ReadTable at(ReadTable file, double start) {
        return new ReadTable(file.file(), file.table().withStart(start), file.origin());
    }

    /** A file states local time, which has an hour twice when summer time ends. The one nearer to a guess is taken. */
    private static Instant instantOf(Part part, Instant earlier, double guess) {
        ZonedDateTime local = part.beginning().atZone(ZoneId.systemDefault());
        return Stream.of(local.withEarlierOffsetAtOverlap(), local.withLaterOffsetAtOverlap())
                .map(ZonedDateTime::toInstant)
                .min(Comparator.comparingDouble(
                        each -> Math.abs(Duration.between(earlier, each).toMillis() / 1e3 - guess)))
                .orElseThrow();
    }
}
