package org.lungbench.core.internal.shared;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.core.reading.ImportOptions;

/**
 * Named choices of columns, units, rate and sign, kept in the user's folder.
 */
public final class ImportProfiles {
    private static final String ENDING = ".properties";

    /** Version 2 adds scales and zeros, further columns, and the sheet. */
    private static final int VERSION = 2;

    private ImportProfiles() {}

    /** Returns the names of the stored profiles. */
    public static List<String> names() {
        try (Stream<Path> files = Files.list(UserFolder.resolve("profiles"))) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.endsWith(ENDING))
                    .map(name -> name.substring(0, name.length() - ENDING.length()))
                    .sorted()
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            Log.passedOver(ImportProfiles.class, "The import profiles could not be listed", e);
            return List.of();
        }
    }

    private static PropertyFile file(String name) throws UsageException {
        if (name.endsWith(ENDING)) {
            return new PropertyFile(Path.of(name), VERSION);
        }
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} _.-]{0,59}")) {
            throw new UsageException(
                    "a profile's name has up to 60 letters, digits, spaces, dots and dashes, unlike '" + name + "'");
        }
        return new PropertyFile(UserFolder.resolve("profiles").resolve(name + ENDING), VERSION);
    }

    /** Reads a profile, by its name or from a path that ends in {@code .properties}. */
    public static ImportOptions load(String name) throws LungbenchException {
        PropertyFile file = file(name);
        if (!Files.exists(file.file())) {
            throw UsageException.unknown("profile", name, names());
        }
        try {
            return ImportOptions.NONE.with(file.read());
        } catch (UsageException e) {
            throw new InputException(file.file(), e.getMessage());
        }
    }

    /** Stores a profile, in place of one of that name, and returns its file. */
    public static Path save(String name, ImportOptions options) throws LungbenchException {
        Map<String, String> choices = new HashMap<>(options.toMap());
        // A range of time belongs to one recording, and would cut others short unnoticed.
        choices.keySet().removeAll(List.of("from", "to"));
        if (choices.isEmpty()) {
            throw new UsageException("there is nothing to save: no column, unit, rate or sign has been chosen");
        }
        file(name).write(choices);
        return file(name).file();
    }
}
