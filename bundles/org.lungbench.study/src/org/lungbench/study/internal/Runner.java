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
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lungbench.cli.Command;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.Shard;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.internal.shared.Batch;
import org.lungbench.core.internal.shared.PropertyFile;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Person;
import org.lungbench.study.internal.stored.Source;
import org.lungbench.study.internal.stored.Step;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Brings a study's results up to date, and gathers them. It never changes {@code study.xml}. */
public final class Runner {
    private final Path folder;
    private final Cohort cohort;
    private final Map<String, Person> people;
    private final List<Step> steps;
    private final List<Source> sources;
    private final Map<String, String> installed = new HashMap<>();
    private final Map<String, String> checksums = new ConcurrentHashMap<>();

    /** What a run did. */
    public record Tally(int analysed, int reused, List<Report.Failure> failures) {}

    public Runner(StudyFile study) throws LungbenchException {
        folder = study.folder();
        cohort = study.read();
        people = cohort.getSubject().stream().collect(Collectors.toMap(Person::getId, each -> each));
        steps = List.copyOf(cohort.getAnalysis());
        sources = cohort.getRecording().stream()
                .filter(each -> each.getExcluded().isEmpty())
                .toList();
        if (steps.isEmpty() || sources.isEmpty()) {
            throw new InputException(
                    folder,
                    steps.isEmpty()
                            ? "the study has no analysis yet; lungbench study analysis adds one"
                            : "the study has no recordings yet; lungbench study add adds them");
        }
        // EMF makes a list when it is first asked for, which two threads must not do at once.
        steps.forEach(Step::getSet);
        for (Bundle bundle :
                FrameworkUtil.getBundle(Command.class).getBundleContext().getBundles()) {
            installed.put(bundle.getSymbolicName(), bundle.getVersion().toString());
        }
    }

    private Job job(Source source) {
        return new Job(folder, source, Objects.requireNonNull(people.get(source.getSubject())), checksums);
    }

    private List<Path> files(List<Source> some) {
        return some.stream().map(source -> folder.resolve(source.getPath())).toList();
    }

    private static PropertyFile shards(Path study) {
        return new PropertyFile(study.resolve("results").resolve("shards.properties"), 1);
    }

    public Tally run(Shard shard, int threads, Progress progress) throws LungbenchException {
        if (shard.count() > 1) {
            shards(folder).write(Map.of("count", String.valueOf(shard.count())));
        }
        List<Source> own = IntStream.range(0, sources.size())
                .filter(shard::has)
                .mapToObj(sources::get)
                .toList();
        AtomicInteger analysed = new AtomicInteger();
        List<Report.Failure> failures = new ArrayList<>();
        Batch.run(
                files(own),
                threads,
                progress,
                (index, part) -> {
                    Job job = job(own.get(index));
                    List<Report.Failure> failed = new ArrayList<>();
                    for (Step step : steps) {
                        Optional<ResultFile.Kept> kept = job.current(job.resultFile(step), step, installed)
                                .filter(each -> !each.retry());
                        if (kept.isEmpty()) {
                            kept = Optional.of(job.analyse(step, part));
                            analysed.incrementAndGet();
                            // Without its plug-in, an earlier result cannot be made again, so it is not replaced.
                            if (Analysis.POINT.ids().contains(step.getMethod())) {
                                job.resultFile(step).write(kept.get());
                            }
                        }
                        Findings.failure(new Findings.Finding(
                                        own.get(index), step, kept.get().result()))
                                .ifPresent(failed::add);
                    }
                    return failed;
                },
                failures::addAll);
        return new Tally(analysed.get(), own.size() * steps.size() - analysed.get(), failures);
    }

    /** Takes over the current results from another copy of the study. */
    public void adopt(Path copy) throws LungbenchException {
        new StudyFile(copy).read();
        Map<String, String> dealt = shards(copy).read();
        if (!dealt.isEmpty()) {
            shards(folder).write(dealt);
        }
        for (Source source : sources) {
            Job job = job(source);
            for (Step step : steps) {
                Optional<ResultFile.Kept> theirs =
                        job.current(ResultFile.of(copy, step.getId(), source.getPath()), step, installed);
                if (theirs.isPresent()
                        && job.current(job.resultFile(step), step, installed)
                                .filter(kept -> !kept.retry())
                                .isEmpty()) {
                    job.resultFile(step).write(theirs.get());
                }
            }
        }
    }

    /** Gathers the results, or says which are missing. */
    public Findings collect(Progress progress) throws LungbenchException {
        Set<Integer> missing = new ConcurrentSkipListSet<>();
        Set<String> warnings = new ConcurrentSkipListSet<>();
        List<List<Findings.Finding>> all = Parallel.map(sources.size(), 0, progress, index -> {
            Source source = sources.get(index);
            Job job = job(source);
            List<Findings.Finding> found = new ArrayList<>();
            if (job.hasChanged()) {
                warnings.add(
                        source.getPath() + " has changed since it was added, and is used as it is now; adding it again"
                                + " accepts that.");
            }
            for (Step step : steps) {
                Optional<ResultFile.Kept> kept = job.current(job.resultFile(step), step, installed);
                if (!Analysis.POINT.ids().contains(step.getMethod())) {
                    warnings.add("The method " + step.getMethod()
                            + " is not installed; its stored results are used where they are current.");
                    kept = kept.or(() -> Optional.of(job.analyse(step, Progress.NONE)));
                }
                kept.ifPresentOrElse(
                        each -> found.add(new Findings.Finding(source, step, each.result())), () -> missing.add(index));
            }
            return found;
        });
        if (!missing.isEmpty()) {
            throw incomplete(missing);
        }
        return new Findings(cohort, all.stream().flatMap(List::stream).toList(), List.copyOf(warnings));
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
                        + sources.get(missing.iterator().next()).getPath() + "; " + cure);
    }

    /** Analyses each recording again, for the sake of its figures. */
    public void details(Findings findings, Progress progress, Consumer<Result> each) throws LungbenchException {
        List<Findings.Finding> shown = findings.all().stream()
                .filter(finding -> finding.result().failure().isEmpty()
                        || !finding.result().rows().isEmpty())
                .toList();
        Batch.run(
                files(shown.stream().map(Findings.Finding::source).toList()),
                0,
                progress,
                (index, part) -> {
                    Findings.Finding finding = shown.get(index);
                    return Analysis.POINT.ids().contains(finding.step().getMethod())
                            ? job(finding.source())
                                    .analyse(finding.step(), part)
                                    .result()
                            : finding.result();
                },
                each);
    }
}
