package org.lungbench.tables.internal;

import java.util.List;
import java.util.function.Function;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;

/** The tests on one measure: between groups, and between conditions. */
record Comparisons(Measure measure) {
    static OneWay of(Measure measure, List<String> groups, String condition) {
        return new OneWay(
                groups.stream().map(group -> measure.values(group, condition)).toList());
    }

    /** Subjects without a group are compared with nobody. */
    static List<String> compared(Measure measure, String condition) {
        return measure.groups(condition).stream()
                .filter(group -> !group.isEmpty())
                .toList();
    }

    Result anova() {
        Result.Builder table = Result.builder();
        for (String condition : measure.conditions()) {
            OneWay all = of(measure, compared(measure, condition), condition);
            if (all.groups().size() > 1) {
                table.row(Row.builder()
                        .text("condition", condition)
                        .count("df_between", all.groups().size() - 1)
                        .count("df_within", all.freedomWithin())
                        .number("f", Unit.NONE, all.f())
                        .number("p", Unit.NONE, all.p()));
                if (Double.isNaN(all.p())) {
                    table.warn(
                            Cause.TOO_FEW,
                            "There is no test where nothing varies within the groups, as with one subject in"
                                    + " each.");
                }
            }
        }
        return table.build("anova", measure.provenance());
    }

    Result pairwise() {
        Result.Builder table = Result.builder();
        for (String condition : measure.conditions()) {
            List<List<String>> pairs = Measure.pairs(compared(measure, condition));
            List<OneWay> tests =
                    pairs.stream().map(pair -> of(measure, pair, condition)).toList();
            double[] holm = OneWay.holm(tests.stream().mapToDouble(OneWay::p).toArray());
            for (int k = 0; k < pairs.size(); k++) {
                OneWay test = tests.get(k);
                Sample first = test.groups().get(0);
                Sample second = test.groups().get(1);
                Row.Builder row = Row.builder()
                        .text("condition", condition)
                        .text("first", pairs.get(k).get(0))
                        .text("second", pairs.get(k).get(1));
                table.row(interval(row, "difference", measure::column, first.mean() - second.mean(), test.margin())
                        .number("p", Unit.NONE, test.p())
                        .number("p_holm", Unit.NONE, holm[k])
                        .number("p_welch", Unit.NONE, test.welch()));
                if (Math.max(first.sd(), second.sd()) > 2 * Math.min(first.sd(), second.sd())) {
                    table.warn(
                            Cause.VARIABILITY,
                            "Some SDs differ more than twofold, which p assumes they do not; p_welch allows"
                                    + " for it.");
                }
            }
        }
        return table.build("pairwise", measure.provenance());
    }

    static Row.Builder interval(
            Row.Builder row, String name, Function<String, Field> column, double value, double margin) {
        return row.number(column.apply(name), value)
                .number(column.apply("lower"), value - margin)
                .number(column.apply("upper"), value + margin);
    }

    Result paired() {
        Result.Builder table = Result.builder();
        for (String group : measure.groups()) {
            List<List<String>> pairs = Measure.pairs(measure.conditions());
            List<Sample> changes = pairs.stream()
                    .map(pair -> Paired.of(
                                    measure.subjects(group),
                                    subject -> measure.value(subject, pair.get(0)),
                                    subject -> measure.value(subject, pair.get(1)))
                            .differences())
                    .toList();
            double[] holm = OneWay.holm(
                    changes.stream().mapToDouble(Sample::againstZero).toArray());
            for (int k = 0; k < pairs.size(); k++) {
                Sample change = changes.get(k);
                if (change.size() > 0) {
                    Row.Builder row = Row.builder()
                            .text("group", group)
                            .text("from", pairs.get(k).get(0))
                            .text("to", pairs.get(k).get(1))
                            .count("n", change.size());
                    table.row(interval(row, "change", measure::column, change.mean(), change.margin())
                            .number("p", Unit.NONE, change.againstZero())
                            .number("p_holm", Unit.NONE, holm[k])
                            .number("p_wilcoxon", Unit.NONE, change.signedRank()));
                }
            }
        }
        return table.build("paired", measure.provenance());
    }

    /** A resistance should rise with the one that is added, at a slope of 1. */
    Result addedResistance() {
        Result.Builder table = Result.builder();
        for (String group : measure.unit().equals(Unit.RESISTANCE) ? measure.groups() : List.<String>of()) {
            Sample slopes = Sample.of(measure.subjects(group).stream()
                    .mapToDouble(subject -> Paired.of(
                                    measure.study().conditions(),
                                    StudyResults.Condition::addedResistance,
                                    condition -> measure.value(subject, condition.id()))
                            .slope()));
            if (slopes.size() > 0) {
                Row.Builder row = Row.builder().text("group", group).count("n", slopes.size());
                table.row(interval(row, "slope", Field::new, slopes.mean(), slopes.margin())
                        .number("p", Unit.NONE, slopes.againstZero()));
            }
        }
        return table.build("added-resistance", measure.provenance());
    }
}
