package org.lungbench.formats.internal.edf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.FileBytes;
import org.lungbench.formats.internal.Tables;

/**
 * Reads EDF and BDF, and their + forms. Each signal keeps its own rate, and its samples stay in the file until
 * they are asked for.
 */
public final class EdfReader implements RecordingReader {
    private static final Pattern OWN = Pattern.compile(" Lungbench/(\\d{1,9})\\b");
    private static final int OWN_VERSION = 2;
    private static final Pattern OWN_CLOCK =
            Pattern.compile(OWN + " UTC([-+](?:0\\d|1[0-7]):[0-5]\\d) behind=(\\d{1,12}) ");

    /** A signal may span this many times the samples that it has, and this many more. A longer gap is damage. */
    private static final long GAPS_PER_SAMPLE = 20;

    private static final long ANY_GAP = 10_000_000;

    @Override
    public Match match(Path file, byte[] head) {
        return EdfHeader.matches(head) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        return read(file, true, progress);
    }

    @Override
    public Optional<RawTable> outline(Path file) throws IOException, InputException {
        return Optional.of(read(file, false, Progress.NONE));
    }

    private static RawTable read(Path file, boolean allAnnotations, Progress progress)
            throws IOException, InputException {
        EdfHeader header = header(file);
        boolean ours = isOurs(file, header);
        long body = Files.size(file) - header.bytes();
        long whole = body / header.recordBytes();
        if (whole == 0) {
            throw new InputException(file, "the file is truncated: it holds no whole data record");
        }
        // A recorder that was killed has not counted its last record.
        long records = ours || header.stated() <= 0 ? whole : Math.min(whole, header.stated());
        Annotations annotations = new Annotations(file, header, ours);
        annotations.read(0, allAnnotations ? records : 1, progress);
        if (!allAnnotations && records > 1) {
            annotations.read(records - 1, records, progress);
        }
        List<Column> columns = new ArrayList<>();
        for (EdfHeader.Track track : header.signals()) {
            String name = track.label().isEmpty() ? String.valueOf(columns.size() + 1) : track.label();
            columns.add(Column.of(name, track.unit(), samples(file, header, track, records, annotations.runs()))
                    .withRate(header.rate(track.samples()), 0)
                    .withFault(
                            Double.isNaN(track.gain())
                                    ? "signal '" + track.label() + "' has an empty range, and so no scale"
                                    : ""));
        }
        RawTable table = annotations
                .describe(RawTable.of(ours ? withoutPadding(file, columns) : columns))
                .withNote("start", header.start());
        table = header.beginning()
                .map(moment ->
                        moment.plusNanos(Math.round(1e9 * annotations.runs().get(0L))))
                .map(table::withBeginning)
                .orElse(table);
        Matcher clock = OWN_CLOCK.matcher(header.recording());
        if (clock.find()) {
            table = table.withNote("utc_offset", clock.group(2)).withNote("clock_behind", clock.group(3));
        }
        return (ours ? table.withInspirationPositive() : table).withFindings(lengthFindings(header, records, body));
    }

    private static EdfHeader header(Path file) throws IOException, InputException {
        try (InputStream in = Files.newInputStream(file)) {
            EdfHeader header = EdfHeader.read(file, in);
            if (header.fastest() == 0) {
                throw new InputException(file, "it holds annotations and no signals");
            }
            if (!Tables.isUsable(header.rate(header.fastest()))) {
                throw new InputException(
                        file,
                        "its records of " + Unit.TIME.format(header.duration())
                                + " give a sampling rate outside 1 Hz to 200 kHz");
            }
            return header;
        }
    }

    private static boolean isOurs(Path file, EdfHeader header) throws InputException {
        Matcher own = OWN.matcher(header.recording());
        boolean ours = own.find();
        if (ours && Integer.parseInt(own.group(1)) > OWN_VERSION) {
            throw InputException.newerFormat(file, own.group(1), OWN_VERSION);
        }
        return ours;
    }

    private static List<Finding> lengthFindings(EdfHeader header, long records, long body) {
        long rest = body - records * header.recordBytes();
        if (records < header.stated()) {
            return List.of(Finding.warning(
                    Cause.FILE,
                    "The file is truncated: it holds " + Numbers.count(records, "whole data record") + " of the "
                            + header.stated() + " that its header states, and only those were read."));
        }
        String text =
                "The last " + Numbers.count(rest, "byte") + " lie beyond the file's whole records, and were not read.";
        return rest == 0 ? List.of() : List.of(Finding.warning(Cause.FILE, text));
    }

    /** Puts each run of records at its time. */
    private static Signal samples(
            Path file, EdfHeader header, EdfHeader.Track track, long records, NavigableMap<Long, Double> runs)
            throws InputException {
        ToLongFunction<Long> place =
                first -> Math.round((runs.get(first) - runs.get(0L)) / header.duration() * track.samples());
        long size = place.applyAsLong(runs.lastKey()) + (records - runs.lastKey()) * track.samples();
        if (size < 0 || size > GAPS_PER_SAMPLE * records * track.samples() + ANY_GAP) {
            throw new InputException(
                    file,
                    "data record " + (runs.lastKey() + 1)
                            + ": the gap in time is too long to fill; split the file there");
        }
        if (size > RawTable.MAX_ROWS_ON_DEMAND) {
            throw new InputException(
                    file,
                    "signal '" + track.label() + "' spans more than the limit of " + RawTable.MAX_ROWS_ON_DEMAND
                            + " samples, with any gaps; split the file");
        }
        Signal stored = Signal.onDemand(
                (int) (records * track.samples()), new TrackSamples(new FileBytes(file), header, track));
        Map<Integer, Signal> parts = new HashMap<>();
        for (Long first : runs.keySet()) {
            long end = Objects.requireNonNullElse(runs.higherKey(first), records);
            parts.put((int) place.applyAsLong(first), stored.slice((int) (first * track.samples()), (int)
                    (end * track.samples())));
        }
        return Signals.joined((int) size, parts);
    }

    /** The station fills its last record with missing samples. */
    private static List<Column> withoutPadding(Path file, List<Column> columns) throws InputException {
        List<Signal> signals = columns.stream().map(Column::values).toList();
        int shortest = signals.stream().mapToInt(Signal::size).min().orElseThrow();
        int size = IntStream.iterate(shortest, end -> end > 0, end -> end - 1)
                .filter(end -> signals.stream().anyMatch(signal -> !Double.isNaN(signal.get(end - 1))))
                .findFirst()
                .orElseThrow(() -> new InputException(file, "all its samples are marked as missing"));
        return columns.stream()
                .map(column -> column.withValues(column.values().slice(0, size)).withRate(column.ownRate(), 0))
                .toList();
    }
}
