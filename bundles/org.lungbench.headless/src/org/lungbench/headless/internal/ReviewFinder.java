package org.lungbench.headless.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.lungbench.cli.Option;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.NewerFormatException;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.review.Review;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.study.StudyDraft;

/** Finds what has been decided about a recording: in the study that has it, or else in its review file. */
final class ReviewFinder {
    private final Map<Path, StudyDraft> studies = new HashMap<>();

    /** Returns the review with its analyses named by their methods, and tells where it came from. */
    Review find(Path file, Consumer<String> tell) throws LungbenchException {
        ReviewFile own = new ReviewFile(file);
        for (Path folder : StudyDraft.around(file)) {
            Optional<StudyDraft> study = study(folder, tell);
            Optional<StudyDraft.Entry> entry = study.flatMap(each -> each.recording(file));
            if (entry.isPresent()) {
                if (own.path().toFile().lastModified()
                        > folder.resolve("study.xml").toFile().lastModified()) {
                    tell.accept("warning: " + own.path() + " is not used, because the recording belongs to the study "
                            + folder + ".");
                }
                return used(
                        byMethod(entry.get().review(), study.orElseThrow()), file, folder.resolve("study.xml"), tell);
            }
        }
        return used(own.read(warning -> tell.accept("warning: " + warning)), file, own.path(), tell);
    }

    /** Another program's {@code study.xml} in a folder above must not stop the analysis. */
    private synchronized Optional<StudyDraft> study(Path folder, Consumer<String> tell) throws NewerFormatException {
        try {
            if (!studies.containsKey(folder)) {
                studies.put(folder, StudyDraft.read(folder));
            }
        } catch (NewerFormatException e) {
            throw e;
        } catch (LungbenchException e) {
            tell.accept("warning: no review was taken from " + e.getMessage());
        }
        return Optional.ofNullable(studies.get(folder));
    }

    /** Of several analyses with one method, the one that is named after it counts, or else the first. */
    private static Review byMethod(Review review, StudyDraft study) {
        Map<String, String> ids = new HashMap<>();
        study.analyses()
                .forEach(each -> ids.merge(
                        each.method(), each.id(), (first, later) -> later.equals(each.method()) ? later : first));
        return review.withExclusions(ids.entrySet().stream()
                .flatMap(method -> review.exclusions().stream()
                        .filter(each -> each.analysis().equals(method.getValue()))
                        .map(each -> new Review.Exclusion(method.getKey(), each.time(), each.reason())))
                .toList());
    }

    private static Review used(Review review, Path file, Path source, Consumer<String> tell) throws InputException {
        if (!review.reading().isEmpty()
                || !review.subject().isEmpty()
                || !review.exclusions().isEmpty()) {
            // Taking its checksum enters it into the provenance.
            Provenance.of(source);
            tell.accept(
                    file + " is taken as reviewed in " + source + "; " + Option.NO_REVIEW.name() + " ignores that.");
        }
        return review;
    }
}
