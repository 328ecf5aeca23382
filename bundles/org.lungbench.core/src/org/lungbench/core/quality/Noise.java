package org.lungbench.core.quality;

import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Estimates the SD of a signal's noise without a model of the signal. It is 0 if there are too few samples.
 *
 * @since 1.2
 */
public final class Noise {
    /** The median size of a normal variable, in SDs. */
    private static final double MEDIAN_SIZE = 0.6745;
    /** This quantile of the scatter of all windows leaves out those that hold an edge. */
    private static final double QUIET = 0.35;

    private static final int MOST_WINDOWS = 1000;

    private Noise() {}

    /**
     * Returns the SD of noise that is independent from sample to sample. Differences take out what is smooth, the more
     * so the higher their order, and their median size passes over edges.
     */
    public static double of(Signal signal, int order) {
        double[] values = signal.toArray();
        double variance = 1;
        for (int k = 1; k <= order; k++) {
            for (int i = 0; i < values.length - k; i++) {
                values[i] = values[i + 1] - values[i];
            }
            variance *= 4 - 2.0 / k;
        }
        double size = Signal.generate(Math.max(0, values.length - order), i -> Math.abs(values[i]))
                .median();
        return Double.isNaN(size) ? 0 : size / (MEDIAN_SIZE * Math.sqrt(variance));
    }

    /** Returns the SD about a parabola in the quieter windows of so many samples, which counts filtered noise too. */
    public static double inWindows(Signal signal, int samples) {
        int length = Math.max(6, samples);
        int count = Math.min(MOST_WINDOWS, signal.size() / length);
        double lower = Signal.generate(count, k -> {
                    int from = (int) ((long) k * (signal.size() / length) / count) * length;
                    return Polynomial.fit(signal, new Span(from, from + length), 2)
                            .scatter();
                })
                .quantile(QUIET);
        // Brings that quantile of a sample SD up to the SD itself.
        return Double.isNaN(lower) ? 0 : lower * (1 + 0.5 / Math.sqrt(length - 3));
    }
}
