package org.lungbench.study.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lungbench.core.Batch;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.Release;
import org.lungbench.core.Shard;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.study.Study;
import org.lungbench.study.StudyResults;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredAnalysis;
import org.lungbench.study.internal.stored.StoredRecording;
import org.lungbench.study.internal.stored.StoredSubject;

/** Brings a study's results up to date, and gathers them. It never changes {@code study.xml}. */
public final class Runner {
    private final Path folder;
    private final Cohort cohort;
    private final ResultStore store;
    private final Map<String, StoredSubject> subjects;
    private final List<StoredAnalysis> analyses;
    private final List<StoredRecording> recordings;
    private final Map<String, String> checksums = new ConcurrentHashMap<>();

    /** The results that this runner has found current or made, by the recording's index, so that none is read twice. */
    private final Map<Integer, List<StudyResults.Entry>> current = new ConcurrentHashMap<>();

    public Runner(StudyFile study) throws LungbenchException {
        this(study, ResultStore.FILES);
    }

    public Runner(StudyFile study, ResultStore store) throws LungbenchException {
        this.store = store;
        folder = study.folder();
        cohort = study.read();
        subjects = cohort.getSubject().stream().collect(Collectors.toMap(StoredSubject::getId, each -> each));
        analyses = List.copyOf(cohort.getAnalysis());
        recordings = cohort.getRecording().stream()
                .filter(each -> each.getExcluded().isEmpty())
                .toList();
        if (analyses.isEmpty() || recordings.isEmpty()) {
            throw new InputException(
                    folder,
                    analyses.isEmpty()
                            ? "the study has no analysis yet; lungbench study analysis adds one"
                            : "the study has no recordings yet; lungbench study add adds them");
        }
        // EMF makes a list when it is first asked for, which two threads must not do at once.
        analyses.forEach(StoredAnalysis::getSet);
    }

    private Job job(StoredRecording recording) {
        return new Job(folder, recording, Objects.requireNonNull(subjects.get(recording.getSubject())), checksums);
    }

    private List<StoredAnalysis> analysesOf(StoredRecording recording) {
        return analyses.stream()
                .filter(each -> RecordingChoice.of(each).takes(recording.getPath()))
                .toList();
    }

    private static PropertyFile shards(Path study) {
        return new PropertyFile(study.resolve("results").resolve("shards.properties"), 1);
    }

    private static boolean isInstalled(StoredAnalysis analysis) {
        return Analysis.POINT.ids().contains(analysis.getMethod());
    }

    private static boolean needsMissingPlugin(Optional<ResultFile.Kept> stored) {
        return stored.filter(
                        each -> !each.result().provenance().missingPlugins().isEmpty())
                .isPresent();
    }

    public Study.Tally run(Shard shard, int threads, Progress progress) throws LungbenchException {
        if (shard.count() > 1) {
            shards(folder).write(Map.of("count", String.valueOf(shard.count())));
        }
        int[] own = IntStream.range(0, recordings.size()).filter(shard::has).toArray();
        AtomicInteger analysed = new AtomicInteger();
        List<Report.Failure> failures = new ArrayList<>();
        Batch.run(
                IntStream.of(own)
                        .mapToObj(k -> folder.resolve(recordings.get(k).getPath()))
                        .toList(),
                threads,
                progress,
                (index, part) -> {
                    Job job = job(recordings.get(own[index]));
                    List<StudyResults.Entry> entries = new ArrayList<>();
                    for (StoredAnalysis analysis : analysesOf(recordings.get(own[index]))) {
                        Optional<ResultFile.Kept> kept = store.find(
                                job.resultFile(analysis),
                                each -> !each.retry()
                                        && job.staleness(each, analysis).isEmpty());
                        if (kept.isEmpty()) {
                            kept = Optional.of(job.analyse(analysis, part));
                            analysed.incrementAndGet();
                            // Without its plug-in, an earlier result cannot be made again, so it is not replaced.
                            if (isInstalled(analysis)
                                    && !(kept.get().retry()
                                            && needsMissingPlugin(
                                                    job.resultFile(analysis).read()))) {
                                store.put(job.resultFile(analysis), kept.get());
                            }
                        }
                        entries.add(job.entry(analysis, kept.get().result().withoutFigures()));
                    }
                    current.put(own[index], entries);
                    return entries;
                },
                entries -> entries.forEach(each -> Findings.failure(each).ifPresent(failures::add)));
        return new Study.Tally(
                analysed.get(),
                IntStream.of(own).map(k -> analysesOf(recordings.get(k)).size()).sum() - analysed.get(),
                failures);
    }

    /** Takes over the results of another copy of the study, wherever they are better than those here. */
    public void adopt(Path copy) throws LungbenchException {
        new StudyFile(copy).read();
        Map<String, String> dealt = shards(copy).read();
        if (!dealt.isEmpty()) {
            shards(folder).write(dealt);
        }
        for (StoredRecording recording : recordings) {
            Job job = job(recording);
            for (StoredAnalysis analysis : analysesOf(recording)) {
                Optional<ResultFile.Kept> theirs = ResultFile.of(copy, analysis.getId(), recording.getPath())
                        .read();
                if (worth(theirs, job, analysis)
                        > worth(job.resultFile(analysis).read(), job, analysis)) {
                    job.resultFile(analysis).write(theirs.orElseThrow());
                }
            }
        }
    }

    /** A current result is worth most, then one of another release, then a failure to retry, and any other nothing. */
    private static int worth(Optional<ResultFile.Kept> stored, Job job, StoredAnalysis analysis) {
        Optional<Job.Staleness> staleness = stored.flatMap(each -> job.staleness(each, analysis));
        if (stored.isEmpty() || staleness.equals(Optional.of(Job.Staleness.INPUTS))) {
            return 0;
        }
        return stored.get().retry() ? 1 : staleness.isPresent() ? 2 : 3;
    }

    /**
     * Gathers the stored results, and warns of those that are not current.
     *
     * @param whole whether each must be there, from the present inputs, and all from the same versions
     */
    public Findings collect(boolean whole, Progress progress) throws LungbenchException {
        Gathering gathering = new Gathering(whole);
        List<StudyResults.Entry> entries = Parallel.map(recordings.size(), 0, progress, gathering::of).stream()
                .flatMap(List::stream)
                .toList();
        if (!gathering.missing.isEmpty() && (whole || gathering.found.get() == 0)) {
            throw incomplete(gathering.missing);
        }
        if (whole && !gathering.stale.isEmpty()) {
            requireOneVersion(entries);
        }
        gathering.stale.forEach((how, count) -> gathering.warnings.add(
                Numbers.count(count, "stored result") + (count == 1 ? " is" : " are") + " not current: " + how
                        + ". They are reported as they were stored; lungbench study run renews them."));
        return new Findings(cohort, entries, gathering.warnings);
    }

    /** What one collection has met so far. */
    private final class Gathering {
        private final boolean whole;
        private final Set<Integer> missing = new ConcurrentSkipListSet<>();
        private final Set<String> warnings = new ConcurrentSkipListSet<>();
        private final Map<String, Integer> stale = new ConcurrentSkipListMap<>();
        private final AtomicInteger found = new AtomicInteger();

        Gathering(boolean whole) {
            this.whole = whole;
            analyses.stream()
                    .filter(each -> !isInstalled(each))
                    .forEach(each -> warnings.add("The method " + each.getMethod()
                            + " is not installed; its stored results are used where they are current."));
            analyses.stream()
                    .filter(each -> recordings.stream()
                            .noneMatch(recording -> RecordingChoice.of(each).takes(recording.getPath())))
                    .forEach(each -> warnings.add("The analysis " + each.getId()
                            + " takes no recording, because no path holds '" + each.getRecordings() + "'."));
            List<StoredRecording> untaken = recordings.stream()
                    .filter(each -> analysesOf(each).isEmpty())
                    .toList();
            if (!untaken.isEmpty()) {
                warnings.add("No analysis takes " + Numbers.count(untaken.size(), "recording") + ", such as "
                        + untaken.get(0).getPath() + ".");
            }
        }

        List<StudyResults.Entry> of(int index) throws LungbenchException {
            Job job = job(recordings.get(index));
            if (job.hasChanged()) {
                warnings.add(recordings.get(index).getPath()
                        + " has changed since it was added, and is used as it is now; adding it again accepts that.");
            }
            List<StudyResults.Entry> entries = new ArrayList<>(current.getOrDefault(index, List.of()));
            for (StoredAnalysis analysis :
                    entries.isEmpty() ? analysesOf(recordings.get(index)) : List.<StoredAnalysis>of()) {
                entries.add(job.entry(analysis, stored(job, analysis, index)));
            }
            entries.stream()
                    .filter(entry ->
                            Analysis.POINT.ids().contains(entry.result().method()))
                    .flatMap(entry -> entry.result().provenance().missingPlugins().stream())
                    .forEach(bundle -> warnings.add("The plug-in " + bundle
                            + " is not installed; the stored results that it made are"
                            + " kept, and used where they are current."));
            return entries;
        }

        private Result stored(Job job, StoredAnalysis analysis, int index) throws LungbenchException {
            Optional<ResultFile.Kept> kept = job.resultFile(analysis).read();
            Optional<Job.Staleness> staleness = kept.flatMap(each -> job.staleness(each, analysis));
            boolean otherInputs = staleness.equals(Optional.of(Job.Staleness.INPUTS));
            if (kept.isEmpty() || whole && otherInputs) {
                if (!isInstalled(analysis)) {
                    return job.analyse(analysis, Progress.NONE).result();
                }
                missing.add(index);
                return Result.builder()
                        .fail("there is no stored result; lungbench study run makes it")
                        .build(analysis.getMethod(), Provenance.NONE);
            }
            found.incrementAndGet();
            if (staleness.isPresent()) {
                stale.merge(
                        "made by " + Release.of(kept.get().result().provenance().plugins())
                                + (otherInputs
                                        ? ", from a recording, a setting or a file that has changed since"
                                        : ", with other versions of its bundles than are installed"),
                        1,
                        Integer::sum);
            }
            return kept.get().result();
        }
    }

    private void requireOneVersion(List<StudyResults.Entry> entries) throws InputException {
        Map<String, String> versions = new HashMap<>();
        for (StudyResults.Entry entry : entries) {
            for (Map.Entry<String, String> bundle :
                    entry.result().provenance().plugins().entrySet()) {
                String other = versions.putIfAbsent(bundle.getKey(), bundle.getValue());
                if (other != null && !other.equals(bundle.getValue())) {
                    throw new InputException(
                            folder,
                            "its results were made with two versions of " + bundle.getKey() + ", " + other + " and "
                                    + bundle.getValue() + "; lungbench study run renews those that are not current");
                }
            }
        }
    }

    private InputException incomplete(Set<Integer> missing) throws InputException {
        String dealt = shards(folder).read().getOrDefault("count", "");
        String cure = dealt.matches("[1-9]\\d{0,4}")
                ? "missing: shard "
                        + missing.stream()
                                .map(index -> Shard.of(index, Integer.parseInt(dealt)))
                                .distinct()
                                .sorted(Comparator.comparingInt(Shard::number))
                                .map(Shard::toString)
                                .collect(Collectors.joining(", "))
                : "lungbench study run makes them";
        return new InputException(
                folder,
                "there are no current results for " + Numbers.count(missing.size(), "recording") + ", such as "
                        + recordings.get(missing.iterator().next()).getPath() + "; " + cure);
    }

    /** Analyses each recording again for the sake of its figures, unless that would not give its stored result. */
    public void details(StudyResults results, Progress progress, Consumer<Result> each) throws LungbenchException {
        Map<String, StoredRecording> byPath =
                recordings.stream().collect(Collectors.toMap(StoredRecording::getPath, recording -> recording));
        List<StudyResults.Entry> shown = results.entries().stream()
                .filter(entry -> entry.result().failure().isEmpty()
                        || !entry.result().rows().isEmpty())
                .toList();
        Batch.run(
                shown.stream().map(entry -> folder.resolve(entry.recording())).toList(),
                0,
                progress,
                (index, part) -> {
                    StudyResults.Entry entry = shown.get(index);
                    StoredAnalysis analysis = Edits.step(cohort, entry.analysis());
                    Job job = job(Objects.requireNonNull(byPath.get(entry.recording())));
                    return isInstalled(analysis)
                                    && job.resultFile(analysis)
                                            .read()
                                            .filter(kept -> job.staleness(kept, analysis)
                                                    .isEmpty())
                                            .isPresent()
                            ? job.analyse(analysis, part).result()
                            : entry.result();
                },
                each);
    }
}
