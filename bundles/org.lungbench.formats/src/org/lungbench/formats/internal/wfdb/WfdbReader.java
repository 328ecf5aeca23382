package org.lungbench.formats.internal.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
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
            Set<Path> all = new LinkedHashSet<>(List.of(header));
            WfdbHeader main = WfdbHeader.read(header);
            List<WfdbHeader.Track> tracks = new ArrayList<>(main.tracks());
            for (WfdbHeader.Segment segment : main.segments()) {
                Path own = file.resolveSibling(segment.name() + HEADER);
                if (Files.isRegularFile(own)) {
                    all.add(own);
                    tracks.addAll(segment.holdsSamples() ? WfdbHeader.read(own).tracks() : List.of());
                }
            }
            tracks.forEach(track -> all.add(file.resolveSibling(track.file())));
            all.remove(file);
            return List.copyOf(all);
        } catch (IOException | InputException e) {
            Log.passedOver(WfdbReader.class, "The signal files of a record are unknown", e);
            return List.of();
        }
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        Path main = headerOf(file);
        WfdbHeader header = WfdbHeader.read(main);
        List<String> sums = new ArrayList<>();
        RawTable table =
                header.segments().isEmpty() ? segment(main, header, sums) : joined(main, header, sums, progress);
        String all = String.join(" ", sums);
        return table.withNote("header_sha256", Provenance.of(main).sha256())
                .withNote("signals_sha256", header.segments().isEmpty() ? all : Provenance.checksum(all));
    }

    /** The segments may differ in their signals and gains, so the signals are matched by name. */
    private static RawTable joined(Path file, WfdbHeader header, List<String> sums, Progress progress)
            throws IOException, InputException {
        List<RawTable> parts = new ArrayList<>();
        long frame = 0;
        for (WfdbHeader.Segment segment : header.segments()) {
            progress.report((double) parts.size() / header.segments().size());
            if (segment.holdsSamples()) {
                Path own = file.resolveSibling(segment.name() + HEADER);
                if (!Files.isRegularFile(own)) {
                    throw new InputException(file, "the header of its segment " + segment.name() + " is not beside it");
                }
                WfdbHeader read = WfdbHeader.read(own);
                if (read.tracks().isEmpty() || read.frames() != 0 && read.frames() != segment.frames()) {
                    throw new InputException(
                            own,
                            "it is not the plain segment of " + segment.frames() + " samples that " + file.getFileName()
                                    + " states");
                }
                sums.add(Provenance.of(own).sha256());
                parts.add(segment(own, new WfdbHeader(header.rate(), segment.frames(), read.tracks(), List.of()), sums)
                        .withStart(frame / header.rate()));
            }
            frame += segment.frames();
        }
        if (parts.isEmpty()) {
            throw new InputException(file, "none of its segments holds samples");
        }
        return RawTable.joined(file, parts);
    }

    private static RawTable segment(Path file, WfdbHeader header, List<String> sums)
            throws IOException, InputException {
        int fastest =
                header.tracks().stream().mapToInt(WfdbHeader.Track::each).max().orElseThrow();
        if (!Tables.isUsable(header.rate() * fastest)) {
            throw new InputException(
                    file,
                    "its sampling rate, " + Unit.FREQUENCY.format(header.rate() * fastest)
                            + ", is outside 1 Hz to 200 kHz");
        }
        List<Column> columns = new ArrayList<>();
        long frames = header.frames();
        for (List<WfdbHeader.Track> group : header.tracks().stream()
                .collect(Collectors.groupingBy(WfdbHeader.Track::file, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            SignalFile data = new SignalFile(file, group);
            frames = frames == 0 ? data.frames() : frames;
            if (data.frames() < Math.max(1, frames)) {
                throw new InputException(
                        data.file(),
                        "the file is truncated: it holds " + data.frames() + " of the " + frames
                                + " samples that its header states");
            }
            if (data.frames() * fastest > RawTable.MAX_ROWS_ON_DEMAND) {
                throw new InputException(
                        data.file(),
                        "the file is too large: the limit is " + RawTable.MAX_ROWS_ON_DEMAND + " samples of a signal");
            }
            columns.addAll(data.columns((int) frames, header.rate()));
            sums.add(Provenance.of(data.file()).sha256());
        }
        return RawTable.of(columns);
    }
}
