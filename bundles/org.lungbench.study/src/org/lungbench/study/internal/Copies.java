package org.lungbench.study.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredRecording;

/** Keeps one recording from counting twice, unless the user lets it. */
public final class Copies {
    private Copies() {}

    /** Returns the reason for which a copy is excluded. */
    static String reason(StoredRecording original) {
        return "a copy of " + original.getPath();
    }

    /** Other sheets of one workbook are other recordings, and so are ranges of one file that lie apart. */
    static boolean readAlike(StoredRecording one, StoredRecording other) {
        try {
            ImportOptions first = ImportOptions.NONE.with(Edits.toMap(one.getRead()));
            ImportOptions second = ImportOptions.NONE.with(Edits.toMap(other.getRead()));
            return first.part().equals(second.part()) && first.from() < second.to() && second.from() < first.to();
        } catch (UsageException e) {
            return true;
        }
    }

    static boolean haveOneOwner(StoredRecording one, StoredRecording other) {
        return one.getSubject().equals(other.getSubject()) && one.getCondition().equals(other.getCondition());
    }

    static Map<String, List<StoredRecording>> byChecksum(Cohort cohort) {
        return cohort.getRecording().stream()
                .filter(each -> !each.getSha256().isEmpty())
                .collect(Collectors.groupingBy(StoredRecording::getSha256, Collectors.toCollection(ArrayList::new)));
    }

    /**
     * Excludes each copy of a recording that counts. Where a recording was listed again after a move, the two entries
     * become one.
     */
    static void settle(Path folder, Cohort cohort) throws LungbenchException {
        for (List<StoredRecording> alike : byChecksum(cohort).values()) {
            List<StoredRecording> earlier = new ArrayList<>();
            for (StoredRecording each : alike) {
                List<StoredRecording> twins = earlier.stream()
                        .filter(other -> !each.isAgain() && readAlike(each, other))
                        .toList();
                Optional<StoredRecording> moved = twins.stream()
                        .filter(other -> haveOneOwner(each, other) && !Files.exists(folder.resolve(other.getPath())))
                        .findFirst();
                if (moved.isPresent()) {
                    join(folder, cohort, moved.get(), each);
                    continue;
                }
                twins.stream()
                        .filter(other -> other.getExcluded().isEmpty()
                                && each.getExcluded().isEmpty())
                        .findFirst()
                        .ifPresent(original -> each.setExcluded(reason(original)));
                earlier.add(each);
            }
        }
    }

    /** The later entry has the file, and the results too if the study has been run since. */
    private static void join(Path folder, Cohort cohort, StoredRecording first, StoredRecording later)
            throws LungbenchException {
        StoredReviews.add(cohort, first, StoredReviews.read(cohort, later));
        if (first.getExcluded().isEmpty() && !later.getExcluded().equals(reason(first))) {
            first.setExcluded(later.getExcluded());
        }
        if (Edits.analysisIds(cohort).stream()
                .anyMatch(id -> Files.exists(
                        ResultFile.of(folder, id, Edits.idOf(later)).path()))) {
            first.setId(Edits.idOf(later));
        }
        Locator.move(first, later.getPath());
        cohort.getRecording().remove(later);
    }

    /** Takes a recording back into the study. If it is a copy, the user has thereby let it count. */
    public static void restore(Cohort cohort, StoredRecording recording) {
        if (!recording.getExcluded().isEmpty()) {
            recording.setExcluded("");
            recording.setAgain(cohort.getRecording().stream()
                    .anyMatch(other -> other != recording && other.getSha256().equals(recording.getSha256())));
        }
    }

    /** Looks for another recording that counts, and has the same contents. */
    static Optional<StoredRecording> countedTwin(List<StoredRecording> all, StoredRecording recording) {
        return all.stream()
                .filter(other -> other != recording
                        && other.getExcluded().isEmpty()
                        && other.getSha256().equals(recording.getSha256())
                        && readAlike(other, recording))
                .findFirst();
    }

    /** Looks for the recording whose contents have replaced those of a file since it was added. */
    static Optional<StoredRecording> overwriting(
            List<StoredRecording> all, StoredRecording changed, Function<StoredRecording, String> present) {
        String now = present.apply(changed);
        return Stream.concat(
                        all.stream().filter(other -> other.getSha256().equals(now)),
                        all.stream()
                                .takeWhile(other -> other != changed)
                                .filter(other -> present.apply(other).equals(now)))
                .filter(other -> !changed.isAgain() && readAlike(other, changed))
                .findFirst();
    }
}
