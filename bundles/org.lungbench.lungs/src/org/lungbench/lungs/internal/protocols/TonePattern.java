package org.lungbench.lungs.internal.protocols;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;
import org.lungbench.simulation.network.Waveform;

/**
 * One period of an optimised ventilator waveform: the flow is the sum of amplitude × cos(2π·cycles·t/period + phase).
 *
 * @param period in s
 * @param cycles of each tone in a period
 * @param amplitudes in L/s
 * @param phases in radians
 */
record TonePattern(double period, int[] cycles, double[] amplitudes, double[] phases) {
    /** The test-lung paper's Table 1. */
    static final TonePattern PAPER = new TonePattern(
            12.8,
            new int[] {2, 5, 11, 19, 31, 59, 103},
            new double[] {1, 0.3, 0.25, 0.25, 0.175, 0.175, 0.125},
            new double[] {4.95, 3.82, 4.37, 3.67, 4.05, 4.13, 4.02});

    private static final int POINTS_A_CYCLE = 40;

    private double angle(int tone, double time) {
        return 2 * Math.PI * cycles[tone] * time / period + phases[tone];
    }

    double flow(double time) {
        return IntStream.range(0, cycles.length)
                .mapToDouble(k -> amplitudes[k] * Math.cos(angle(k, time)))
                .sum();
    }

    /** Returns the volume about its mean, in L. */
    double volume(double time) {
        return IntStream.range(0, cycles.length)
                .mapToDouble(k -> amplitudes[k] * period / (2 * Math.PI * cycles[k]) * Math.sin(angle(k, time)))
                .sum();
    }

    /** Samples one period finely. */
    Signal over(DoubleUnaryOperator course) {
        int points = POINTS_A_CYCLE * cycles[cycles.length - 1];
        return Signal.times(0, points / period, points).map(course);
    }

    /** Returns the pattern scaled so that its volume swings by a tidal volume. */
    TonePattern withTidalVolume(double litres) {
        Signal volume = over(this::volume);
        return new TonePattern(
                period,
                cycles,
                DoubleStream.of(amplitudes)
                        .map(each -> each * litres / (volume.max() - volume.min()))
                        .toArray(),
                phases);
    }

    /** Returns the peak of the flow over its RMS. */
    double crestFactor() {
        Signal flow = over(this::flow);
        return Math.max(flow.max(), -flow.min()) / Math.sqrt(flow.dot(flow) / flow.size());
    }

    Waveform waveform() {
        return Waveform.tones(IntStream.range(0, cycles.length)
                .mapToObj(k -> new Waveform.Tone(cycles[k] / period, amplitudes[k], phases[k]))
                .toList());
    }
}
