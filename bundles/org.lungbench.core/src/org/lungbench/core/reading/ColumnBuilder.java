package org.lungbench.core.reading;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.recording.Signal;

/**
 * Collects the values of a column whose length is not known beforehand. Once a table would take a good part of the
 * memory, its further values go into a temporary file, which is deleted when they are no longer needed.
 *
 * @since 1.1
 */
public final class ColumnBuilder {
    private static final int BLOCK = 1 << 15;

    /** A table may keep this part of the heap. */
    private static final double SHARE = 0.2;

    private final long blocksKept;
    private final List<double[]> kept = new ArrayList<>();
    private Optional<RandomAccessFile> overflow = Optional.empty();
    private double[] block = new double[16];
    private int filled;
    private int stored;

    /** Starts one column of a table that has so many. */
    public ColumnBuilder(int columns) {
        this((long) (SHARE * Runtime.getRuntime().maxMemory() / columns));
    }

    ColumnBuilder(long bytesKept) {
        blocksKept = bytesKept / Double.BYTES / BLOCK;
    }

    /** Appends a value. */
    public void add(double value) {
        if (filled == block.length) {
            makeRoom();
        }
        block[filled++] = value;
    }

    private void makeRoom() {
        if (block.length < BLOCK) {
            block = Arrays.copyOf(block, 2 * block.length);
            return;
        }
        if (kept.size() < blocksKept) {
            kept.add(block);
            block = new double[BLOCK];
        } else {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * BLOCK).order(ByteOrder.nativeOrder());
            bytes.asDoubleBuffer().put(block);
            try {
                if (overflow.isEmpty()) {
                    overflow = Optional.of(temporaryFile());
                }
                overflow.get().write(bytes.array());
            } catch (IOException e) {
                throw new UncheckedIOException("a long table needs room in " + System.getProperty("java.io.tmpdir"), e);
            }
        }
        stored += BLOCK;
        filled = 0;
    }

    private static RandomAccessFile temporaryFile() throws IOException {
        File path = Files.createTempFile("lungbench", ".samples").toFile();
        RandomAccessFile file = new RandomAccessFile(path, "rw");
        // Windows cannot delete a file that is open.
        if (!path.delete()) {
            path.deleteOnExit();
        }
        return file;
    }

    /** Returns the number of values so far. */
    public int size() {
        return stored + filled;
    }

    /** Returns the values. None may be added afterwards. */
    public Signal build() {
        return stored == 0 ? Signal.of(Arrays.copyOf(block, filled)) : Signal.onDemand(size(), this::read);
    }

    private void read(int from, double[] into, int at, int count) {
        for (int done = 0; done < count; ) {
            int index = (from + done) / BLOCK;
            int inside = (from + done) % BLOCK;
            int length = Math.min(count - done, BLOCK - inside);
            if (index < kept.size() || from + done >= stored) {
                System.arraycopy(index < kept.size() ? kept.get(index) : block, inside, into, at + done, length);
            } else {
                readOverflow(from + done - kept.size() * BLOCK, length).get(into, at + done, length);
            }
            done += length;
        }
    }

    private synchronized DoubleBuffer readOverflow(long from, int count) {
        byte[] bytes = new byte[Double.BYTES * count];
        try {
            overflow.orElseThrow().seek(Double.BYTES * from);
            overflow.orElseThrow().readFully(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer();
    }
}
