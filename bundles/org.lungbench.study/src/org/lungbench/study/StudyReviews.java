package org.lungbench.study;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.review.Review;
import org.lungbench.study.internal.RecordingIndex;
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
    private final Cohort cohort;
    private final RecordingIndex index;

    /** Reads the study in a folder. */
    public StudyReviews(Path folder) throws LungbenchException {
        cohort = new StudyFile(folder).read();
        index = new RecordingIndex(folder, cohort);
    }

    /**
     * Looks for the review of the recording that a file holds. Its analyses are named by their methods.
     *
     * @param warn learns if the study leaves the whole recording out
     */
    public Optional<Review> of(Path file, Consumer<String> warn) throws LungbenchException {
        Optional<StoredRecording> recording = index.at(file);
        recording
                .map(StoredRecording::getExcluded)
                .filter(reason -> !reason.isEmpty())
                .ifPresent(reason -> warn.accept(file + " is excluded from its study: " + reason));
        // EMF makes a list when it is first asked for, which two threads must not do at once.
        synchronized (cohort) {
            return recording.isEmpty()
                    ? Optional.empty()
                    : Optional.of(StoredReviews.byMethod(cohort, recording.get()));
        }
    }
}
