package org.lungbench.study;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.review.Review;
import org.lungbench.study.internal.Checksums;
import org.lungbench.study.internal.Copies;
import org.lungbench.study.internal.Edits;
import org.lungbench.study.internal.Locator;
import org.lungbench.study.internal.StoredReviews;
import org.lungbench.study.internal.StudyFile;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredRecording;

/**
 * The reviews in one study, for analysing single files of it. It reads {@code study.xml} once, and looks at no other
 * recording unless one has moved.
 *
 * @since 1.2
 */
public final class StudyReviews {
    private final Path folder;
    private final Cohort cohort;
    private final Checksums checksums = new Checksums();
    private final Set<String> contents;
    private Map<String, StoredRecording> byPath;
    private boolean hasSearched;

    /** Reads the study in a folder. */
    public StudyReviews(Path folder) throws LungbenchException {
        cohort = new StudyFile(folder).read();
        this.folder = folder;
        contents = Copies.byChecksum(cohort).keySet();
        byPath = Edits.byPath(cohort);
    }

    /**
     * Looks for the review of the recording that a file holds. Its analyses are named by their methods.
     *
     * @param warn learns if the study leaves the whole recording out
     */
    public Optional<Review> of(Path file, Consumer<String> warn) throws LungbenchException {
        String path = Locator.pathIn(folder, file);
        String checksum = checksums.of(file);
        // EMF makes a list when it is first asked for, which two threads must not do at once.
        synchronized (cohort) {
            StoredRecording recording = byPath.get(path);
            boolean moved = recording == null
                    ? contents.contains(checksum)
                    : !recording.getSha256().equals(checksum);
            if (moved && !hasSearched) {
                new Locator(folder, cohort, checksums, Progress.NONE).follow(each -> true);
                byPath = Edits.byPath(cohort);
                hasSearched = true;
                recording = byPath.get(path);
            }
            if (recording == null) {
                return Optional.empty();
            }
            if (!recording.getExcluded().isEmpty()) {
                warn.accept(file + " is excluded from its study: " + recording.getExcluded());
            }
            return Optional.of(StoredReviews.byMethod(cohort, recording));
        }
    }
}
