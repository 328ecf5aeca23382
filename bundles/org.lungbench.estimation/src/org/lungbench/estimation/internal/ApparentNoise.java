package org.lungbench.estimation.internal;

import org.lungbench.core.recording.Signal;

/** Estimates the noise of a signal without any model. */
final class ApparentNoise {
    /** No signal is trusted beyond this part of its range, since no solver or converter is that good. */
    private static final double FLOOR = 2e-5;

    private ApparentNoise() {}

    static double floor(Signal signal) {
        return FLOOR * (signal.max() - signal.min()) + Double.MIN_NORMAL;
    }

    /** Sixth differences take out anything smooth, and their median size passes over edges and ringing. */
    static double of(Signal signal) {
        int[] weights = {1, -6, 15, -20, 15, -6, 1};
        Signal sizes = Signal.generate(Math.max(0, signal.size() - weights.length + 1), i -> {
            double sum = 0;
            for (int k = 0; k < weights.length; k++) {
                sum += weights[k] * signal.get(i + k);
            }
            return Math.abs(sum);
        });
        return Math.max(floor(signal), sizes.size() == 0 ? 0 : sizes.median() / (0.6745 * Math.sqrt(924)));
    }
}
