package org.lungbench.station.internal.bdf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Objects;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.station.internal.Journal;

/** Deletes a station's recordings once they are older than the user wants to keep them. Times are in s. */
public final class Retention {
    /** A file, and the session's time at which it ended. That of an earlier session is negative. */
    private record Kept(Path file, double ended) {}

    private static final String STUDY_FILE = "study.xml";

    private final double retention;
    private final Journal journal;
    private final Deque<Kept> kept = new ArrayDeque<>();

    /** Takes the retention, where 0 keeps everything. */
    public Retention(double retention, FileNames names, Journal journal) throws InputException {
        this.retention = retention;
        this.journal = journal;
        if (retention > 0) {
            long now = System.currentTimeMillis();
            names.ofEarlierSessions().stream()
                    .map(file -> new Kept(file, (file.toFile().lastModified() - now) / 1000.0))
                    .sorted(Comparator.comparingDouble(Kept::ended))
                    .forEach(kept::add);
        }
    }

    /**
     * Takes a file that has just been closed, and deletes those that have grown too old, unless someone works with one.
     */
    void closed(Path file, double now) throws InputException {
        if (retention == 0) {
            return;
        }
        while (!kept.isEmpty() && kept.element().ended() < now - retention) {
            Path old = kept.remove().file();
            try {
                if (Files.exists(new ReviewFile(old).path())) {
                    journal.add(now, "kept " + old + ", because it has a review");
                } else if (isInStudy(old)) {
                    journal.add(now, "kept " + old + ", because it lies in the folder of a study");
                } else if (Files.deleteIfExists(old)) {
                    journal.add(now, "deleted " + old + ", which is older than the retention");
                }
            } catch (IOException e) {
                kept.add(new Kept(file, now));
                throw new InputException(old, e);
            }
        }
        kept.add(new Kept(file, now));
    }

    private static boolean isInStudy(Path file) {
        return Stream.iterate(file.toAbsolutePath().normalize().getParent(), Objects::nonNull, Path::getParent)
                .anyMatch(folder -> Files.exists(folder.resolve(STUDY_FILE)));
    }
}
