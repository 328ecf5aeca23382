package org.lungbench.oscillometry.internal.tidal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.oscillometry.internal.calibration.Apparatus;
import org.lungbench.oscillometry.internal.indices.Indices;
import org.lungbench.oscillometry.internal.spectrum.Excitation;

/** The impedance in inspiration and in expiration, and the flow limitation that their difference shows. */
public final class WithinBreath {
    /** Breathing is flow-limited from this ΔX5 on, in Pa·s/L (Dellacà et al. 2004). */
    static final double LIMITED = 280;

    /** A phase must last this many windows' lengths to be measured apart from the other. */
    private static final double SHORTEST_PHASE = 1.25;

    /** The mean impedances of one breath. */
    private record Phases(Indices inspiration, Indices expiration) {
        double deltaX5() {
            return inspiration.reactance(Indices.MAIN_TONE) - expiration.reactance(Indices.MAIN_TONE);
        }
    }

    private final double hertz;
    private final List<Phases> breaths = new ArrayList<>();

    WithinBreath(SlidingImpedance sliding, List<Breath> clean, Apparatus apparatus) {
        hertz = sliding.hertz();
        // Nearer to a turn of the flow than this, a window mixes both phases.
        int margin = sliding.windowsIn(sliding.window() / 4);
        Function<Span, Indices> mean = phase -> new Indices(
                sliding.mean(sliding.measured(new Span(phase.from() + margin, phase.to() - margin)), apparatus));
        for (Breath breath : clean) {
            Span in = new Span(breath.start(), breath.inspirationEnd());
            Span out = new Span(breath.expirationStart(), breath.end());
            if (Math.min(in.length(), out.length()) >= sliding.windowsIn(SHORTEST_PHASE * sliding.window())) {
                breaths.add(new Phases(mean.apply(in), mean.apply(out)));
            }
        }
    }

    boolean isEmpty() {
        return breaths.isEmpty();
    }

    private double mean(ToDoubleFunction<Phases> value) {
        return breaths.stream().mapToDouble(value).average().orElse(Double.NaN);
    }

    public static @Nullable Boolean isLimited(double deltaX5) {
        return Double.isNaN(deltaX5) ? null : Boolean.valueOf(deltaX5 >= LIMITED);
    }

    private void addPhases(Row.Builder summary, String name, Range range, ToDoubleFunction<Indices> part) {
        summary.number(name + "_inspiration", range, mean(each -> part.applyAsDouble(each.inspiration())))
                .number(name + "_expiration", range, mean(each -> part.applyAsDouble(each.expiration())));
    }

    void addTo(Result.Builder result) {
        double delta = mean(Phases::deltaX5);
        result.summary().number("within_breath_frequency", Range.FREQUENCY, hertz);
        addPhases(result.summary(), "resistance", Range.RESISTANCE, phase -> phase.resistance(hertz));
        addPhases(result.summary(), "reactance", Range.SIGNED_RESISTANCE, phase -> phase.reactance(hertz));
        double limited = Double.isNaN(delta) ? Double.NaN : mean(each -> each.deltaX5() >= LIMITED ? 1 : 0);
        result.summary()
                .number("delta_x5", Range.SIGNED_RESISTANCE, delta)
                .flag("flow_limited", isLimited(delta))
                .number("limited_breaths", Range.PART, limited);
        double error = Math.sqrt(mean(each -> Math.pow(each.deltaX5() - delta, 2)) / (breaths.size() - 1));
        if (!isEmpty() && Double.isNaN(delta)) {
            result.add(Finding.note(
                    Excitation.TONES,
                    "There is no ΔX5 and no verdict on flow limitation, because no tone lies at or around 5 Hz."));
        } else if (Math.abs(delta - LIMITED) < 2 * error) {
            result.warn(
                    Cause.VARIABILITY,
                    "The verdict on flow limitation is uncertain: ΔX5 lies within two standard errors of "
                            + Unit.RESISTANCE.format(LIMITED) + ".");
        }
    }
}
