package org.lungbench.core.internal.breaths;

import org.lungbench.core.quality.Noise;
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

    public static SmoothFlow of(Signal flow, double rate) {
        double pace = Pace.of(flow, rate);
        int block = (int) Math.max(1, Math.floor(pace * rate / COARSE_RATE + 1e-6));

        int half = (int) (pace * SMOOTHING / 2 * rate / block);
        Signal smooth = flow.blockMeans(block).movingMean(half);
        int width = 2 * half + 1;
        // The fourth difference leaves out the breathing itself, even with only a few samples to a cycle.
        double noise = Noise.of(Signal.generate(smooth.size() / width, i -> smooth.get(i * width)), 4);
        return new SmoothFlow(flow, rate, pace, block, smooth, noise);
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
