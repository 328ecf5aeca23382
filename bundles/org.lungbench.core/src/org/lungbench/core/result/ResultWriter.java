package org.lungbench.core.result;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.extensions.ExtensionPoint;

/**
 * Writes results in one file format. Contributed to {@code org.lungbench.core.writers}, and chosen by the extension of
 * the output file. One instance serves all threads.
 *
 * @since 1.0
 */
public interface ResultWriter {
    /** The extension point. */
    ExtensionPoint<ResultWriter> POINT =
            new ExtensionPoint<>("org.lungbench.core.writers", "writer", ResultWriter.class);

    /**
     * Writes a report and leaves the stream open. The platform makes the file appear atomically.
     *
     * @throws LungbenchException if this format cannot hold the report
     */
    void write(Report report, OutputStream out) throws IOException, LungbenchException;

    /**
     * Finds the writer for a file's extension.
     *
     * @throws UsageException if there is none
     */
    static Contribution<ResultWriter> forFile(Path file) throws UsageException {
        List<Contribution<ResultWriter>> writers = POINT.usable();
        return writers.stream()
                .filter(writer -> writer.handles(file))
                .findFirst()
                .orElseThrow(() -> new UsageException("no writer for " + file + ": its name must end in one of "
                        + writers.stream()
                                .flatMap(writer -> writer.fileExtensions().stream())
                                .map(extension -> "." + extension)
                                .collect(Collectors.joining(", "))));
    }

    /** Tells whether it uses figures. If not, a long batch need not keep them. */
    default boolean draws() {
        return true;
    }
}
