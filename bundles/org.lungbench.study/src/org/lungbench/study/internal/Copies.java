package org.lungbench.study.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.review.Review;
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

    public static Map<String, List<StoredRecording>> byChecksum(Cohort cohort) {
        return cohort.getRecording().stream()
                .filter(each -> !each.getSha256().isEmpty())
                .collect(Collectors.groupingBy(StoredRecording::getSha256, Collectors.toCollection(ArrayList::new)));
    }

    /**
     * Excludes each copy, and takes back each that is one no longer. Where a recording was listed again after a move,
     * the two entries become one.
     */
    static void settle(Path folder, Cohort cohort) throws LungbenchException {
        Predicate<StoredRecording> isMissing = each -> !Files.exists(folder.resolve(each.getPath()));
        cohort.getRecording().stream().filter(StoredRecording::isCopy).forEach(each -> each.setExcluded(""));
        for (List<StoredRecording> alike : byChecksum(cohort).values()) {
            List<StoredRecording> listed = new ArrayList<>();
            for (StoredRecording each : alike) {
                Optional<StoredRecording> moved = listed.stream()
                        .filter(other -> !each.isAgain()
                                && readAlike(each, other)
                                && Naming.Owner.of(each).equals(Naming.Owner.of(other))
                                && isMissing.test(other))
                        .findFirst();
                if (moved.isPresent()) {
                    join(folder, cohort, moved.get(), each);
                } else {
                    listed.add(each);
                }
            }
            // Of those that are not known as copies, the original is one that is excluded, or else one with its file.
            listed.sort(Comparator.comparing(StoredRecording::isCopy)
                    .thenComparing(each -> each.getExcluded().isEmpty())
                    .thenComparing(isMissing::test));
            for (int k = 0; k < listed.size(); k++) {
                excludeIfCopy(cohort, listed.get(k), listed.subList(0, k));
            }
        }
    }

    /** An entry that the user has decided on while the study had both makes no other one a copy. */
    private static void excludeIfCopy(Cohort cohort, StoredRecording recording, List<StoredRecording> before)
            throws LungbenchException {
        Optional<StoredRecording> original = before.stream()
                .filter(other ->
                        !recording.isAgain() && recording.getExcluded().isEmpty() && readAlike(recording, other))
                .filter(other -> recording.isCopy() || !other.isAgain())
                .findFirst();
        if (original.isPresent()) {
            if (!recording.isCopy()) {
                StoredReviews.add(
                        cohort, original.get(), Review.NONE.withExclusions(StoredReviews.exclusions(recording)));
            }
            recording.setExcluded(reason(original.get()));
        }
        recording.setCopy(original.isPresent());
    }

    /** The later entry has the file, and the results too if the study has been run since. */
    private static void join(Path folder, Cohort cohort, StoredRecording first, StoredRecording later)
            throws LungbenchException {
        StoredReviews.add(cohort, first, StoredReviews.read(cohort, later));
        if (first.getExcluded().isEmpty() && !later.getExcluded().isEmpty()) {
            first.setExcluded(later.getExcluded());
            first.setCopy(false);
        }
        if (Edits.analysisIds(cohort).stream()
                .anyMatch(id -> Files.exists(
                        ResultFile.of(folder, id, Edits.idOf(later)).path()))) {
            first.setId(Edits.idOf(later));
        }
        Locator.move(first, later.getPath());
        cohort.getRecording().remove(later);
    }

    /** Leaves a recording out for a reason, or with an empty one takes it back, even if it is a copy. */
    public static void exclude(Cohort cohort, StoredRecording recording, String reason) {
        if (!reason.isEmpty() || !recording.getExcluded().isEmpty()) {
            recording.setAgain(twins(cohort.getRecording(), recording).findAny().isPresent());
        }
        recording.setExcluded(Edits.text(reason));
        recording.setCopy(false);
    }

    /** Returns the others among some recordings that are the same as one. */
    static Stream<StoredRecording> twins(List<StoredRecording> some, StoredRecording recording) {
        return some.stream()
                .filter(other -> other != recording
                        && other.getSha256().equals(recording.getSha256())
                        && readAlike(other, recording));
    }

    /** Tells whether two files begin with the same samples, as when one is the other saved again or cut short. */
    static boolean haveOneSignal(Path one, Path other) {
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            List<Column> first = RecordingFile.table(one, Progress.NONE).columns();
            List<Column> second = RecordingFile.table(other, Progress.NONE).columns();
            return first.size() == second.size()
                    && IntStream.range(0, first.size())
                            .allMatch(k -> beginAlike(
                                    first.get(k).values(), second.get(k).values()));
        } catch (LungbenchException e) {
            Log.passedOver(Copies.class, "Two files could not be compared", e);
            return false;
        }
    }

    /** The last sample of a file that was cut short may be torn. */
    private static boolean beginAlike(Signal one, Signal other) {
        return IntStream.range(0, Math.min(one.size(), other.size()) - 1)
                .allMatch(i -> Double.compare(one.get(i), other.get(i)) == 0);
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
