package org.lungbench.simulation.internal.run;

import org.lungbench.simulation.internal.equations.Equations;

/** Measures errors against the largest pressure and the largest flow that a run has seen so far. */
public final class Tolerance {
    /** The peaks are taken to be at least these, in Pa and L/s. */
    public static final double LEAST_PRESSURE = 1;

    public static final double LEAST_FLOW = 1e-3;

    private final double relative;
    private final double[] scales;
    private final int volumes;
    private final double[] peaks = {LEAST_PRESSURE, LEAST_FLOW};

    Tolerance(Equations equations, double relative) {
        this.relative = relative;
        scales = equations.scales();
        volumes = equations.volumeStates();
    }

    void note(double[] state) {
        for (int i = 0; i < scales.length; i++) {
            peaks[kind(i)] = Math.max(peaks[kind(i)], Math.abs(state[i]) / scales[i]);
        }
    }

    private int kind(int state) {
        return state < volumes ? 0 : 1;
    }

    double error(double[] one, double[] other) {
        double error = 0;
        for (int i = 0; i < scales.length; i++) {
            error = Math.max(
                    error, Math.abs(one[i] - other[i]) / Math.max(peaks[kind(i)] * scales[i], Math.abs(one[i])));
        }
        return error / relative;
    }
}
