package org.lungbench.core.internal.reading;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;

/** Refuses what cannot be a recording, and picks the reader for the rest. */
public final class ReaderChoice {
    private static final int HEAD_BYTES = 1 << 16;

    private ReaderChoice() {}

    /** Picks the best match, and adds a warning for each reader that breaks while it is asked. */
    public static Contribution<RecordingReader> forFile(Path file, List<Finding> findings)
            throws IOException, InputException {
        byte[] head = head(file);
        Contribution<RecordingReader> best = null;
        int bestScore = 0;
        for (Contribution<RecordingReader> reader : RecordingReader.POINT.usable()) {
            try {
                RecordingReader.Match match = reader.ask(each -> each.match(file, head.clone()));
                int score =
                        match == RecordingReader.Match.NO ? 0 : 2 * match.ordinal() + (reader.handles(file) ? 1 : 0);
                if (score > bestScore) {
                    best = reader;
                    bestScore = score;
                }
            } catch (LungbenchException e) {
                findings.add(Finding.warning(Cause.of("plug-in"), "A reader was passed over: " + e.getMessage() + "."));
            }
        }
        if (best == null) {
            throw new InputException(
                    file,
                    "it is binary data in a format that no reader knows; export it as delimited"
                            + " text, or install a reader for it");
        }
        return best;
    }

    private static byte[] head(Path file) throws IOException, InputException {
        long size = Files.size(file);
        if (!Files.isRegularFile(file)) {
            throw new InputException(file, "it is not an ordinary file");
        }
        if (size == 0) {
            throw new InputException(file, "the file is empty");
        }
        if (size > RecordingFile.MAX_BYTES) {
            throw new InputException(
                    file,
                    "the file is too large: the limit is " + (RecordingFile.MAX_BYTES >> 30) + " GiB, so split it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(HEAD_BYTES);
        }
    }
}
