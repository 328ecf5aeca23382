package org.lungbench.study.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.Contents;
import org.lungbench.study.internal.Findings;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Pair;
import org.lungbench.study.internal.stored.Source;
import org.lungbench.study.internal.stored.Step;

/** All the tables of a study. The first is its overview. */
public final class Tables {
    private Tables() {}

    public static Report of(Findings findings, Unit pressure) {
        Cohort cohort = findings.cohort();
        Result.Builder overview = overview(findings);
        Provenance origin = Provenance.of(cohort.getName(), "").withBundleOf(Tables.class);
        List<Measure> all = new ArrayList<>();
        List<Measure> chosen = new ArrayList<>();
        for (Step step : cohort.getAnalysis()) {
            List<Measure> own = Measure.of(findings, step);
            all.addAll(own);
            chosen.addAll(Measure.chosen(own, step, overview::warn));
        }
        PaperTables paper = new PaperTables(new Presentation(pressure));
        List<Result> tables = new ArrayList<>(List.of(Contents.subjects(cohort), paper.byGroup(chosen, origin)));
        for (Measure measure : chosen) {
            Descriptions described = new Descriptions(measure);
            Comparisons compared = new Comparisons(measure);
            tables.addAll(List.of(
                    paper.bySubject(measure),
                    described.subjects(),
                    described.groups(),
                    described.repeatability(),
                    compared.anova(),
                    compared.pairwise(),
                    compared.paired(),
                    compared.addedResistance()));
        }
        for (Pair pair : cohort.getComparison()) {
            List<Measure> two = Stream.of(pair.getName(), pair.getValue())
                    .flatMap(name -> all.stream()
                            .filter(each -> each.name().equals(name))
                            .limit(1))
                    .toList();
            if (two.size() == 2) {
                tables.add(new Agreement(two.get(0), two.get(1)).table());
            } else {
                overview.warn(pair.getName() + " and " + pair.getValue() + " cannot be compared; the measures are "
                        + all.stream().map(Measure::name).collect(Collectors.joining(", ")) + ".");
            }
        }
        tables.removeIf(table -> table.rows().isEmpty());
        tables.add(0, overview.build("study", origin));
        return new Report(tables, findings.failures(), pressure);
    }

    /** Lists whatever a reader of the tables should know: exclusions, failures and warnings. */
    private static Result.Builder overview(Findings findings) {
        Cohort cohort = findings.cohort();
        Result.Builder overview = Result.builder();
        findings.warnings().forEach(overview::warn);
        List<Source> excluded = cohort.getRecording().stream()
                .filter(source -> !source.getExcluded().isEmpty())
                .toList();
        excluded.forEach(source -> overview.row(remark(source, "", "excluded", source.getExcluded())));
        for (Findings.Finding finding : findings.all()) {
            Source source = finding.source();
            String analysis = finding.step().getId();
            finding.result()
                    .failure()
                    .ifPresent(cause -> overview.row(remark(source, analysis, "failed", cause.getMessage())));
            source.getOmit().stream()
                    .filter(omit -> omit.getName().equals(analysis))
                    .forEach(omit -> overview.row(remark(source, analysis, "rows omitted", omit.getValue())));
            finding.result().warnings().forEach(warning -> overview.row(remark(source, analysis, "warning", warning)));
        }
        overview.summary()
                .count("subjects", cohort.getSubject().size())
                .count("recordings", cohort.getRecording().size())
                .count("excluded", excluded.size())
                .count("results", findings.all().size() - findings.failures().size())
                .count("failed", findings.failures().size());
        return overview;
    }

    private static Row.Builder remark(Source source, String analysis, String kind, String text) {
        return Row.builder()
                .text("recording", source.getPath())
                .text("analysis", analysis)
                .text("kind", kind)
                .text("remark", text);
    }
}
