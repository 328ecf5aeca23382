package org.lungbench.formats.internal.edf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.Tables;

/** Collects the signals from data records, and puts each record at its time. */
final class Records {
    private final Path file;
    private final EdfHeader header;
    private final List<EdfHeader.Track> tracks;
    private final List<EdfHeader.Track> texts;
    private final Signal.Builder[] values;
    private final Annotations annotations = new Annotations();
    private final int fastest;
    private final double rate;
    /** For each record that follows a gap, the rows that are missing before it. */
    private final Map<Integer, Integer> gaps = new HashMap<>();

    private int count;
    private long rows;
    private double start;

    Records(Path file, EdfHeader header, long records) throws InputException {
        this.file = file;
        this.header = header;
        tracks =
                header.tracks().stream().filter(track -> !track.isAnnotations()).toList();
        texts = header.tracks().stream().filter(EdfHeader.Track::isAnnotations).toList();
        if (tracks.isEmpty()) {
            throw new InputException(file, "it holds annotations and no signals");
        }
        fastest = tracks.stream().mapToInt(EdfHeader.Track::samples).max().orElseThrow();
        rate = Math.round(fastest / header.duration() * 1e9) / 1e9;
        if (!(rate >= ImportOptions.MIN_RATE && rate <= ImportOptions.MAX_RATE)) {
            throw new InputException(
                    file,
                    "its records of " + Unit.TIME.format(header.duration())
                            + " give a sampling rate outside 1 Hz to 200 kHz");
        }
        Tables.requireRoom(file, (double) records * fastest, tracks.size());
        values = Stream.generate(Signal.Builder::new).limit(tracks.size()).toArray(Signal.Builder[]::new);
        for (int k = 0; k < values.length; k++) {
            values[k].expect((int) (records * tracks.get(k).samples()));
        }
    }

    void add(byte[] record) throws InputException {
        double[] onsets = texts.stream()
                .mapToDouble(track -> annotations.read(record, track.at(), header.width() * track.samples()))
                .toArray();
        if (header.discontinuous()) {
            place(onsets.length == 0 ? Double.NaN : onsets[0]);
        }
        int width = header.width();
        int invalid = -(1 << 8 * width - 1);
        for (int k = 0; k < values.length; k++) {
            EdfHeader.Track track = tracks.get(k);
            for (int at = track.at(); at < track.at() + width * track.samples(); at += width) {
                int code = width == 2
                        ? record[at] & 0xff | record[at + 1] << 8
                        : record[at] & 0xff | (record[at + 1] & 0xff) << 8 | record[at + 2] << 16;
                values[k].add(
                        code == invalid && code < track.lowest() ? Double.NaN : track.offset() + track.gain() * code);
            }
        }
        count++;
        rows += fastest;
    }

    private void place(double onset) throws InputException {
        start = count == 0 ? onset : start;
        double missing = Math.rint((onset - start) * rate - rows);
        if (!(missing >= 0)) {
            throw new InputException(
                    file,
                    "data record " + (count + 1) + ": "
                            + (Double.isNaN(onset)
                                    ? "it states no time, which a discontinuous file needs"
                                    : "it begins before the one before has ended"));
        }
        if (missing + rows > 4.0 * count * fastest + 1e7 / Math.max(1, tracks.size() / 4)) {
            throw new InputException(
                    file, "data record " + (count + 1) + ": the gap in time is too long to fill; split the file there");
        }
        Tables.requireRoom(file, rows + missing + fastest, tracks.size());
        if (missing > 0) {
            gaps.put(count, (int) missing);
            rows += (long) missing;
        }
    }

    RawTable table(boolean ours) throws InputException {
        List<Column> columns = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int k = 0; k < values.length; k++) {
            EdfHeader.Track track = tracks.get(k);
            Column column = Column.of(
                    track.label().isEmpty() ? String.valueOf(k + 1) : track.label(),
                    track.unit(),
                    spread(values[k].build(), track.samples()));
            columns.add(
                    Double.isNaN(track.gain())
                            ? column.withFault("signal '" + track.label() + "' has an empty range, and so no scale")
                            : column);
            if (track.samples() < fastest && Tables.isRespiratory(track.unit())) {
                warnings.add("'" + track.label() + "' was interpolated from "
                        + Unit.FREQUENCY.format(track.samples() / header.duration()) + " to "
                        + Unit.FREQUENCY.format(rate) + ".");
            }
        }
        RawTable table = annotations.describe(RawTable.of(columns).withRate(rate));
        for (String warning : warnings) {
            table = table.withWarning(warning);
        }
        return ours ? withoutPadding(table).withInspirationPositive() : table;
    }

    private RawTable withoutPadding(RawTable table) throws InputException {
        int size = IntStream.iterate(table.size(), end -> end > 0, end -> end - 1)
                .filter(end -> table.columns().stream()
                        .anyMatch(column -> !Double.isNaN(column.values().get(end - 1))))
                .findFirst()
                .orElseThrow(() -> new InputException(file, "all its samples are marked as missing"));
        return table.map(column ->
                Column.of(column.name(), column.unit(), column.values().slice(0, size)));
    }

    /** Puts a signal on the rows of the table. Nothing is interpolated across a gap. */
    private Signal spread(Signal own, int samples) {
        if (samples == fastest && gaps.isEmpty()) {
            return own;
        }
        Signal.Builder placed = new Signal.Builder();
        placed.expect((int) rows);
        for (int r = 0; r < count; r++) {
            for (int i = gaps.getOrDefault(r, 0); i > 0; i--) {
                placed.add(Double.NaN);
            }
            int last = (r + 1) * samples - (r + 1 == count || gaps.containsKey(r + 1) ? 1 : 0);
            for (int i = 0; i < fastest; i++) {
                placed.add(Tables.between(own, (double) r * samples + (double) i * samples / fastest, last));
            }
        }
        return placed.build();
    }
}
