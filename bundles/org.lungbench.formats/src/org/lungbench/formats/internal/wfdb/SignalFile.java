package org.lungbench.formats.internal.wfdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Signal;
import org.lungbench.formats.internal.FileBytes;

/** A file in which the samples of some signals alternate, frame by frame. They are read when they are asked for. */
final class SignalFile {
    /** So many codes are read at once. */
    private static final int RUN = 1 << 18;

    private final Path file;
    private final List<WfdbHeader.Track> tracks;
    private final Packing packing;
    private final long bytes;
    private final int width;

    SignalFile(Path header, List<WfdbHeader.Track> tracks) throws IOException, InputException {
        this.tracks = tracks;
        file = header.resolveSibling(tracks.get(0).file());
        packing = tracks.get(0).packing();
        if (!Files.isRegularFile(file)) {
            throw new InputException(header, "its signal file " + file.getFileName() + " is not beside it");
        }
        if (tracks.stream().anyMatch(track -> track.packing() != packing)) {
            throw new InputException(header, "the signals in " + file.getFileName() + " differ in format");
        }
        bytes = Math.max(0, Files.size(file) - tracks.get(0).offset());
        width = tracks.stream().mapToInt(WfdbHeader.Track::each).sum();
    }

    Path file() {
        return file;
    }

    long frames() {
        return 8 * bytes / packing.bits() / width;
    }

    /** Returns the columns of its first so many frames, each at its own rate. */
    List<Column> columns(int frames, double rate) {
        List<Column> columns = new ArrayList<>();
        int position = 0;
        for (WfdbHeader.Track track : tracks) {
            Signal codes = codes(track, position, (int) Math.min(frames(), (long) frames + track.skew()));
            position += track.each();
            Signal present = Signal.onDemand(codes.size(), (from, into, at, count) -> {
                codes.copyTo(from, into, at, count);
                for (int i = at; i < at + count; i++) {
                    into[i] = into[i] == packing.missing() ? Double.NaN : (into[i] - track.baseline()) / track.gain();
                }
            });
            int skipped = (int) Math.min(codes.size(), (long) track.skew() * track.each());
            Column column = Column.of(
                            track.name(),
                            track.unit(),
                            Signals.joined(frames * track.each(), Map.of(0, present.slice(skipped, codes.size()))))
                    .withRate(rate * track.each(), 0);
            boolean whole = matches(track.checksum(), codes.slice(0, frames * track.each()))
                    || matches(track.checksum(), codes.slice(skipped, codes.size()));
            String fault = "signal '" + track.name() + "' does not match the checksum in its header, so " + track.file()
                    + " is damaged";
            columns.add(whole ? column : column.withFault(fault));
        }
        return columns;
    }

    private static boolean matches(int checksum, Signal codes) {
        IntStream all = IntStream.range(0, codes.size()).map(i -> (int) codes.get(i));
        return checksum == 0 || (short) checksum == (short) all.sum();
    }

    private Signal codes(WfdbHeader.Track track, int position, int frames) {
        IntToLongFunction index = i -> (long) (i / track.each()) * width + position + i % track.each();
        int step = Math.max(1, RUN / width);
        return Signal.onDemand(frames * track.each(), (from, into, at, count) -> {
            for (int done = 0; done < count; done += step) {
                int end = Math.min(count, done + step);
                // Two codes may share a byte, so a run starts at an even one.
                long first = index.applyAsLong(from + done) / 2 * 2;
                long last = Math.min(bytes, packing.place(index.applyAsLong(from + end - 1) + 2));
                ByteBuffer run = new FileBytes(file)
                        .read(tracks.get(0).offset() + packing.place(first), (int) (last - packing.place(first)));
                for (int i = done; i < end; i++) {
                    into[at + i] = packing.code(run, index.applyAsLong(from + i) - first);
                }
            }
        });
    }
}
