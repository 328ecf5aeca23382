package org.lungbench.oscillometry.internal;

import java.util.List;
import java.util.Optional;
import org.hipparchus.stat.StatUtils;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.oscillometry.internal.spectrum.Excitation;
import org.lungbench.oscillometry.internal.spectrum.Line;
import org.lungbench.oscillometry.internal.tidal.WithinBreath;

/** A subject's impedance is the mean of the acceptable runs, which must agree (ERS 2020). */
final class RunCombination implements Combination {
    private static final int ENOUGH = 3;

    /** The most CV of the resistance at the lowest tone, in adults and in those under this age. */
    private static final double MOST_CV = 0.1;

    private static final double MOST_CV_IN_CHILDREN = 0.15;
    private static final double ADULT = 18;

    @Override
    public String description() {
        return "the mean of the acceptable runs";
    }

    @Override
    public void combine(List<Result> results, Subject subject, Result.Builder combined) {
        List<Result> acceptable = results.stream()
                .filter(each -> !each.summary().value("run_acceptable").equals(Optional.of(false)))
                .toList();
        if (acceptable.isEmpty()) {
            combined.fail(Cause.TOO_FEW, "no run is acceptable, so the subject has no impedance");
            return;
        }
        List<Row> summaries = acceptable.stream().map(Result::summary).toList();
        List<Row> all = results.stream().map(Result::summary).toList();
        Signal starts = Combination.column(summaries, "ax_from");
        List<String> withheld = starts.max() > starts.min() ? List.of("ax", "ax_from") : List.of();
        for (Field field :
                all.stream().flatMap(each -> each.fields().stream()).distinct().toList()) {
            if (all.stream().anyMatch(each -> each.value(field.name()).orElse("") instanceof Double)) {
                Signal values = Combination.column(summaries, field.name());
                double mean = withheld.contains(field.name()) ? Double.NaN : values.mean(0, values.size());
                combined.summary().number(field, mean);
            }
        }
        if (!withheld.isEmpty()) {
            combined.add(Finding.withheld(
                    Excitation.TONES, "There is no AX, because the runs begin at different frequencies."));
        }
        double[] resistances =
                Signal.of(acceptable, RunCombination::lowestResistance).toArray();
        double cv = acceptable.size() < 2
                ? Double.NaN
                : Math.sqrt(StatUtils.variance(resistances)) / StatUtils.mean(resistances);
        combined.summary().count("runs", acceptable.size()).number("cv", Range.SPREAD, cv);
        boolean tidal =
                all.stream().anyMatch(each -> each.value("run_acceptable").isPresent());
        if (tidal) {
            double deltaX5 = combined.summary().build().number("delta_x5");
            combined.summary()
                    .flag("flow_limited", WithinBreath.isLimited(deltaX5))
                    .flag("run_acceptable", true);
        }
        double most = subject.age() < ADULT ? MOST_CV_IN_CHILDREN : MOST_CV;
        if (cv > most) {
            combined.warn(
                    Cause.VARIABILITY,
                    "The runs do not agree: the resistance at the lowest tone has a CV of " + Numbers.percent(cv)
                            + ", where " + Numbers.percent(most) + " is allowed.");
        }
        if (tidal && acceptable.size() < ENOUGH) {
            combined.warn(
                    Cause.TOO_FEW,
                    "The impedance rests on only " + Numbers.count(acceptable.size(), "acceptable run")
                            + "; three are usual.");
        }
    }

    /** Bursts give several rows at the lowest tone. */
    private static double lowestResistance(Result result) {
        double lowest = Combination.column(result.rows(), "frequency").min();
        return Signal.medianOf(
                result.rows(),
                row -> row.number("frequency") < (1 + Line.SAME) * lowest ? row.number("resistance") : Double.NaN);
    }
}
