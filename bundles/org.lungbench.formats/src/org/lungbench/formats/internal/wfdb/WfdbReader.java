package org.lungbench.formats.internal.wfdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.Tables;

/** Reads a record from its {@code .hea}, or from a signal file that has one beside it. */
public final class WfdbReader implements RecordingReader {
    private static final String HEADER = ".hea";

    private static Path headerOf(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.toLowerCase(Locale.ROOT).endsWith(HEADER)
                ? file
                : file.resolveSibling(name.replaceFirst("\\.[^.]*$", "") + HEADER);
    }

    @Override
    public Match match(Path file, byte[] head) {
        Path header = headerOf(file);
        return header.equals(file)
                        || Files.isRegularFile(header) && companions(header).contains(file)
                ? Match.CERTAIN
                : Match.NO;
    }

    @Override
    public List<Path> companions(Path file) {
        try {
            Path header = headerOf(file);
            return Stream.concat(
                            Stream.of(header),
                            WfdbHeader.read(header).tracks().stream().map(track -> file.resolveSibling(track.file())))
                    .distinct()
                    .filter(each -> !each.equals(file))
                    .toList();
        } catch (IOException | InputException e) {
            // Reading the record reports it.
            return List.of();
        }
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        WfdbHeader header = WfdbHeader.read(headerOf(file));
        int fastest =
                header.tracks().stream().mapToInt(WfdbHeader.Track::each).max().orElseThrow();
        double rate = header.rate() * fastest;
        if (!(rate >= ImportOptions.MIN_RATE && rate <= ImportOptions.MAX_RATE)) {
            throw new InputException(
                    file, "its sampling rate, " + Unit.FREQUENCY.format(rate) + ", is outside 1 Hz to 200 kHz");
        }
        List<Column> columns = new ArrayList<>();
        List<String> sums = new ArrayList<>();
        long frames = header.frames();
        for (List<WfdbHeader.Track> group : header.tracks().stream()
                .collect(Collectors.groupingBy(WfdbHeader.Track::file, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            Path data = file.resolveSibling(group.get(0).file());
            ByteBuffer bytes = load(file, data, group);
            int width = group.stream().mapToInt(WfdbHeader.Track::each).sum();
            long present = 8L * bytes.limit() / group.get(0).packing().bits() / width;
            frames = frames == 0 ? present : frames;
            if (present < frames) {
                throw new InputException(
                        data,
                        "the file is truncated: it holds " + present + " of the " + frames
                                + " samples that its header states");
            }
            Tables.requireRoom(file, (double) frames * fastest, header.tracks().size());
            int position = 0;
            for (WfdbHeader.Track track : group) {
                progress.report((double) columns.size() / header.tracks().size());
                columns.add(column(track, bytes, position, width, (int) frames, fastest));
                position += track.each();
            }
            sums.add(Provenance.of(data).sha256());
        }
        RawTable table = RawTable.of(columns)
                .withRate(rate)
                .withNote("header_sha256", Provenance.of(headerOf(file)).sha256())
                .withNote("signals_sha256", String.join(" ", sums));
        boolean slower = header.tracks().stream()
                .anyMatch(track -> track.each() < fastest && Tables.isRespiratory(track.unit()));
        return slower
                ? table.withWarning("The slower signals were interpolated to " + Unit.FREQUENCY.format(rate) + ".")
                : table;
    }

    private static ByteBuffer load(Path file, Path data, List<WfdbHeader.Track> group)
            throws IOException, InputException {
        if (!Files.isRegularFile(data)) {
            throw new InputException(file, "its signal file " + data.getFileName() + " is not beside it");
        }
        if (Files.size(data) > 1 << 30) {
            throw new InputException(data, "the file is too large: the limit for a WFDB signal file is 1 GiB");
        }
        if (group.stream().map(WfdbHeader.Track::packing).distinct().count() > 1) {
            throw new InputException(file, "the signals in " + data.getFileName() + " differ in format");
        }
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(data));
        return bytes.position((int) Math.min(bytes.limit(), group.get(0).offset()))
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    private static Column column(
            WfdbHeader.Track track, ByteBuffer bytes, int position, int width, int frames, int fastest) {
        IntUnaryOperator code =
                i -> track.packing().code(bytes, (long) (i / track.each()) * width + position + i % track.each());
        int count = frames * track.each();
        Signal own = Signal.generate(count, i -> {
            int value = code.applyAsInt(i);
            return value == track.packing().missing() ? Double.NaN : (value - track.baseline()) / track.gain();
        });
        Column column = Column.of(
                track.name(),
                track.unit(),
                track.each() == fastest
                        ? own
                        : Signal.generate(
                                frames * fastest,
                                i -> Tables.between(own, (double) i * track.each() / fastest, count - 1)));
        return track.checksum() == 0
                        || (short) track.checksum()
                                == (short) IntStream.range(0, count).map(code).sum()
                ? column
                : column.withFault("signal '" + track.name() + "' does not match the checksum in its header, so "
                        + track.file() + " is damaged");
    }
}
