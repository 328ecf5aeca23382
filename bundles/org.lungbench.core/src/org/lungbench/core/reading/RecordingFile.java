package org.lungbench.core.reading;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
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
            CompletableFuture<String> checksum = CompletableFuture.supplyAsync(() -> sha256(file));
            RawTable table = reader.call(each -> read(each, file, progress));
            for (String warning : warnings) {
                table = table.withWarning(warning);
            }
            Provenance origin =
                    Provenance.of(file.toString(), checksum.join()).with(reader).withReading("reader", reader.id());
            return new RecordingFile(new Importer(file, table, options, origin));
        } catch (IOException e) {
            throw new InputException(file, e);
        } catch (CompletionException e) {
            throw new InputException(file, "its checksum could not be computed: " + e.getCause());
        } catch (InputException e) {
            throw e;
        } catch (LungbenchException e) {
            throw new LungbenchException(file + ": " + e.getMessage(), e);
        }
    }

    private static RawTable read(RecordingReader reader, Path file, Progress progress) throws InputException {
        try {
            return reader.read(file, progress);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    private static String sha256(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                digest.update(buffer, 0, count);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException | NoSuchAlgorithmException e) {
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
}
