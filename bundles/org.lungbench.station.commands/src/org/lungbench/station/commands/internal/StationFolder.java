package org.lungbench.station.commands.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.PropertyFile;

/**
 * The folder through which other processes reach a running station, under {@code stations} in the user's folder. It
 * holds the station's status, the requests to it and its replies, and a file that it locks while it lives.
 */
record StationFolder(Path path) {
    private static final int VERSION = 1;
    private static final String REQUEST = ".request";
    private static final String REPLY = ".reply";

    static Path root() {
        return UserFolder.resolve("stations");
    }

    /** Lists those that have a status. */
    static List<StationFolder> all() throws InputException {
        return list(root()).stream()
                .map(StationFolder::new)
                .filter(each -> Files.exists(each.status().file()))
                .toList();
    }

    private static List<Path> list(Path folder) throws InputException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.sorted().toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
    }

    Path lock() {
        return path.resolve("lock");
    }

    PropertyFile status() {
        return new PropertyFile(path.resolve("status.properties"), VERSION);
    }

    PropertyFile request(String id) {
        return new PropertyFile(path.resolve(id + REQUEST), VERSION);
    }

    PropertyFile reply(String id) {
        return new PropertyFile(path.resolve(id + REPLY), VERSION);
    }

    /** Returns the ids of the requests that wait. */
    List<String> requests() throws InputException {
        return list(path).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .filter(name -> name.endsWith(REQUEST))
                .map(name -> name.substring(0, name.length() - REQUEST.length()))
                .toList();
    }

    /** Tells whether the process of its station still lives. That process itself must not ask. */
    boolean isAlive() throws InputException {
        try (FileChannel channel = FileChannel.open(lock())) {
            return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (NoSuchFileException e) {
            return false;
        } catch (IOException e) {
            throw new InputException(lock(), e);
        }
    }
}
