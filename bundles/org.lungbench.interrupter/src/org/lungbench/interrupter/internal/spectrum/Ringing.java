package org.lungbench.interrupter.internal.spectrum;

import org.hipparchus.complex.Complex;
import org.lungbench.core.recording.Signal;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.Trace;

/**
 * One occlusion, ready for Fourier sums.
 *
 * @param occlusion as it was found
 * @param shaped the pressure over its final step, differentiated and under a Hann window
 * @param pressure the changes of pressure from sample to sample, beyond the course before the closure
 * @param flow those of the flow
 * @param edge the index in those at which the valve closes
 * @param unfinished whether it still rings when the valve reopens
 * @param noise the SD of the pressure's noise over its final step
 */
record Ringing(
        Occlusion occlusion, Signal shaped, Signal pressure, Signal flow, int edge, boolean unfinished, double noise) {
    /** At most this much of a closure is used, in s. */
    private static final double LONGEST = 0.25;

    /** The course of the signals before the closure is fitted over this time, in s. */
    private static final double LEAD = 0.015;

    /** The size of the ringing is taken over this time, in s, at the start and in the middle of the closure. */
    private static final double WINDOW = 0.02;

    /** The ringing is unfinished if this part of it is left halfway, where the transform begins to fade it out. */
    private static final double UNFINISHED = 0.1;

    /** The mean square of a Hann window. */
    private static final double HANN_POWER = 3.0 / 8;

    private static final int FEWEST = 12;

    static Ringing of(OcclusionSignals signals, Occlusion occlusion) throws Rejection {
        Trace pressure = signals.pressure();
        double end = Math.min(occlusion.end(), occlusion.start() + LONGEST);
        Signal closed = pressure.between(occlusion.start(), end);
        if (closed.size() < FEWEST) {
            throw new Rejection("too short", "it is closed for fewer than " + FEWEST + " samples");
        }
        double step = pressure.taperedMean(end - WINDOW, 2 * WINDOW)
                - occlusion.before().pressure();
        int size = closed.size() - 1;
        Signal slopes = Signal.generate(size, i -> (closed.get(i + 1) - closed.get(i)) * signals.rate() / step);
        double mean = slopes.slice(size / 2, size).median();
        Signal shaped =
                Signal.generate(size, i -> (slopes.get(i) - mean) * Math.pow(Math.sin(Math.PI * (i + 0.5) / size), 2));
        double from = occlusion.before().time();
        double early =
                pressure.fit(occlusion.shut(), occlusion.shut() + WINDOW, 1).scatter();
        return new Ringing(
                occlusion,
                shaped,
                changes(pressure, from, end),
                changes(signals.flow(), from, end),
                (int) ((occlusion.start() - from) * signals.rate()),
                pressure.fit((from + end) / 2, (from + end) / 2 + WINDOW, 1).scatter()
                        > Math.max(UNFINISHED * early, 3 * signals.noise().pressure()),
                signals.noise().pressure() / Math.abs(step));
    }

    private static Signal changes(Trace trace, double from, double to) {
        double course = trace.fit(from - LEAD, from, 1).slope() / trace.rate();
        Signal values = trace.between(from - 1 / trace.rate(), to - 1 / trace.rate());
        return Signal.generate(values.size() - 1, i -> values.get(i + 1) - values.get(i) - course);
    }

    /** Returns the one-sided power density, in 1/s² for each Hz. */
    double power(double hertz, double rate) {
        return 2 * Math.pow(sum(shaped, hertz / rate).norm(), 2) / (rate * HANN_POWER * shaped.size());
    }

    /** Returns the power that the sensor's noise alone would give. */
    double noisePower(double hertz, double rate) {
        return 2 * Math.pow(2 * noise * rate * Math.sin(Math.PI * hertz / rate), 2) / rate;
    }

    /**
     * Transforms changes as if the valve stayed shut for ever: their late drift goes on, which has a closed form, and
     * the rest fades out over the second half.
     */
    Complex transform(Signal changes, double cycles) {
        int size = changes.size();
        int half = size / 2;
        Signal weights = Signal.generate(size - half, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / (size - half)), 2));
        double drift = changes.slice(half, size).dot(weights) / weights.mean(0, weights.size()) / weights.size();
        Signal rest = Signal.generate(
                size,
                i -> (changes.get(i) - (i >= edge ? drift : 0))
                        * (i < half ? 1 : Math.pow(Math.cos(Math.PI / 2 * (i - half) / (size - half)), 2)));
        return sum(rest, cycles).add(turn(cycles * edge).multiply(drift).divide(Complex.ONE.subtract(turn(cycles))));
    }

    private static Complex turn(double cycles) {
        return new Complex(Math.cos(2 * Math.PI * cycles), -Math.sin(2 * Math.PI * cycles));
    }

    static Complex sum(Signal values, double cycles) {
        Complex step = turn(cycles);
        double real = 0;
        double imaginary = 0;
        for (int i = values.size() - 1; i >= 0; i--) {
            double turned = real * step.getReal() - imaginary * step.getImaginary();
            imaginary = real * step.getImaginary() + imaginary * step.getReal();
            real = turned + values.get(i);
        }
        return new Complex(real, imaginary);
    }
}
