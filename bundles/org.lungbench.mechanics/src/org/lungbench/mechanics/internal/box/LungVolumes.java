package org.lungbench.mechanics.internal.box;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/** The lung's volumes and capacities, from the rows of the accepted panting manoeuvres of one or more recordings. */
final class LungVolumes implements Combination {
    static final Range SPECIFIC_RESISTANCE = Range.notNegative(Unit.of("Pa*s"));
    /** No human lung holds more, in L. */
    static final Range VOLUME = new Range(Unit.VOLUME, 0, 20);

    /** A breath under this part of the largest was not maximal. */
    private static final double MAXIMAL = 0.9;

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
            combined.summary().number("specific_resistance", SPECIFIC_RESISTANCE, specific);
            return;
        }
        List<Row> summaries = results.stream().map(Result::summary).toList();
        Row.Builder forced = Row.builder();
        Stream.of("fev1", "fvc", "vc")
                .forEach(name -> forced.number(
                        name, Range.VOLUME, Combination.column(summaries, name).max()));
        double resistance = Combination.column(rows, "effective_resistance").median();
        Row.Builder summary = combined.summary().number("effective_resistance", Range.RESISTANCE, resistance);
        addTo(summary, pants, forced.build(), resistance * mean(pants, "frc"));
        PantingRules.judge(Combination.column(pants, "frc"), combined);
    }

    static double mean(List<Row> rows, String field) {
        Signal values = Combination.column(rows, field);
        return values.mean(0, values.size());
    }

    /**
     * Adds them to a summary.
     *
     * @param forced the best values of any forced expirations
     * @param specificResistance in quiet breathing
     */
    static void addTo(Row.Builder summary, List<Row> pants, Row forced, double specificResistance) {
        double frc = mean(pants, "frc");
        double largest = Combination.column(pants, "ic").max();
        List<Row> full = pants.stream()
                .filter(row -> row.number("ic") >= MAXIMAL * largest)
                .toList();
        double tlc = mean(full, "tlc");
        double ic = Double.isNaN(tlc) ? mean(full, "ic") : tlc - frc;
        double linked =
                Signal.of(pants, row -> row.number("ic") + row.number("erv")).max();
        double vc = Signal.of(linked, forced.number("vc")).max();
        double erv = vc > ic ? vc - ic : Combination.column(pants, "erv").max();
        summary.number("gas_volume", VOLUME, mean(pants, "gas_volume"))
                .number("frc", VOLUME, frc)
                .number("tlc", VOLUME, tlc)
                .number("rv", VOLUME, tlc > vc ? tlc - vc : Double.NaN)
                .number("ic", VOLUME, ic)
                .number("erv", Range.VOLUME, erv)
                .number("frc_over_tlc", Range.PART, frc / tlc)
                .number("rv_over_tlc", Range.PART, tlc > vc ? 1 - vc / tlc : Double.NaN)
                .number("specific_resistance", SPECIFIC_RESISTANCE, specificResistance)
                .number("fev1", VOLUME, forced.number("fev1"))
                .number("fvc", VOLUME, forced.number("fvc"))
                .number("vc", VOLUME, vc)
                .number("fev1_over_vc", Range.PART, Math.min(1, forced.number("fev1") / vc));
    }

    /** Says why a capacity is missing where the gas volume is known. */
    static void explain(Row summary, Result.Builder result) {
        if (Double.isNaN(summary.number("frc"))) {
            return;
        }
        Cause undone = Cause.of("no maximal breath");
        if (Double.isNaN(summary.number("tlc"))) {
            result.add(Finding.withheld(
                    undone, "There is no TLC and no RV, because no full inspiration follows the panting."));
        } else if (Double.isNaN(summary.number("vc"))) {
            result.add(Finding.withheld(undone, "There is no RV, because no full expiration follows the panting."));
        } else if (Double.isNaN(summary.number("rv"))) {
            result.add(Finding.withheld(
                    Cause.IMPOSSIBLE,
                    "There is no RV, because the vital capacity exceeds the TLC. Check the calibration of the"
                            + " box and the flow."));
        }
    }
}
