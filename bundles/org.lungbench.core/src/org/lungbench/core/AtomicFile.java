package org.lungbench.core;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Writes a file completely or not at all. A failure or a kill leaves an earlier file of that name as it was.
 *
 * @since 1.0
 */
public final class AtomicFile {
    /** Produces the bytes of a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes to the stream and leaves it open. */
        void writeTo(OutputStream out) throws IOException, LungbenchException;
    }

    private static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

    /**
     * Two threads can read the same time, so drafts are counted. The count starts at the clock, since process ids
     * repeat.
     */
    private static final AtomicLong NEXT_DRAFT = new AtomicLong(System.nanoTime());

    private AtomicFile() {}

    /**
     * Writes the content beside the target, forces it to disk and renames it into place.
     *
     * @throws LungbenchException if the content fails, or the file cannot be written
     */
    public static void write(Path file, Content content) throws LungbenchException {
        try {
            boolean exists = Files.exists(file);
            if (exists && !Files.isRegularFile(file)) {
                throw new InputException(file, "cannot be written, because it is not an ordinary file");
            }
            replace(exists ? file.toRealPath() : file.toAbsolutePath(), content);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    private static void replace(Path target, Content content) throws IOException, LungbenchException {
        Path draft = target.resolveSibling(
                ".lungbench-" + ProcessHandle.current().pid() + "-" + NEXT_DRAFT.getAndIncrement());
        DRAFTS.add(draft);
        try {
            try (FileChannel channel =
                            FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                    OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16)) {
                content.writeTo(out);
                out.flush();
                channel.force(false);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            DRAFTS.remove(draft);
            Files.deleteIfExists(draft);
        }
    }

    /**
     * Deletes the parts written so far of all unfinished files. An application calls it when a signal ends the process.
     *
     * @since 1.1
     */
    public static void discardUnfinished() {
        DRAFTS.forEach(draft -> draft.toFile().delete());
    }
}
