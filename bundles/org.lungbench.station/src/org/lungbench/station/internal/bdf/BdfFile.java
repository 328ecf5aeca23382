package org.lungbench.station.internal.bdf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;

/**
 * A file that grows by whole records. Its header never counts a record that is not yet on the disk. While it is open it
 * has a spare copy without a name, from which it is made again if another program removes it or cuts it short.
 */
final class BdfFile implements Closeable {

    /**
     * The file under its name.
     *
     * @param end appends, so that the size stays wrong once the file was cut
     * @param inside writes anywhere
     * @param key what the file system knows the file by, if it has such keys
     */
    private record Named(FileChannel end, FileChannel inside, Optional<Object> key) implements Closeable {
        @Override
        public void close() throws IOException {
            try (end) {
                inside.close();
            }
        }
    }

    private final Path path;
    private final FileChannel spare;
    private Named named;

    private long size;
    private long records = 1;
    private long counted = 1;

    BdfFile(Path path, byte[] header, byte[] first) throws IOException {
        this.path = path;
        spare = FileChannel.open(hiddenName(), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
        size = header.length + first.length;
        try {
            write(spare, header);
            write(spare, first);
            named = publish();
        } catch (IOException e) {
            spare.close();
            throw e;
        }
    }

    private Path hiddenName() {
        return path.resolveSibling("." + path.getFileName() + "." + System.nanoTime());
    }

    /** Copies the spare, and names the copy only when it is whole, so that it opens from its first moment. */
    private Named publish() throws IOException {
        Path draft = hiddenName();
        FileChannel inside = FileChannel.open(draft, CREATE_NEW, WRITE);
        try {
            Channels.newInputStream(spare.position(0)).transferTo(Channels.newOutputStream(inside));
            Optional<Object> key = keyOf(draft);
            Files.move(draft, path);
            syncFolder();
            return new Named(FileChannel.open(path, APPEND), inside, key);
        } catch (IOException e) {
            inside.close();
            Files.deleteIfExists(draft);
            throw e;
        }
    }

    private static Optional<Object> keyOf(Path path) throws IOException {
        return Optional.ofNullable(
                Files.readAttributes(path, BasicFileAttributes.class).fileKey());
    }

    private void syncFolder() {
        try (FileChannel folder = FileChannel.open(path.toAbsolutePath().getParent())) {
            folder.force(true);
        } catch (IOException e) {
            // Windows cannot open a folder, and does not need to.
            return;
        }
    }

    /** Tells whether its name still leads to it, and it is as long as what was written. */
    boolean isIntact() {
        try {
            return keyOf(path).equals(named.key()) && named.inside().size() == size;
        } catch (IOException e) {
            return false;
        }
    }

    /** Makes it again under its name. Whatever has that name is first renamed, unless it is empty. */
    void restore() throws IOException {
        named.close();
        if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS) && Files.size(path) == 0) {
            Files.delete(path);
        } else if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            Files.move(path, path.resolveSibling(path.getFileName() + "." + System.currentTimeMillis() + ".replaced"));
        }
        named = publish();
        counted = 1;
        sync();
    }

    void append(byte[] record) throws IOException {
        write(spare, record);
        try {
            write(named.end(), record);
        } catch (IOException e) {
            named.inside().truncate(size);
            throw e;
        }
        size += record.length;
        records++;
    }

    private static void write(FileChannel channel, byte[] bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
    }

    void sync() throws IOException {
        named.inside().force(false);
        if (counted < records) {
            byte[] count = BdfLayout.field(records, 8).getBytes(US_ASCII);
            write(named.inside().position(BdfLayout.COUNT_OFFSET), count);
            counted = records;
        }
    }

    @Override
    public void close() throws IOException {
        try (spare;
                Named open = named) {
            sync();
            open.inside().force(false);
        }
    }
}
