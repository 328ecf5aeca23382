package org.lungbench.core.reading;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.internal.reading.Importer;
import org.lungbench.core.internal.reading.ReaderChoice;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Provenance;

/**
 * A file that has been read: its recording, and the use that was made of each column.
 *
 * @since 1.0
 */
public final class RecordingFile {
    /** The size of the largest file that is opened, in bytes. */
    public static final long MAX_BYTES = 4L << 30;

    /**
     * How one column of the file was understood.
     *
     * @param name its name
     * @param role what it was taken for
     * @param unit the unit that it has in the file, or "" if that is unknown
     * @param min its lowest value in that unit, or NaN if it holds no numbers
     * @param max its highest value
     */
    public record ColumnUse(String name, Role role, String unit, double min, double max) {}

    private final Recording recording;
    private final List<ColumnUse> columns;

    private RecordingFile(Importer importer) throws InputException {
        recording = importer.recording();
        columns = importer.columnUses();
    }

    /**
     * Reads a file with the reader that fits it best.
     *
     * @throws LungbenchException if it cannot be read; the message names the file, the place and the cause
     */
    public static RecordingFile open(Path file, ImportOptions options, Progress progress) throws LungbenchException {
        try {
            List<String> warnings = new ArrayList<>();
            Contribution<RecordingReader> reader = ReaderChoice.forFile(file, warnings);
            CompletableFuture<Provenance> checksum = CompletableFuture.supplyAsync(() -> checksummed(file));
            RawTable table = reader.callOn(file, each -> each.read(file, progress));
            for (String warning : warnings) {
                table = table.withWarning(warning);
            }
            Provenance origin = checksum.join().with(reader).withReading("reader", reader.id());
            return new RecordingFile(new Importer(file, table, options, origin));
        } catch (IOException e) {
            throw new InputException(file, e);
        } catch (CompletionException e) {
            throw e.getCause() instanceof InputException cause
                    ? cause
                    : new InputException(file, "its checksum could not be computed");
        } catch (InputException e) {
            throw e;
        } catch (LungbenchException e) {
            throw new LungbenchException(file + ": " + e.getMessage(), e);
        }
    }

    /**
     * Reads a file's columns as they are, for a table that is not a recording.
     *
     * @throws LungbenchException if it cannot be read
     */
    public static RawTable table(Path file, Progress progress) throws LungbenchException {
        try {
            return ReaderChoice.forFile(file, new ArrayList<>()).callOn(file, each -> each.read(file, progress));
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    private static Provenance checksummed(Path file) {
        try {
            return Provenance.of(file);
        } catch (InputException e) {
            throw new CompletionException(e);
        }
    }

    /** Returns the recording. */
    public Recording recording() {
        return recording;
    }

    /** Returns the file's columns, in order. */
    public List<ColumnUse> columns() {
        return columns;
    }

    /** Returns the cells of a CSV file or workbook as text, with a list for each line or row. */
    public static List<List<String>> texts(Path file, Consumer<String> warn) throws LungbenchException {
        try {
            return ReaderChoice.forFile(file, new ArrayList<>()).callOn(file, each -> each.texts(file, warn));
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    /** Returns the other files that belong to a recording, such as the signal file of a WFDB header. */
    public static List<Path> companions(Path file) {
        List<Path> all = new ArrayList<>();
        for (Contribution<RecordingReader> reader : RecordingReader.POINT.usable()) {
            try {
                all.addAll(reader.handles(file) ? reader.<List<Path>>call(each -> each.companions(file)) : List.of());
            } catch (LungbenchException e) {
                // Opening the file reports a broken reader.
                continue;
            }
        }
        return all;
    }

    /**
     * Lists the files in a folder and its subfolders that a reader claims by their extension, in order of name.
     * Hidden files, companions, and the lock files of office programs are left out.
     *
     * @throws InputException if there are none
     */
    public static List<Path> inFolder(Path folder) throws InputException {
        List<String> extensions = RecordingReader.POINT.usable().stream()
                .flatMap(reader -> reader.fileExtensions().stream())
                .distinct()
                .sorted()
                .map(each -> "." + each)
                .toList();
        try (Stream<Path> all = Files.walk(folder.resolve("."))) {
            List<Path> files = all.map(folder.resolve(".")::relativize)
                    .filter(inside -> IntStream.range(0, inside.getNameCount())
                            .noneMatch(i -> inside.getName(i).toString().matches("(?s)(\\.|~\\$).*")))
                    .map(folder::resolve)
                    .filter(file -> extensions.stream().anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith)
                            && Files.isRegularFile(file))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new InputException(
                        folder,
                        "the folder holds no recordings; looked for files ending in " + String.join(", ", extensions));
            }
            Set<Path> companions =
                    files.stream().flatMap(file -> companions(file).stream()).collect(Collectors.toSet());
            return files.stream().filter(file -> !companions.contains(file)).toList();
        } catch (IOException e) {
            throw new InputException(folder, e);
        } catch (UncheckedIOException e) {
            throw new InputException(folder, Objects.requireNonNull(e.getCause()));
        }
    }
}
