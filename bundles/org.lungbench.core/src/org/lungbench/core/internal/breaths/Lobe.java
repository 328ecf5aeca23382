package org.lungbench.core.internal.breaths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * A run of flow in one direction. Positions are samples of the smoothed flow.
 *
 * @param from its first sample
 * @param to the sample after its last
 * @param inspiratory its direction
 * @param volume in L, and positive
 * @param peak its highest flow in L/s, and positive
 */
record Lobe(int from, int to, boolean inspiratory, double volume, double peak) {
    /** Finds the runs in which a flow lies outside a band around zero, whose half width is given for each sample. */
    static List<Lobe> in(Signal level, Span stretch, IntToDoubleFunction band, double step) {
        List<Lobe> lobes = new ArrayList<>();
        int i = stretch.from();
        while (i < stretch.to()) {
            int from = i;
            double sign = Math.signum(level.get(i));
            double sum = 0;
            double peak = 0;
            for (; i < stretch.to() && sign * level.get(i) > band.applyAsDouble(i); i++) {
                sum += sign * level.get(i);
                peak = Math.max(peak, sign * level.get(i));
            }
            if (i == from) {
                i++;
            } else {
                lobes.add(new Lobe(from, i, sign > 0, sum * step, peak));
            }
        }
        return lobes;
    }

    /** Returns the value of a measure below which a share of the lobes' total weight lies, or NaN without lobes. */
    static double quantile(
            List<Lobe> lobes, ToDoubleFunction<Lobe> measure, ToDoubleFunction<Lobe> weight, double share) {
        double remaining = share * lobes.stream().mapToDouble(weight).sum();
        for (Lobe lobe :
                lobes.stream().sorted(Comparator.comparingDouble(measure)).toList()) {
            remaining -= weight.applyAsDouble(lobe);
            if (remaining <= 0) {
                return measure.applyAsDouble(lobe);
            }
        }
        return Double.NaN;
    }

    int length() {
        return to - from;
    }

    /** Returns this lobe together with a later one of the same direction. */
    Lobe with(Lobe later) {
        return new Lobe(from, later.to, inspiratory, volume + later.volume, Math.max(peak, later.peak));
    }
}
