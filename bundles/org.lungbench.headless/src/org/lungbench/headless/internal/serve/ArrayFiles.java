package org.lungbench.headless.internal.serve;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.files.Folders;
import org.lungbench.core.result.Provenance;

/**
 * Keeps the signals of one request as temporary files. So every command takes them, a plug-in's too, and they pass the
 * same checks as any recording.
 */
final class ArrayFiles implements AutoCloseable {
    /** A file's name may have 255 bytes, and a character takes up to three. */
    private static final int LONGEST_NAME = 80;

    /** The file that the signals were once read from, by the name of their temporary file. */
    private final Map<Path, Path> origins = new HashMap<>();

    private Optional<Path> folder = Optional.empty();

    /** Returns the command line, with the path of a new file in place of each object. */
    List<String> line(List<?> arguments) throws LungbenchException {
        List<String> line = new ArrayList<>();
        for (Object argument : arguments) {
            line.add(argument instanceof Map<?, ?> signals ? write(signals).toString() : String.valueOf(argument));
        }
        return line;
    }

    private Path write(Map<?, ?> signals) throws LungbenchException {
        // The reader knows the format by its first key.
        Map<String, @Nullable Object> content = Json.object("lungbench_signals", 1);
        signals.forEach((key, value) -> content.put(String.valueOf(key), value));
        try {
            Path file = newFile(content.remove("name") instanceof String name && !name.isBlank() ? name : "arrays");
            if (content.remove("origin") instanceof String origin) {
                origins.put(file, Path.of(origin));
            }
            try (OutputStream out = Files.newOutputStream(file)) {
                Json.writeLine(content, UnaryOperator.identity(), out);
            }
            return file;
        } catch (InvalidPathException e) {
            throw new UsageException(
                    "the name or the origin of some signals cannot be that of a file: " + e.getReason());
        } catch (IOException e) {
            throw new InputException(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    private Path newFile(String name) throws IOException {
        if (folder.isEmpty()) {
            folder = Optional.of(Files.createTempDirectory("lungbench-"));
        }
        String stem = name.substring(0, Math.min(LONGEST_NAME, name.length()))
                .replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]|^\\.", "_");
        Path file = folder.get().resolve(stem);
        for (int number = 2; Files.exists(file); number++) {
            file = folder.get().resolve(stem + "-" + number);
        }

        return file;
    }

    Optional<Path> origin(Path file) {
        return Optional.ofNullable(origins.get(file));
    }

    /** Returns the user's own file that a recording was read from, whether directly or by way of arrays. */
    Optional<Path> source(Provenance provenance) {
        if (!provenance.reading().containsKey("reader")) {
            return Optional.empty();
        }
        Path input = Path.of(provenance.input());
        return folder.filter(input::startsWith).isPresent() ? origin(input) : Optional.of(input.toAbsolutePath());
    }

    /** Takes the temporary folder out of a text, since it means nothing to the user. */
    String withoutFolder(String text) {
        return folder.isEmpty() ? text : text.replace(folder.get() + File.separator, "");
    }

    @Override
    public void close() {
        folder.ifPresent(Folders::deleteQuietly);
    }
}
