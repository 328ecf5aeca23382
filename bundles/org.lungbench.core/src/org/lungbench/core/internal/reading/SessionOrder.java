package org.lungbench.core.internal.reading;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * Puts the files of a session on one clock. Files that the station wrote in one session follow one another by the
 * numbers of their samples, since its device's clock drifts from the dates. Any others follow by their dates, in UTC if
 * they state their offset. A station's file also states how far its date is behind those of earlier recordings, and
 * the two add up to a steady time, which keeps the order where a clock was set back.
 */
public final class SessionOrder {
    private static final Pattern NOTE = Pattern.compile("(\\S+) from sample (\\d{1,18})");
    private static final String OFFSET = "[-+](0\\d|1[0-7]):[0-5]\\d";
    /** By its count of samples, a station's file may seem to last longer than it did: by this part, and this many s. */
    private static final double DRIFT = 0.01;

    private static final double ROUNDING = 2;

    /** A file, with its session and the number of its first sample if the station has noted them. */
    private record Part(ReadTable file, String session, long first) {
        static Part of(ReadTable file) {
            Matcher note = NOTE.matcher(file.note("session").orElse(""));
            return note.matches()
                    ? new Part(file, note.group(1), Long.parseLong(note.group(2)))
                    : new Part(file, "", 0);
        }

        boolean continues(Part other) {
            return !session.isEmpty() && session.equals(other.session);
        }

        /** Returns when it began. Without an offset there are two such times in the hour that autumn has twice. */
        Stream<Instant> beginnings() {
            String offset = file.note("utc_offset").orElse("");
            ZonedDateTime local = file.table()
                    .beginning()
                    .orElseThrow()
                    .atZone(offset.matches(OFFSET) ? ZoneOffset.of(offset) : ZoneId.systemDefault());
            return Stream.of(local.withEarlierOffsetAtOverlap(), local.withLaterOffsetAtOverlap())
                    .map(ZonedDateTime::toInstant);
        }

        Instant beginning() {
            return beginnings().findFirst().orElseThrow();
        }

        long behind() {
            String seconds = file.note("clock_behind").orElse("");
            return seconds.matches("\\d{1,12}") ? Long.parseLong(seconds) : 0;
        }

        Instant steadyBeginning() {
            return beginning().plusSeconds(behind());
        }

        /** The station leaves such a copy behind when its open file is renamed. */
        boolean isShorterCopyOf(Part other) {
            return continues(other) && first == other.first && length() < other.length();
        }

        double length() {
            return file.table().size() / file.table().rate();
        }
    }

    private SessionOrder() {}

    /** Returns the files in order, each with its table at its time after the first one's beginning. */
    public static List<ReadTable> place(List<ReadTable> files) throws InputException {
        for (ReadTable each : files) {
            if (each.table().beginning().isEmpty() || !(each.table().rate() > 0)) {
                throw new InputException(
                        each.file(),
                        "only files with a date, a time and a rate in their header, such"
                                + " as EDF and BDF, can be joined");
            }
        }
        List<Part> parts = ordered(files.stream().map(Part::of).toList());
        List<ReadTable> placed = new ArrayList<>();
        List<Finding> findings = new ArrayList<>();
        Part before = parts.get(0);
        Instant began = before.beginning();
        double start = 0;
        placed.add(at(before.file(), start));
        for (Part part : parts.subList(1, parts.size())) {
            if (part.isShorterCopyOf(before)) {
                findings.add(Finding.note(
                        Cause.FILE,
                        part.file().file() + " was left out, because "
                                + before.file().file() + " holds all its samples."));
                continue;
            }
            double rate = part.file().table().rate();
            double counted = (part.first() - before.first()) / rate;
            Instant begins = instantOf(part, began, part.continues(before) ? counted : before.length());
            double after = part.continues(before)
                    ? counted
                    : Duration.between(began, begins).toNanos() / 1e9;
            boolean drifts = !before.session().isEmpty() && !part.session().isEmpty() && !part.continues(before);
            double allowed = drifts ? Math.min(DRIFT * before.length() + ROUNDING, before.length() / 2) : 1 / rate;
            if (after < before.length() - allowed) {
                if (!drifts || after + part.behind() - before.behind() < before.length() - allowed) {
                    throw new InputException(
                            part.file().file(),
                            "it begins " + Unit.TIME.format(before.length() - after)
                                    + " before the file before it ends, so they are not one session");
                }
                findings.add(Finding.warning(
                        Cause.GAP,
                        part.file().file() + " was recorded after "
                                + before.file().file()
                                + " but is dated before its end, as when a clock is set back."
                                + " The pause between them is not known, and was left out."));
            }
            // A gap that is too long to be bridged keeps two sessions from passing for an unbroken signal.
            start += drifts ? Math.max(after, before.length() + (Blanks.ALWAYS_BRIDGED + 1) / rate) : after;
            placed.add(at(part.file(), start));
            before = part;
            began = begins;
        }
        ReadTable first = placed.get(0);
        placed.set(0, new ReadTable(first.file(), first.table().withFindings(findings), first.origin()));
        return placed;
    }

    /** Joins the files of a session by their dates and times. */
    public static ReadTable joined(List<ReadTable> files) throws InputException {
        if (files.size() == 1) {
            return files.get(0);
        }
        List<ReadTable> ordered = place(files);
        ReadTable first = ordered.get(0);
        List<RawTable> parts = ordered.stream().map(ReadTable::table).toList();
        Map<String, String> checksums = new LinkedHashMap<>();
        ordered.forEach(
                each -> checksums.put(each.origin().input(), each.origin().sha256()));
        RawTable table = RawTable.joined(first.file(), parts).withNote("joined", Numbers.count(ordered.size(), "file"));
        for (ReadTable each : ordered) {
            for (String key : List.of("subject", "condition", "device", "calibration")) {
                if (!Part.of(each).continues(Part.of(first)) && !each.note(key).equals(first.note(key))) {
                    table = table.with(Finding.warning(
                            Cause.FILE, "The files differ in their " + key + ", so they may not be of one session."));
                }
            }
        }
        return new ReadTable(
                first.file(), table, first.origin().restoring(first.origin().contributions(), checksums));
    }

    private static List<Part> ordered(List<Part> parts) {
        Map<String, Part> firsts = parts.stream()
                .collect(Collectors.toMap(
                        Part::session, part -> part, BinaryOperator.minBy(Comparator.comparingLong(Part::first))));
        return parts.stream()
                .sorted(Comparator.comparing((Part part) -> (part.session().isEmpty()
                                        ? part
                                        : firsts.getOrDefault(part.session(), part))
                                .steadyBeginning())
                        .thenComparing(Part::session)
                        .thenComparingLong(Part::first)
                        .thenComparingDouble(part -> -part.length()))
                .toList();
    }

    private static ReadTable at(ReadTable file, double start) {
        return new ReadTable(file.file(), file.table().withStart(start), file.origin());
    }

    /** Returns the beginning that is nearest to a guess of the seconds since an earlier time. */
    private static Instant instantOf(Part part, Instant earlier, double guess) {
        return part.beginnings()
                .min(Comparator.comparingDouble(
                        each -> Math.abs(Duration.between(earlier, each).toMillis() / 1e3 - guess)))
                .orElseThrow();
    }
}
