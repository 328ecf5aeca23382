package org.lungbench.core.internal.breaths;

import org.lungbench.core.recording.Signal;

/**
 * A flow, with a smoothed copy at a lower rate on which breaths are found.
 *
 * @param measured the samples, in L/s
 * @param rate their rate, in Hz
 * @param pace the factor on every window, from {@link Pace}
 * @param block the number of samples to one of the copy
 * @param smooth the copy
 * @param noise the SD of its noise
 */
public record SmoothFlow(Signal measured, double rate, double pace, int block, Signal smooth, double noise) {
    /** The rate of the copy for an adult, in Hz. */
    private static final double COARSE_RATE = 100;

    /** The width of the moving mean for an adult, in s. */
    private static final double SMOOTHING = 0.03;

    /** The median size of the fourth difference of white noise, in SDs: 0.6745·√70. */
    private static final double FOURTH_DIFFERENCE = 5.643;

    public static SmoothFlow of(Signal flow, double rate) {
        double pace = Pace.of(flow, rate);
        int block = (int) Math.max(1, Math.floor(pace * rate / COARSE_RATE + 1e-6));

        int half = (int) (pace * SMOOTHING / 2 * rate / block);
        Signal smooth = flow.blockMeans(block).movingMean(half);
        return new SmoothFlow(flow, rate, pace, block, smooth, noise(smooth, 2 * half + 1));
    }

    /** The fourth difference leaves out the breathing itself, even with only a few samples to a cycle. */
    private static double noise(Signal smooth, int lag) {
        Signal sizes = Signal.generate(
                Math.max(0, smooth.size() / lag - 4),
                i -> Math.abs(smooth.get(i * lag)
                        - 4 * smooth.get((i + 1) * lag)
                        + 6 * smooth.get((i + 2) * lag)
                        - 4 * smooth.get((i + 3) * lag)
                        + smooth.get((i + 4) * lag)));
        return sizes.median() / FOURTH_DIFFERENCE;
    }

    /** Returns the width of the moving mean, in s. */
    double smoothing() {
        return pace * SMOOTHING;
    }

    /** Returns the time from one sample of the copy to the next, in s. */
    double step() {
        return block / rate;
    }

    /** Returns how many samples of the copy stand for a time that is given for an adult, in s. */
    int coarseSamplesIn(double adultSeconds) {
        return (int) Math.max(1, Math.round(pace * adultSeconds / step()));
    }
}
