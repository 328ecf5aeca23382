package org.lungbench.study.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;
import org.lungbench.study.StudyTable;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Pair;
import org.lungbench.study.internal.stored.StoredAnalysis;

/** A study with its results, from which its report is made. */
public final class GatheredResults implements StudyResults {
    /** What has one result, by the rule of the analysis's method. */
    record Key(String analysis, String subject, String condition) {}

    private final Cohort cohort;
    private final Map<String, Review> reviews;
    private final List<Entry> entries;

    /** The runs that failed, for which earlier results stand among the entries. */
    private final List<Entry> failedRuns;

    private final Map<Finding, String> warnings;
    private final Map<Key, Result> combined = new LinkedHashMap<>();
    private final List<Measure> verdicts = new ArrayList<>();
    private final List<Measure> chosen = new ArrayList<>();
    private final List<List<Measure>> comparisons = new ArrayList<>();

    GatheredResults(
            Cohort cohort,
            Map<String, Review> reviews,
            List<Entry> entries,
            List<Entry> failedRuns,
            Map<Finding, String> known) {
        this.reviews = reviews;
        this.failedRuns = failedRuns;
        this.cohort = cohort;
        this.entries = List.copyOf(entries);
        warnings = new LinkedHashMap<>(known);
        entries.stream()
                .filter(entry -> entry.result().failure().isEmpty())
                .collect(Collectors.groupingBy(
                        entry -> new Key(entry.analysis(), entry.subject(), entry.condition()),
                        LinkedHashMap::new,
                        Collectors.mapping(Entry::result, Collectors.toList())))
                .forEach((key, own) -> combined.put(key, Combination.apply(own)));
        Map<String, Measure> byName = new LinkedHashMap<>();
        for (StoredAnalysis analysis : cohort.getAnalysis()) {
            List<Row> summaries = combined.entrySet().stream()
                    .filter(each -> each.getKey().analysis().equals(analysis.getId()))
                    .map(each -> each.getValue().summary())
                    .toList();
            Measures own = new Measures(cohort.getName(), analysis, entries, summaries);
            Stream.concat(own.numbers().stream(), own.verdicts().stream())
                    .forEach(each -> byName.put(each.name(), each));
            chosen.addAll(own.chosen(this::warn));
            verdicts.addAll(own.verdicts());
        }
        for (Pair pair : cohort.getComparison()) {
            List<String> names = List.of(pair.getName(), pair.getValue());
            List<Measure> both =
                    names.stream().filter(byName::containsKey).map(byName::get).toList();
            if (both.size() < names.size()) {
                warn(String.join(" and ", names) + " cannot be compared; the measures are "
                        + String.join(", ", byName.keySet()) + ".");
            } else if (verdicts.contains(both.get(0)) != verdicts.contains(both.get(1))) {
                warn(String.join(" and ", names)
                        + " cannot be compared, because one is a number and the other a verdict.");
            } else {
                comparisons.add(both);
            }
        }
    }

    private void warn(String text) {
        warnings.put(Finding.warning(Gathering.SET_UP, text), "");
    }

    @Override
    public String name() {
        return cohort.getName();
    }

    @Override
    public List<Participant> subjects() {
        return cohort.getSubject().stream()
                .map(each -> new Participant(
                        each.getId(),
                        each.getGroup(),
                        new Subject(
                                Stream.of(Subject.Sex.values())
                                        .filter(sex -> sex.name().equalsIgnoreCase(each.getSex()))
                                        .findFirst()
                                        .orElse(Subject.Sex.UNKNOWN),
                                Contents.orNaN(each.getAge()),
                                Contents.orNaN(each.getHeight()),
                                Contents.orNaN(each.getWeight()))))
                .toList();
    }

    @Override
    public List<StudyResults.Condition> conditions() {
        return cohort.getCondition().stream()
                .map(each -> new StudyResults.Condition(each.getId(), Contents.orNaN(each.getResistance())))
                .toList();
    }

    @Override
    public String controlGroup() {
        return cohort.getControl();
    }

    @Override
    public List<Entry> entries() {
        return entries;
    }

    @Override
    public List<Finding> findings(String recording) {
        return warnings.entrySet().stream()
                .filter(each -> each.getValue().equals(recording))
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public List<Measure> measures() {
        return List.copyOf(chosen);
    }

    @Override
    public List<List<Measure>> comparisons() {
        return List.copyOf(comparisons);
    }

    @Override
    public List<Measure> verdicts() {
        return List.copyOf(verdicts);
    }

    @Override
    public Row summary(String analysis, String subject, String condition) {
        Result result = combined.get(new Key(analysis, subject, condition));
        return result == null ? Row.builder().build() : result.summary();
    }

    @Override
    public String rule(String analysis) {
        return entries.stream()
                .filter(each -> each.analysis().equals(analysis))
                .findFirst()
                .map(each -> Combination.of(each.result().method()))
                .orElse(Combination.MEAN)
                .description();
    }

    static Optional<Report.Failure> failure(Entry entry) {
        return entry.result()
                .failure()
                .map(cause -> new Report.Failure(
                        entry.recording(), cause.finding().after(entry.recording() + " (" + entry.analysis() + "): ")));
    }

    @Override
    public Report report(Unit pressure) {
        List<Entry> all = Stream.concat(entries.stream(), failedRuns.stream()).toList();
        List<Report.Failure> failures =
                all.stream().flatMap(each -> failure(each).stream()).toList();
        Remarks remarks = new Remarks(cohort, reviews, all, combined);
        Result.Builder overview = overview(failures.size());
        remarks.addCounted(overview);
        List<Result> tables = new ArrayList<>();
        List<String> statistics = new ArrayList<>();
        for (Contribution<StudyTable> table : inOrder()) {
            try (ProvenanceCollector used = ProvenanceCollector.openApart()) {
                List<Result> own = table.call(each -> each.tables(this, pressure));
                own.forEach(each -> tables.add(addMaker(each, used)));
                if (!table.attribute("procedure").isEmpty()
                        && own.stream().anyMatch(each -> !each.rows().isEmpty())) {
                    statistics.add(table.attribute("procedure"));
                }
            } catch (LungbenchException e) {
                overview.warn(e.finding().cause(), "A table is missing, because " + e.getMessage() + ".");
            }
        }
        Provenance origin = Provenance.of(cohort.getName(), "").withBundleOf(GatheredResults.class);
        tables.addAll(List.of(
                Contents.subjects(cohort),
                remarks.table(origin),
                MethodsParagraph.of(cohort, this, statistics, pressure)));
        tables.removeIf(table -> table.rows().isEmpty());
        tables.add(0, overview.build("study", origin));
        return new Report(tables, failures, pressure);
    }

    /** Where stored results come from other versions of a bundle, theirs are the ones that explain the numbers. */
    private static Result addMaker(Result table, ProvenanceCollector used) {
        return table.with(used.addTo(table.provenance()).withPartsOf(table.provenance()));
    }

    private static List<Contribution<StudyTable>> inOrder() {
        return StudyTable.POINT.usable().stream()
                .sorted(Comparator.comparingDouble(
                        each -> each.attribute("order").matches("\\d{1,9}")
                                ? Double.parseDouble(each.attribute("order"))
                                : Double.POSITIVE_INFINITY))
                .toList();
    }

    private Result.Builder overview(int failed) {
        Result.Builder overview = Result.builder();
        warnings.keySet().forEach(overview::add);
        overview.summary()
                .count("subjects", cohort.getSubject().size())
                .count("recordings", cohort.getRecording().size())
                .count(
                        "excluded",
                        cohort.getRecording().stream()
                                .filter(each -> !each.getExcluded().isEmpty())
                                .count())
                .count("results", entries.size() + failedRuns.size() - failed)
                .count("failed", failed);
        return overview;
    }
}
