package org.lungbench.core.reading;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.internal.reading.Importer;
import org.lungbench.core.internal.reading.ReadTable;
import org.lungbench.core.internal.reading.SessionOrder;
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
    public static final long MAX_BYTES = 64L << 30;

    /**
     * How one column of the file was understood.
     *
     * @param name its name
     * @param role what it was taken for
     * @param unit the unit that it has in the file, or "" if that is unknown
     * @param min its lowest value in that unit, or NaN if it holds no numbers
     * @param max its highest value
     * @param rate its sampling rate in the file, in Hz
     */
    public record ColumnUse(String name, Role role, String unit, double min, double max, double rate) {}

    private final Importer importer;
    private final Recording recording;
    private final boolean outline;

    private RecordingFile(ReadTable read, ImportOptions options, boolean outline) throws InputException {
        importer = new Importer(read, options);
        this.outline = outline;
        recording = outline ? importer.outline() : importer.recording();
    }

    /**
     * Reads a file with the reader that fits it best.
     *
     * @throws LungbenchException if it cannot be read; the message names the file, the place and the cause
     */
    public static RecordingFile open(Path file, ImportOptions options, Progress progress) throws LungbenchException {
        return open(List.of(file), options, progress);
    }

    /**
     * Reads the files of a session as one recording, in the order of their dates and times. Its clock starts with the
     * first of them, and any time between two of them is a gap.
     *
     * @throws LungbenchException if one cannot be read, or of several one states no date, or they overlap
     * @since 1.1
     */
    public static RecordingFile open(List<Path> files, ImportOptions options, Progress progress)
            throws LungbenchException {
        List<ReadTable> tables = new ArrayList<>();
        for (Path file : files) {
            tables.add(ReadTable.of(
                    file,
                    options.part(),
                    progress.part((double) tables.size() / files.size(), (tables.size() + 1.0) / files.size())));
        }
        ReadTable whole = SessionOrder.joined(tables);
        try {
            return new RecordingFile(whole, options, false);
        } catch (UncheckedIOException e) {
            throw new InputException(whole.file(), Objects.requireNonNull(e.getCause()));
        }
    }

    /**
     * Describes a file from its header alone, if its format allows that. The recording has no checksum, and its gaps,
     * clipping and sign of flow are not settled, so it is not for analysis.
     *
     * @since 1.1
     */
    public static Optional<RecordingFile> outline(Path file, ImportOptions options) throws LungbenchException {
        Optional<ReadTable> read = ReadTable.outline(file);
        return read.isEmpty() ? Optional.empty() : Optional.of(new RecordingFile(read.get(), options, true));
    }

    /**
     * Returns what is added to the times of each of some files when they are joined, in s.
     *
     * @throws LungbenchException if they cannot be joined
     * @since 1.2
     */
    public static Map<Path, Double> shifts(List<Path> files) throws LungbenchException {
        List<ReadTable> tables = new ArrayList<>();
        Map<Path, Double> own = new HashMap<>();
        for (Path file : files) {
            Optional<ReadTable> outline = ReadTable.outline(file);
            ReadTable read = outline.isPresent() ? outline.get() : ReadTable.of(file, "", Progress.NONE);
            tables.add(read);
            own.put(file, read.table().start());
        }
        return SessionOrder.place(tables).stream()
                .collect(Collectors.toMap(
                        ReadTable::file, each -> each.table().start() - own.getOrDefault(each.file(), 0.0)));
    }

    /**
     * Reads a file's columns as they are, for a table that is not a recording.
     *
     * @throws LungbenchException if it cannot be read
     */
    public static RawTable table(Path file, Progress progress) throws LungbenchException {
        return withReader(file, each -> each.read(file, progress));
    }

    /** Returns the recording. */
    public Recording recording() {
        return recording;
    }

    /** Returns the file's columns, in order. */
    public List<ColumnUse> columns() {
        return importer.columnUses(!outline);
    }

    /** Returns the cells of a CSV file or workbook as text, with a list for each line or row. */
    public static List<List<String>> texts(Path file, Consumer<String> warn) throws LungbenchException {
        return withReader(file, each -> each.texts(file, warn));
    }

    /**
     * Returns the cells of each sheet of a workbook as text, by its name, with a list for each row.
     *
     * @since 1.2
     */
    public static Map<String, List<List<String>>> sheets(Path file) throws LungbenchException {
        return withReader(file, each -> each.sheets(file));
    }

    private static <R> R withReader(Path file, Contribution.FileCall<RecordingReader, R> call)
            throws LungbenchException {
        try {
            return ReadTable.readerOf(file, new ArrayList<>()).callOn(file, call);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    /** Returns the other files that belong to a recording, such as the signal file of a WFDB header. */
    public static List<Path> companions(Path file) {
        List<Path> all = new ArrayList<>();
        for (Contribution<RecordingReader> reader : RecordingReader.POINT.usable()) {
            try {
                all.addAll(reader.handles(file) ? reader.<List<Path>>ask(each -> each.companions(file)) : List.of());
            } catch (LungbenchException e) {
                Log.passedOver(RecordingFile.class, "A reader could not name the companions of " + file, e);
            }
        }
        return all;
    }

    /**
     * Returns a checksum of a recording with its companions. For a recording of one file, it is the file's SHA-256.
     *
     * @since 1.1
     */
    public static String checksum(Path file) throws InputException {
        List<String> sums = new ArrayList<>(List.of(Provenance.of(file).sha256()));
        for (Path companion : companions(file)) {
            sums.add(Provenance.of(companion).sha256());
        }
        return sums.size() == 1 ? sums.get(0) : Provenance.checksum(String.join(" ", sums));
    }

    /**
     * Returns a file with those that continue it. The station numbers them, as in {@code a.bdf} and {@code a-0002.bdf}.
     *
     * @since 1.1
     */
    public static List<Path> session(Path first) {
        String name = String.valueOf(first.getFileName());
        Stream<Path> later = Stream.iterate(2, number -> number + 1)
                .map(number -> name.replaceFirst("(?i)\\.bdf$", String.format(Locale.ROOT, "-%04d$0", number)))
                .map(first::resolveSibling)
                .takeWhile(next -> !next.endsWith(name) && Files.exists(next));
        return Stream.concat(Stream.of(first), later).toList();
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
