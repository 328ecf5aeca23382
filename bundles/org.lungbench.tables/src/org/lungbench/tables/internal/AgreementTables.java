package org.lungbench.tables.internal;

import java.util.List;
import java.util.Map;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;
import org.lungbench.study.StudyTable;

/** The correlation and agreement of each pair of measures that the study asks for. */
public final class AgreementTables implements StudyTable {
    @Override
    public List<Result> tables(StudyResults study, Unit pressure) {
        return study.comparisons().stream()
                .filter(pair -> !study.verdicts().contains(pair.get(0)))
                .map(pair -> table(Measure.of(study, pair.get(0)), Measure.of(study, pair.get(1))))
                .toList();
    }

    /** Sets two measures against each other: their correlation and, if their units agree, Bland–Altman. */
    private static Result table(Measure first, Measure second) {
        Result.Builder table = Result.builder();
        Unit unit = first.unit();
        boolean alike = unit.equals(second.unit());
        for (String condition : first.conditions()) {
            Paired pairs = Paired.of(
                    first.subjects(),
                    subject -> first.value(subject, condition),
                    subject -> second.value(subject, condition));
            if (pairs.size() == 0) {
                continue;
            }
            Row.Builder row = Row.builder()
                    .text("condition", condition)
                    .count("n", pairs.size())
                    .number("pearson", Unit.NONE, pairs.pearson())
                    .number("p", Unit.NONE, pairs.significance(pairs.pearson()))
                    .number("spearman", Unit.NONE, pairs.spearman())
                    .number("p_spearman", Unit.NONE, pairs.significance(pairs.spearman()));
            String where = condition.isEmpty() ? "" : ", " + condition;
            if (alike) {
                Sample differences = pairs.differences();
                double reach = Paired.LIMIT * differences.sd();
                Comparisons.interval(row, "bias", first::column, differences.mean(), differences.margin())
                        .number(first.column("lower_limit"), differences.mean() - reach)
                        .number(first.column("upper_limit"), differences.mean() + reach)
                        .number(first.column("limit_margin"), pairs.limitMargin());
                table.figure(blandAltman(first, pairs, differences.mean(), reach, where));
            }
            Figure.Series points =
                    new Figure.Series("subjects", Figure.Style.POINTS, Signal.of(pairs.x()), Signal.of(pairs.y()));
            Figure.Panel panel = new Figure.Panel(second.name(), second.unit(), points);
            table.row(row).figure(new Figure("Correlation" + where, new Field(first.name(), unit), panel));
        }
        if (!alike) {
            table.add(Finding.note(Cause.of("units"), "The two differ in unit, so there are no limits of agreement."));
        }
        String title = second.name() + " against " + first.name();
        Provenance origin = Provenance.restore(title, "", first.provenance().reading(), Map.of(), Map.of());
        return table.build("agreement", origin.withPartsOf(first.provenance()).withPartsOf(second.provenance()));
    }

    private static Figure blandAltman(Measure first, Paired pairs, double bias, double reach, String where) {
        Signal means = Signal.generate(pairs.size(), k -> (pairs.x()[k] + pairs.y()[k]) / 2);
        Signal differences = Signal.of(pairs.differences().values());
        double low = means.min();
        double high = means.max();
        Signal ends = Signal.of(low, high, low, low, high);
        Signal limits = Signal.of(bias - reach, bias - reach, Double.NaN, bias + reach, bias + reach);
        List<Figure.Series> series = List.of(
                new Figure.Series("subjects", Figure.Style.POINTS, means, differences),
                new Figure.Series("bias", Figure.Style.LINE, Signal.of(low, high), Signal.of(bias, bias)),
                new Figure.Series("limits of agreement", Figure.Style.DASHED, ends, limits));
        return new Figure(
                "Bland–Altman" + where, first.column("mean"), new Figure.Panel(first.column("difference"), series));
    }
}
