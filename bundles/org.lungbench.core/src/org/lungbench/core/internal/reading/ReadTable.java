package org.lungbench.core.internal.reading;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;

/** What a reader made of a file, with the file's checksum. */
public record ReadTable(Path file, RawTable table, Provenance origin) {
    private static final int HEAD_BYTES = 1 << 16;

    /** Reads a file, or a part of it if one is named, while another thread works out its checksum. */
    public static ReadTable of(Path file, String part, Progress progress) throws LungbenchException {
        try {
            List<Finding> findings = new ArrayList<>();
            Contribution<RecordingReader> reader = readerOf(file, findings);
            CompletableFuture<Provenance> checksum = CompletableFuture.supplyAsync(() -> checksummed(file));
            RawTable table = reader.callOn(
                    file, each -> part.isEmpty() ? each.read(file, progress) : each.read(file, part, progress));
            Provenance origin = checksum.join().with(reader).withReading("reader", reader.id());
            ProvenanceCollector.note(origin.input(), origin.sha256());
            return new ReadTable(file, table.withFindings(findings), origin);
        } catch (IOException e) {
            throw new InputException(file, e);
        } catch (CompletionException e) {
            throw e.getCause() instanceof InputException cause
                    ? cause
                    : new InputException(file, "its checksum could not be computed");
        } catch (InputException e) {
            throw e;
        } catch (LungbenchException e) {
            throw new LungbenchException(e.finding().after(file + ": "), e);
        }
    }

    private static Provenance checksummed(Path file) {
        try {
            return Provenance.of(file);
        } catch (InputException e) {
            throw new CompletionException(e);
        }
    }

    /** Reads no more than a file's header, if its format allows that. */
    public static Optional<ReadTable> outline(Path file) throws LungbenchException {
        try {
            Contribution<RecordingReader> reader = readerOf(file, new ArrayList<>());
            Provenance origin = Provenance.of(file.toString(), "").with(reader).withReading("reader", reader.id());
            return reader.<Optional<RawTable>>callOn(file, each -> each.outline(file))
                    .map(table -> new ReadTable(file, table, origin));
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    /** Picks the best match, and adds a warning for each reader that breaks while it is asked. */
    public static Contribution<RecordingReader> readerOf(Path file, List<Finding> findings)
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
                findings.add(Finding.warning(Contribution.FAULTY, "A reader was passed over: " + e.getMessage() + "."));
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

    /** Refuses what cannot be a recording, and returns the first bytes of the rest. */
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

    /** Returns what the file says of itself under a key. */
    Optional<String> note(String key) {
        return Optional.ofNullable(table.notes().get(key));
    }
}
