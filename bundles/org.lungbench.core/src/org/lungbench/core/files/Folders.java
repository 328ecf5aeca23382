package org.lungbench.core.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;

/**
 * Makes and removes folders.
 *
 * @since 1.1
 */
public final class Folders {
    private Folders() {}

    /** Makes a folder and those above it, unless they exist, and returns it. */
    public static Path create(Path folder) throws InputException {
        try {
            return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(folder, "a file stands where this folder should be");
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
    }

    /** Removes a scratch folder with all in it, as far as it can, and tells whether it is gone. Follows no link. */
    public static boolean deleteQuietly(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(each);
            }
            return true;
        } catch (IOException | UncheckedIOException e) {
            Log.passedOver(Folders.class, "A scratch folder was left behind", e);
            return !Files.exists(folder);
        }
    }

    /** Tells whether two paths lead to one file. They do not if either leads to none. */
    public static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException e) {
            return false;
        }
    }
}
