package org.lungbench.station.internal.bdf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file that grows by whole records. Its header never counts a record that is not yet on the disk. */
final class BdfFile implements Closeable {
    private final Path path;
    private final FileChannel channel;
    private long size;
    private long records = 1;
    private long counted = 1;

    /** Creates it with its first record, so that it opens from its first moment. */
    BdfFile(Path path, byte[] header, byte[] first) throws IOException {
        this.path = path;
        channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            extend(ByteBuffer.allocate(header.length + first.length)
                    .put(header)
                    .put(first)
                    .array());
        } catch (IOException e) {
            channel.close();
            Files.delete(path);
            throw e;
        }
        syncFolder();
    }

    private void syncFolder() {
        try (FileChannel folder = FileChannel.open(path.toAbsolutePath().getParent())) {
            folder.force(true);
        } catch (IOException e) {
            // Windows cannot open a folder, and does not need to.
            return;
        }
    }

    void append(byte[] record) throws IOException {
        extend(record);
        records++;
    }

    private void extend(byte[] bytes) throws IOException {
        try {
            write(bytes, size);
        } catch (IOException e) {
            channel.truncate(size);
            throw e;
        }
        size += bytes.length;
    }

    private void write(byte[] bytes, long at) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            channel.write(buffer, at + buffer.position());
        }
    }

    void sync() throws IOException {
        channel.force(false);
        if (counted < records) {
            write(BdfLayout.field(records, 8).getBytes(US_ASCII), BdfLayout.COUNT_OFFSET);
            counted = records;
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            sync();
            channel.force(false);
        }
    }
}
