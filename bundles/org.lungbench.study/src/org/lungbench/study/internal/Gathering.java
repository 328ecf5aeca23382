package org.lungbench.study.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.lungbench.core.InputException;
import org.lungbench.core.Release;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;
import org.lungbench.core.units.Numbers;
import org.lungbench.study.StudyResults;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredAnalysis;
import org.lungbench.study.internal.stored.StoredRecording;

/** Puts the results of a study's recordings together, and says what a reader of them must know. */
final class Gathering {

    /**
     * What a report has of one analysis of one recording.
     *
     * @param staleness of the result that was taken from the stored ones
     * @param failed the run that failed, if an earlier result stands in for it
     */
    record Outcome(StudyResults.Entry entry, Optional<Job.Staleness> staleness, Optional<StudyResults.Entry> failed) {
        Optional<Report.Failure> failure() {
            return GatheredResults.failure(failed.orElse(entry));
        }
    }

    /** A stored result is not what a run would give now. */
    static final Cause STALE = Cause.of("not current");

    /** The study asks for something that it does not have. */
    static final Cause SET_UP = Cause.of("study set-up");

    private static final Cause MISSING_PLUGIN = Cause.of("missing plug-in");
    private static final Cause COPY = Cause.of("copy");
    private static final Remedy RENEWAL = Remedy.command("study run", "renews them");

    private final Cohort cohort;
    private final List<Outcome> outcomes = new ArrayList<>();
    private final Map<String, Review> reviews = new HashMap<>();
    /** Each warning, with the path of the recording that it is about, or an empty text. */
    private final Map<Finding, String> warnings = new TreeMap<>(Comparator.comparing(Finding::text));

    /** Takes the recordings that count. */
    Gathering(Cohort cohort, List<StoredRecording> recordings) {
        this.cohort = cohort;
        for (StoredAnalysis each : cohort.getAnalysis()) {
            if (!Runner.isInstalled(each)) {
                warn(
                        MISSING_PLUGIN,
                        "The method " + each.getMethod()
                                + " is not installed; its stored results are used where they are current.");
            }
            if (recordings.stream().noneMatch(recording -> Edits.takes(each.getRecordings(), recording.getPath()))) {
                warn(
                        SET_UP,
                        "The analysis " + each.getId() + " takes no recording, because no path holds '"
                                + each.getRecordings() + "'.");
            }
        }
        List<StoredRecording> untaken = recordings.stream()
                .filter(each -> Edits.analysesOf(cohort, each).isEmpty())
                .toList();
        if (!untaken.isEmpty()) {
            warn(
                    SET_UP,
                    "No analysis takes " + Numbers.count(untaken.size(), "recording") + ", such as "
                            + untaken.get(0).getPath() + ".");
        }
        Copies.byChecksum(cohort)
                .values()
                .forEach(alike -> alike.stream()
                        .forEach(each -> Copies.twins(alike, each).forEach(twin -> warnOfTwin(each, twin))));
    }

    private void warn(Cause cause, String text, Remedy... remedies) {
        warnings.put(Finding.warning(cause, text, remedies), "");
    }

    private void warnOf(String path, Cause cause, String predicate) {
        warnings.put(Finding.warning(cause, path + predicate), path);
    }

    private void warnOfTwin(StoredRecording recording, StoredRecording twin) {
        if (recording.isAgain()
                && recording.getExcluded().isEmpty()
                && twin.getExcluded().isEmpty()) {
            warnOf(recording.getPath(), COPY, " was restored, and counts although it is " + Copies.reason(twin) + ".");
        } else if (recording.isCopy() && !twin.getExcluded().isEmpty() && !twin.isCopy()) {
            warnOf(
                    recording.getPath(),
                    COPY,
                    " is left out as " + Copies.reason(twin) + ", which is excluded (" + twin.getExcluded()
                            + "). If the recording is sound, restore one of them.");
        }
    }

    void add(StoredRecording recording, Review review, boolean hasChanged, List<Outcome> own) throws UsageException {
        outcomes.addAll(own);
        String path = recording.getPath();
        reviews.put(path, review);
        if (hasChanged && own.stream().anyMatch(each -> each.failure().isEmpty())) {
            warnOf(
                    path,
                    Cause.FILE,
                    " has changed since it was added, and is used as it is now; adding that file again accepts it.");
        }
        review.analysesOutside(Edits.analysisIds(cohort))
                .forEach(id -> warnOf(
                        path,
                        Cause.EXCLUDED,
                        " has rows excluded for the analysis '" + id
                                + "', which the study does not have. They count in every other."));
        List<Result> results = own.stream().map(each -> each.entry().result()).toList();
        List<Row> rows = results.stream().flatMap(each -> each.rows().stream()).toList();
        Optional<Result> withRows =
                results.stream().filter(each -> !each.rows().isEmpty()).findFirst();
        if (withRows.isPresent()) {
            Exclusions.parse(review.excludedTimes(Review.EVERY_ANALYSIS))
                    .unmatched(rows, withRows.get().provenance())
                    .forEach(warning -> warnings.put(warning.after(path + " has an exclusion without effect. "), path));
        }
        results.stream()
                .filter(each -> Analysis.POINT.ids().contains(each.method()))
                .flatMap(each -> each.provenance().missingPlugins().stream())
                .forEach(bundle -> warn(
                        MISSING_PLUGIN,
                        "The plug-in " + bundle
                                + " is not installed; the stored results that it made are kept,"
                                + " and used where they are current."));
    }

    /** Checks that the results come from one version of each bundle, unless all are current. */
    void requireOneVersion(Path folder) throws InputException {
        if (outcomes.stream().allMatch(each -> each.staleness().isEmpty())) {
            return;
        }
        Map<String, String> versions = new HashMap<>();
        for (Outcome outcome : outcomes) {
            for (Map.Entry<String, String> bundle :
                    outcome.entry().result().provenance().plugins().entrySet()) {
                String other = versions.putIfAbsent(bundle.getKey(), bundle.getValue());
                if (other != null && !other.equals(bundle.getValue())) {
                    throw new InputException(
                            folder,
                            STALE,
                            "its results were made with two versions of " + bundle.getKey() + ", " + other + " and "
                                    + bundle.getValue(),
                            RENEWAL);
                }
            }
        }
    }

    /** Returns the study with all that was added, and with what is to be said of files that have moved. */
    GatheredResults results(List<String> moves) {
        moves.forEach(each -> warn(Cause.of("moved"), each));
        Map<String, Integer> stale = new TreeMap<>();
        outcomes.forEach(each -> each.staleness()
                .ifPresent(staleness -> stale.merge(
                        "made by "
                                + Release.of(each.entry().result().provenance().plugins())
                                + (staleness == Job.Staleness.INPUTS
                                        ? ", from a recording, a setting or a file that has changed since"
                                        : ", with other versions of its bundles than are installed")
                                + ". They are reported as they were stored.",
                        1,
                        Integer::sum)));
        List<StudyResults.Entry> failed =
                outcomes.stream().flatMap(each -> each.failed().stream()).toList();
        if (!failed.isEmpty()) {
            stale.put(
                    "the last run failed, as for " + failed.get(0).recording()
                            + ". The tables have the last good results.",
                    failed.size());
        }
        stale.forEach((how, count) -> warn(
                STALE,
                Numbers.count(count, "stored result") + (count == 1 ? " is" : " are") + " not current: " + how,
                RENEWAL));
        return new GatheredResults(
                cohort, reviews, outcomes.stream().map(Outcome::entry).toList(), failed, warnings);
    }
}
