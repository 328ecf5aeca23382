package org.lungbench.study.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.Shard;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.core.internal.shared.Batch;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.review.Review;
import org.lungbench.core.units.Numbers;
import org.lungbench.study.Study;
import org.lungbench.study.StudyResults;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredAnalysis;
import org.lungbench.study.internal.stored.StoredRecording;

/** Brings a study's results up to date, and gathers them. */
public final class Runner {
    private final StudyFile study;
    private final Path folder;
    private final Cohort cohort;
    private final ResultStore store;
    private final Shard shard;
    private final Job.Context context;
    private final List<StoredRecording> recordings;
    private final List<Review> reviews = new ArrayList<>();
    private final int[] own;
    private final List<String> moves = new ArrayList<>();

    /** The results that this runner has found current or made, by the recording's index, so that none is read twice. */
    private final Map<Integer, List<Gathering.Outcome>> current = new ConcurrentHashMap<>();

    public Runner(StudyFile study, Progress progress) throws LungbenchException {
        this(study, ResultStore.FILES, Shard.WHOLE, progress);
    }

    public Runner(StudyFile study, ResultStore store, Shard shard, Progress progress) throws LungbenchException {
        this.study = study;
        this.store = store;
        this.shard = shard;
        folder = study.folder();
        cohort = study.read();
        context =
                new Job.Context(folder, cohort, new Checksums(), new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
        recordings = cohort.getRecording().stream()
                .filter(each -> each.getExcluded().isEmpty())
                .toList();
        if (cohort.getAnalysis().isEmpty()) {
            throw lacking("analysis", Remedy.command("study analysis", "adds one"));
        }
        if (recordings.isEmpty()) {
            throw lacking("recordings", Remedy.command("study add", "adds them"));
        }
        own = IntStream.range(0, recordings.size()).filter(shard::has).toArray();
        moves.addAll(new Locator(folder, cohort, context.checksums(), progress)
                .follow(IntStream.of(own).mapToObj(recordings::get).collect(Collectors.toSet())::contains));
        // This also makes EMF's lists, which two threads must not do at once.
        for (StoredRecording each : recordings) {
            reviews.add(StoredReviews.read(cohort, each));
        }
    }

    private InputException lacking(String what, Remedy remedy) {
        return new InputException(folder, Gathering.SET_UP, "the study has no " + what + " yet", remedy);
    }

    /** Stores the new paths of recordings that have moved. Nothing else here changes {@code study.xml}. */
    public void storeMoves() throws LungbenchException {
        if (!moves.isEmpty()) {
            study.edit(latest -> new Locator(folder, latest, context.checksums(), Progress.NONE).follow(each -> true));
        }
    }

    /** Lets the report tell of moves that were found before. */
    public void tellOf(List<String> earlier) {
        moves.addAll(earlier);
    }

    private Job job(int index) {
        return new Job(context, recordings.get(index), reviews.get(index));
    }

    private List<StoredAnalysis> analysesOf(int index) {
        return Edits.analysesOf(cohort, recordings.get(index));
    }

    private static PropertyFile shards(Path study) {
        return new PropertyFile(study.resolve("results").resolve("shards.properties"), 1);
    }

    static boolean isInstalled(StoredAnalysis analysis) {
        return Analysis.POINT.ids().contains(analysis.getMethod());
    }

    /** Analyses what has no current result in its shard. */
    public Study.Tally run(int threads, Progress progress) throws LungbenchException {
        if (shard.count() > 1) {
            shards(folder).write(Map.of("count", String.valueOf(shard.count())));
        }
        AtomicInteger analysed = new AtomicInteger();
        List<Gathering.Outcome> all = new ArrayList<>();
        Batch.run(
                IntStream.of(own)
                        .mapToObj(k -> folder.resolve(recordings.get(k).getPath()))
                        .toList(),
                threads,
                progress,
                (index, part) -> {
                    Job job = job(own[index]);
                    List<Gathering.Outcome> outcomes = new ArrayList<>();
                    for (StoredAnalysis analysis : analysesOf(own[index])) {
                        Optional<ResultFile.Kept> kept = findCurrent(job, analysis);
                        if (kept.isEmpty()) {
                            kept = Optional.of(job.analyse(analysis, part));
                            analysed.incrementAndGet();
                            store.put(job.resultFile(folder, analysis), kept.get());
                        }
                        outcomes.add(outcome(job, analysis, kept.get(), true));
                    }
                    current.put(own[index], outcomes);
                    return outcomes;
                },
                all::addAll);
        return new Study.Tally(
                analysed.get(),
                all.size() - analysed.get(),
                all.stream().flatMap(each -> each.failure().stream()).toList());
    }

    private Optional<ResultFile.Kept> findCurrent(Job job, StoredAnalysis analysis) throws InputException {
        Predicate<ResultFile.Kept> isCurrent =
                each -> !each.retry() && job.staleness(each, analysis).isEmpty();
        Optional<ResultFile.Kept> good = store.find(job.resultFile(folder, analysis), isCurrent);
        return good.isPresent()
                ? good
                : store.find(job.resultFile(folder, analysis).ofFailure(), isCurrent);
    }

    /**
     * Lets the last good result stand in for a run that failed through no fault of the data.
     *
     * @param strict whether that result must follow the present decisions and versions, so that it suits the others
     */
    private Gathering.Outcome outcome(Job job, StoredAnalysis analysis, ResultFile.Kept kept, boolean strict)
            throws InputException {
        StudyResults.Entry entry = job.entry(analysis, kept.result());
        Optional<ResultFile.Kept> earlier = kept.retry()
                ? store.find(
                        job.resultFile(folder, analysis),
                        each -> each.result().failure().isEmpty() && (!strict || job.followsDecisions(each, analysis)))
                : Optional.empty();
        return earlier.map(each -> each.result()
                        .with(Finding.warning(
                                Gathering.STALE, "This result is not current, because the last run failed.")))
                .map(result -> new Gathering.Outcome(job.entry(analysis, result), Optional.empty(), Optional.of(entry)))
                .orElseGet(() -> new Gathering.Outcome(entry, Optional.empty(), Optional.empty()));
    }

    /** Takes over the results of another copy of the study, wherever they are better than those here. */
    public void adopt(Path copy) throws LungbenchException {
        new StudyFile(copy).read();
        Map<String, String> dealt = shards(copy).read();
        if (!dealt.isEmpty()) {
            shards(folder).write(dealt);
        }
        for (int index = 0; index < recordings.size(); index++) {
            Job job = job(index);
            for (StoredAnalysis analysis : analysesOf(index)) {
                Optional<ResultFile.Kept> theirs = best(copy, job, analysis);
                if (worth(theirs, job, analysis) > worth(best(folder, job, analysis), job, analysis)) {
                    store.put(job.resultFile(folder, analysis), theirs.orElseThrow());
                }
            }
        }
    }

    /** Returns the stored result or the stored failure, whichever is worth more. */
    private static Optional<ResultFile.Kept> best(Path home, Job job, StoredAnalysis analysis) throws InputException {
        Optional<ResultFile.Kept> good = job.resultFile(home, analysis).read();
        Optional<ResultFile.Kept> failed =
                job.resultFile(home, analysis).ofFailure().read();
        return good.isEmpty() || failed.isPresent() && worth(failed, job, analysis) > worth(good, job, analysis)
                ? failed
                : good;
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
    public GatheredResults collect(boolean whole, Progress progress) throws LungbenchException {
        List<Integer> missing = Collections.synchronizedList(new ArrayList<>());
        List<List<Gathering.Outcome>> outcomes = Parallel.map(recordings.size(), 0, progress, index -> {
            List<Gathering.Outcome> found = new ArrayList<>(current.getOrDefault(index, List.of()));
            for (StoredAnalysis analysis : found.isEmpty() ? analysesOf(index) : List.<StoredAnalysis>of()) {
                found.add(stored(job(index), analysis, whole, () -> missing.add(index)));
            }
            return found;
        });
        if (!missing.isEmpty()
                && (whole
                        || missing.size()
                                == outcomes.stream().mapToInt(List::size).sum())) {
            throw incomplete(new TreeSet<>(missing));
        }
        Gathering gathering = new Gathering(cohort, recordings);
        for (int index = 0; index < recordings.size(); index++) {
            gathering.add(recordings.get(index), reviews.get(index), job(index).hasChanged(), outcomes.get(index));
        }
        if (whole) {
            gathering.requireOneVersion(folder);
        }
        return gathering.results(moves);
    }

    private Gathering.Outcome stored(Job job, StoredAnalysis analysis, boolean whole, Runnable isMissing)
            throws InputException {
        Optional<ResultFile.Kept> kept = best(folder, job, analysis);
        Optional<Job.Staleness> staleness = kept.flatMap(each -> job.staleness(each, analysis));
        if (kept.isPresent() && !(whole && staleness.equals(Optional.of(Job.Staleness.INPUTS)))) {
            return staleness.isEmpty() || kept.get().retry()
                    ? outcome(job, analysis, kept.get(), whole)
                    : new Gathering.Outcome(job.entry(analysis, kept.get().result()), staleness, Optional.empty());
        }
        if (!isInstalled(analysis)) {
            return outcome(job, analysis, job.analyse(analysis, Progress.NONE), whole);
        }
        isMissing.run();
        Result none = Result.builder()
                .fail(Gathering.STALE, "there is no stored result", Remedy.command("study run", "makes it"))
                .build(analysis.getMethod(), Provenance.NONE);
        return new Gathering.Outcome(job.entry(analysis, none), Optional.empty(), Optional.empty());
    }

    private InputException incomplete(Set<Integer> missing) throws InputException {
        String dealt = shards(folder).read().getOrDefault("count", "");
        String shards = dealt.matches("[1-9]\\d{0,4}")
                ? "; missing: shard "
                        + missing.stream()
                                .map(index -> Shard.of(index, Integer.parseInt(dealt)))
                                .distinct()
                                .sorted(Comparator.comparingInt(Shard::number))
                                .map(Shard::toString)
                                .collect(Collectors.joining(", "))
                : "";
        return new InputException(
                folder,
                Gathering.STALE,
                "there are no current results for " + Numbers.count(missing.size(), "recording") + ", such as "
                        + recordings.get(missing.iterator().next()).getPath() + shards,
                Remedy.command("study run", "makes them"));
    }

    /** Analyses each recording again for the sake of its figures, unless that would not give its stored result. */
    public void details(StudyResults results, Progress progress, Consumer<Result> each) throws LungbenchException {
        Map<String, Integer> byPath = IntStream.range(0, recordings.size())
                .boxed()
                .collect(Collectors.toMap(index -> recordings.get(index).getPath(), index -> index));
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
                    return isInstalled(analysis) && findCurrent(job, analysis).isPresent()
                            ? job.analyse(analysis, part).result()
                            : entry.result();
                },
                each);
    }
}
