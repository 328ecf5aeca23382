package org.lungbench.oscillometry.internal.spectrum;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.lungbench.core.recording.Signal;

/** The amplitude spectrum of a whole signal under a Hann window, with one bin for each cycle in its length. */
public final class Periodogram {
    /** Noise passes six times its median amplitude about once in 10¹¹ bins. */
    private static final double PROMINENCE = 6;

    private static final int NEIGHBOURHOOD = 25;

    private final Complex[] bins;
    private final Signal amplitudes;

    public Periodogram(Signal signal) {
        int size = signal.size();
        double mean = signal.mean(0, size);
        bins = transform(Signal.generate(
                size,
                i -> Double.isNaN(signal.get(i))
                        ? 0
                        : (signal.get(i) - mean) * Math.pow(Math.sin(Math.PI * i / size), 2)));
        amplitudes = Signal.generate(size / 2, k -> 4 * bins[k].norm() / size);
    }

    /**
     * Bluestein's form of the DFT, for any length. Padding to a power of two would instead make a peak of every side
     * lobe. Each bin is turned by an angle of its own, which drops out of a ratio.
     */
    private static Complex[] transform(Signal signal) {
        int size = signal.size();
        int padded = 4 * Integer.highestOneBit(size);
        double[][] data = new double[2][padded];
        double[][] chirp = new double[2][padded];
        for (int i = 0; i < size; i++) {
            double angle = Math.PI * ((long) i * i % (2L * size)) / size;
            data[0][i] = signal.get(i) * Math.cos(angle);
            data[1][i] = -signal.get(i) * Math.sin(angle);
            for (int at : new int[] {i, (padded - i) % padded}) {
                chirp[0][at] = Math.cos(angle);
                chirp[1][at] = Math.sin(angle);
            }
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
        FastFourierTransformer.transformInPlace(chirp, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int i = 0; i < padded; i++) {
            double real = data[0][i] * chirp[0][i] - data[1][i] * chirp[1][i];
            data[1][i] = data[0][i] * chirp[1][i] + data[1][i] * chirp[0][i];
            data[0][i] = real;
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.INVERSE);
        return IntStream.range(0, size / 2)
                .mapToObj(k -> new Complex(data[0][k], data[1][k]))
                .toArray(Complex[]::new);
    }

    public int size() {
        return amplitudes.size();
    }

    public double amplitude(int bin) {
        return amplitudes.get(bin);
    }

    /** Returns the sum of the squared amplitudes from one bin up to another. */
    double power(int from, int to) {
        return amplitudes.slice(from, to).dot(amplitudes.slice(from, to));
    }

    /** Returns one of its bins over that of another signal of the same length. */
    public Complex over(Periodogram other, int bin) {
        return bins[bin].divide(other.bins[bin]);
    }

    /** Returns the highest bin from one up to another, or 0 if there is none. */
    public int strongest(int from, int to) {
        return IntStream.range(from, Math.min(to, size()))
                .boxed()
                .max(Comparator.comparingDouble(amplitudes::get))
                .orElse(0);
    }

    /** Returns the bins from the second on that are higher than both neighbours, and stand out. */
    public List<Integer> lines() {
        return IntStream.range(2, amplitudes.size() - 1)
                .filter(k -> amplitudes.get(k) > amplitudes.get(k - 1)
                        && amplitudes.get(k) >= amplitudes.get(k + 1)
                        && standsOut(k))
                .boxed()
                .toList();
    }

    public boolean standsOut(int bin) {
        int from = Math.max(0, Math.min(bin - NEIGHBOURHOOD, amplitudes.size() - 2 * NEIGHBOURHOOD));
        // The lower quartile still finds the floor where lines are dense; for noise it is 0.64 of the median.
        double quartile = amplitudes
                .slice(from, Math.min(size(), from + 2 * NEIGHBOURHOOD))
                .quantile(0.25);
        return amplitude(bin) > PROMINENCE / 0.64 * quartile;
    }

    /** Returns the position of a line between the bins, from the known shape of the window. */
    double position(int bin) {
        double below = amplitude(bin - 1);
        double above = amplitude(bin + 1);
        return bin + 2 * (above - below) / (below + 2 * amplitude(bin) + above);
    }
}
