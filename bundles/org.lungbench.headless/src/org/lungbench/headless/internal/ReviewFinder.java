package org.lungbench.headless.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.NewerFormatException;
import org.lungbench.core.internal.shared.SessionReviews;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.review.Review;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.core.review.ReviewSearch;
import org.lungbench.study.StudyDraft;
import org.lungbench.study.StudyReviews;

/** Finds what has been decided about a recording: in the study that has it, or else in its review file. */
final class ReviewFinder {
    private final Map<Path, StudyReviews> studies = new HashMap<>();
    private final ReviewSearch search = new ReviewSearch();

    /** Returns the review with its analyses named by their methods, and tells where it came from. */
    Review find(Path file, Consumer<Finding> tell) throws LungbenchException {
        ReviewFile own = new ReviewFile(file);
        Consumer<String> warn = warning -> tell.accept(Finding.warning(Cause.FILE, warning));
        for (Path folder : StudyDraft.around(file)) {
            Optional<StudyReviews> study = study(folder, tell);
            Optional<Review> review = study.isPresent() ? study.get().of(file, warn) : Optional.empty();
            if (review.isPresent()) {
                if (own.path().toFile().lastModified()
                        > folder.resolve("study.xml").toFile().lastModified()) {
                    warn.accept(
                            own.path() + " is not used, because the recording belongs to the study " + folder + ".");
                }
                return used(review.get(), file, folder.resolve("study.xml"), tell);
            }
        }

        Optional<Path> found = own.find(search, warn);
        return used(
                SessionReviews.ofFile(file, ReviewFile.read(found, warn), search),
                file,
                found.orElse(new ReviewFile(SessionReviews.firstOf(file)).path()),
                tell);
    }

    /** Another program's {@code study.xml} in a folder above must not stop the analysis. */
    private synchronized Optional<StudyReviews> study(Path folder, Consumer<Finding> tell) throws NewerFormatException {
        try {
            if (!studies.containsKey(folder)) {
                studies.put(folder, new StudyReviews(folder));
            }
        } catch (NewerFormatException e) {
            throw e;
        } catch (LungbenchException e) {
            tell.accept(e.finding().after("no review was taken from "));
        }
        return Optional.ofNullable(studies.get(folder));
    }

    private static Review used(Review review, Path file, Path source, Consumer<Finding> tell) throws InputException {
        if (!review.reading().isEmpty()
                || !review.subject().isEmpty()
                || !review.exclusions().isEmpty()) {
            // Taking its checksum enters it into the provenance.
            if (Files.exists(source)) {
                Provenance.of(source);
            }
            tell.accept(Finding.note(
                    Cause.of("review"),
                    file + " is taken as reviewed in " + source + ".",
                    Remedy.argument("no_review", "true", "ignores that")));
        }
        return review;
    }
}
