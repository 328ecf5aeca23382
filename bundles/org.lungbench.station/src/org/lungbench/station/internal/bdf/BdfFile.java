package org.lungbench.station.internal.bdf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;

/** A file that grows by whole records. Its header never counts a record that is not yet on the disk. */
final class BdfFile implements Closeable {
    private final Path path;
    private FileChannel channel;
    /** What the file system knows the file by, if it has such keys. */
    private Optional<Object> key;

    private long size;
    private long records = 1;
    private long counted = 1;

    /** Gives it its name only when it holds its first record, so that it opens from its first moment. */
    BdfFile(Path path, byte[] header, byte[] first) throws IOException {
        this.path = path;
        Path draft = path.resolveSibling("." + path.getFileName() + "." + System.nanoTime());
        channel = create(draft);
        try {
            extend(ByteBuffer.allocate(header.length + first.length)
                    .put(header)
                    .put(first)
                    .array());
            Files.move(draft, path);
        } catch (IOException e) {
            channel.close();
            Files.delete(draft);
            throw e;
        }
        key = keyOf(path);
        syncFolder();
    }

    private static FileChannel create(Path path) throws IOException {
        return FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    private static Optional<Object> keyOf(Path path) throws IOException {
        return Optional.ofNullable(
                Files.readAttributes(path, BasicFileAttributes.class).fileKey());
    }

    /** Tells whether its name still leads to it. */
    boolean isInPlace() {
        try {
            return keyOf(path).equals(key);
        } catch (IOException e) {
            return false;
        }
    }

    /** Copies it to its name, and goes on there. Whatever has taken that name meanwhile is first renamed. */
    void restore() throws IOException {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            Files.move(path, path.resolveSibling(path.getFileName() + "." + System.currentTimeMillis() + ".replaced"));
        }
        sync();
        FileChannel copy = create(path);
        try (FileChannel old = channel) {
            channel = copy;
            for (long at = 0; at < size; ) {
                long count = old.transferTo(at, size - at, copy);
                if (count <= 0) {
                    throw new IOException("it was cut short by another program");
                }
                at += count;
            }
        }
        key = keyOf(path);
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
        try (FileChannel open = channel) {
            sync();
            open.force(false);
        }
    }
}
