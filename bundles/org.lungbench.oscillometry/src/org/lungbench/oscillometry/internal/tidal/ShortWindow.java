package org.lungbench.oscillometry.internal.tidal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.lungbench.core.recording.Signal;
import org.lungbench.oscillometry.internal.spectrum.ToneFit;

/**
 * The shortest window that reads one tone apart from the others.
 *
 * @param hertz the tones that are fitted in it, in rising order
 * @param followed the index of the one that is wanted
 * @param length in samples
 */
record ShortWindow(double[] hertz, int followed, int length, ToneFit fit) {
    /** Tones within this many cycles a window of the followed one are fitted too, unless they are as close as this. */
    private static final double FITTED_WITHIN = 4;

    private static final double CLOSEST = 0.6;

    /** The followed tone must be this many cycles a window from its neighbour, or noise is amplified. */
    private static final double APART = 1.2;

    /** Together, the tones that are not fitted may add this part of their size to the followed one. */
    private static final double MOST_LEAKAGE = 0.03;

    /** A longer window, in s, would hide a swallow. */
    private static final double LONGEST = 1.5;

    private static final double GROWTH = 1.1;

    /** Finds it, beginning with one period of the lowest tone. */
    static Optional<ShortWindow> of(double[] tones, double tone, double rate) {
        double gap = DoubleStream.of(tones)
                .map(each -> Math.abs(each - tone))
                .filter(each -> each > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return DoubleStream.iterate(
                        Math.max(1 / tones[0], APART / gap), seconds -> seconds <= LONGEST, seconds -> GROWTH * seconds)
                .mapToObj(seconds -> of(tones, tone, seconds, rate))
                .filter(window -> window.fit.resolves() && window.leakage(tones, rate) <= MOST_LEAKAGE)
                .findFirst();
    }

    private static ShortWindow of(double[] tones, double tone, double seconds, double rate) {
        List<Double> fitted = new ArrayList<>(List.of(tone));
        for (double each : tones) {
            if (Math.abs(each - tone) * seconds < FITTED_WITHIN
                    && fitted.stream().allMatch(other -> Math.abs(each - other) * seconds > CLOSEST)) {
                fitted.add(each);
            }
        }
        double[] hertz = fitted.stream().mapToDouble(each -> each).sorted().toArray();
        int length = (int) Math.round(seconds * rate);
        return new ShortWindow(hertz, Arrays.binarySearch(hertz, tone), length, new ToneFit(hertz, length, rate, true));
    }

    private double leakage(double[] tones, double rate) {
        double sum = 0;
        for (double tone : tones) {
            for (double phase : tone == hertz[followed] ? new double[0] : new double[] {0, Math.PI / 2}) {
                Signal wave = Signal.generate(length, i -> Math.cos(2 * Math.PI * tone * i / rate + phase));
                sum += Math.pow(fit.amplitudes(wave)[followed].norm(), 2) / 2;
            }
        }
        return Math.sqrt(sum);
    }
}
