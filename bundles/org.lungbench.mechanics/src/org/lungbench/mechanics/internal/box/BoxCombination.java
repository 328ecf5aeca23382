package org.lungbench.mechanics.internal.box;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;

/** Takes the panting manoeuvres and the quiet breaths of all of a subject's recordings together. */
final class BoxCombination implements Combination {
    @Override
    public String description() {
        return "the mean of the accepted panting manoeuvres of all recordings,"
                + " the median of their quiet breaths, and the largest vital capacity";
    }

    @Override
    public void combine(List<Result> results, Subject subject, Result.Builder combined) {
        List<Row> rows = Combination.acceptedRows(results);
        List<Row> pants =
                rows.stream().filter(row -> row.text("kind").equals("panting")).toList();
        double specific = Combination.column(rows, "specific_resistance").median();
        if (results.size() < 2) {
            return;
        }
        if (pants.isEmpty()) {
            combined.summary().number("specific_resistance", LungVolumes.SPECIFIC_RESISTANCE, specific);
            return;
        }
        List<Row> summaries = results.stream().map(Result::summary).toList();
        Row.Builder forced = Row.builder();
        Stream.of("fev1", "fvc", "vc")
                .forEach(name -> forced.number(
                        name, Range.VOLUME, Combination.column(summaries, name).max()));
        double resistance = Combination.column(rows, "effective_resistance").median();
        LungVolumes.addTo(
                combined.summary().number("effective_resistance", Range.RESISTANCE, resistance),
                pants,
                forced.build(),
                resistance * LungVolumes.mean(pants, "frc"));
        PantingRules.judge(Combination.column(pants, "frc"), combined);
    }
}
