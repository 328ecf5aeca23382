package org.lungbench.station.internal.bdf;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;

/**
 * Keeps other stations, in this process or another, from recording under a name. It is a lock on a hidden file beside
 * the recording, which the system frees when its holder dies.
 */
final class NameLock {
    /** Closing any channel on a file would drop this process's lock on it, so its own locks are known by name. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path out;
    private final Path file;
    private Optional<FileChannel> channel = Optional.empty();

    NameLock(Path out) throws IOException, InputException {
        this.out = out;
        file = out.toAbsolutePath().getParent().toRealPath().resolve("." + out.getFileName() + ".lock");
        if (!HELD.add(file)) {
            throw taken();
        }
        try {
            lock();
        } catch (IOException | InputException e) {
            HELD.remove(file);
            throw e;
        }
    }

    private InputException taken() {
        return new InputException(out, "another station is recording under this name; choose another");
    }

    private void lock() throws IOException, InputException {
        channel = Optional.of(FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        try {
            if (channel.get().tryLock() == null) {
                closeChannel();
                throw taken();
            }
        } catch (IOException e) {
            Log.passedOver(NameLock.class, "The folder of " + out + " does not support locks", e);
        }
    }

    /** Takes the lock again if its file was removed. */
    void renew() throws IOException, InputException {
        if (!Files.exists(file)) {
            closeChannel();
            Files.createDirectories(file.getParent());
            lock();
        }
    }

    private void closeChannel() throws IOException {
        if (channel.isPresent()) {
            channel.get().close();
            channel = Optional.empty();
        }
    }

    void release() {
        try {
            if (channel.isPresent()) {
                Files.deleteIfExists(file);
            }
            closeChannel();
        } catch (IOException e) {
            Log.passedOver(NameLock.class, "The lock " + file + " was left behind", e);
        } finally {
            HELD.remove(file);
        }
    }
}
