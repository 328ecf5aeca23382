package org.lungbench.headless.internal.serve;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;

/**
 * Keeps the signals of one request as temporary files. So every command takes them, a plug-in's too, and they pass the
 * same checks as any recording.
 */
final class ArrayFiles implements AutoCloseable {
    private static final String NAME = "arrays";

    private final List<Path> files = new ArrayList<>();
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
        try {
            if (folder.isEmpty()) {
                folder = Optional.of(Files.createTempDirectory("lungbench-"));
            }
            Path file = folder.get().resolve(files.isEmpty() ? NAME : NAME + "-" + (files.size() + 1));
            files.add(file);
            // The reader knows the format by its first key.
            Map<String, Object> content = Json.object("lungbench_signals", 1);
            signals.forEach((key, value) -> content.put(String.valueOf(key), Objects.requireNonNull(value)));
            try (OutputStream out = Files.newOutputStream(file)) {
                Json.writeLine(content, UnaryOperator.identity(), out);
            }
            return file;
        } catch (IOException e) {
            throw new InputException(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    /** Takes the temporary folder out of a text, since it means nothing to the user. */
    String withoutFolder(String text) {
        return folder.isEmpty() ? text : text.replace(folder.get() + File.separator, "");
    }

    @Override
    public void close() {
        for (Path path : Stream.concat(files.stream(), folder.stream()).toList()) {
            try {
                Files.deleteIfExists(path);
            } catch (IOException e) {
                Log.passedOver(ArrayFiles.class, "A temporary file was left behind", e);
            }
        }
    }
}
