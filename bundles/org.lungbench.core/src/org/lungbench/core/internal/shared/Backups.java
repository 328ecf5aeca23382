package org.lungbench.core.internal.shared;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.files.Folders;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;

/**
 * Keeps versions of a file that are replaced, in a folder {@code backups} beside it.
 */
public final class Backups {
    private static final int TAG_LENGTH = 6;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss", Locale.ROOT);

    private Backups() {}

    /** Returns a name for the version of a file that has a checksum, and makes its folder. */
    public static Path nameFor(Path file, String checksum) throws InputException {
        return Folders.create(file.resolveSibling("backups"))
                .resolve(file.getFileName() + "." + TIME.format(LocalDateTime.now()) + "-"
                        + checksum.substring(0, TAG_LENGTH) + ".bak");
    }

    /** Copies a file as it is, and returns the copy. */
    public static Path copy(Path file) throws LungbenchException {
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            Path backup = nameFor(file, Provenance.of(file).sha256());
            AtomicFile.write(backup, out -> Files.copy(file, out));
            return backup;
        }
    }
}
