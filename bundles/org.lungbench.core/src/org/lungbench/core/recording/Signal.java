package org.lungbench.core.recording;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.eclipse.jdt.annotation.Nullable;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * An immutable run of samples in a primitive array. A missing sample is NaN. Slices share their samples.
 *
 * @since 1.0
 */
public final class Signal {
    private final double @Nullable [] samples;
    private final int offset;
    private final int size;
    private final double start;
    private final double rate;
    private @Nullable Extent extent;

    /** What one pass over the samples tells. It is kept, since it is asked for again and again. */
    private record Extent(double min, double max, boolean complete) {}

    private Signal(double @Nullable [] samples, int offset, int size, double start, double rate) {
        this.samples = samples;
        this.offset = offset;
        this.size = size;
        this.start = start;
        this.rate = rate;
    }

    private static Signal owning(double[] samples) {
        return new Signal(samples, 0, samples.length, 0, 0);
    }

    /** Copies the values into a signal. */
    public static Signal of(double... values) {
        return owning(values.clone());
    }

    /** Computes each sample from its index, in order. */
    public static Signal generate(int size, IntToDoubleFunction sample) {
        double[] samples = new double[size];
        for (int i = 0; i < size; i++) {
            samples[i] = sample.applyAsDouble(i);
        }
        return owning(samples);
    }

    /** Returns the times of evenly spaced samples, which take no memory. */
    public static Signal times(double start, double rate, int size) {
        return new Signal(null, 0, size, start, rate);
    }

    /** Returns the number of samples. */
    public int size() {
        return size;
    }

    /** Returns one sample. */
    public double get(int index) {
        int at = offset + Objects.checkIndex(index, size);
        double[] stored = samples;
        return stored == null ? start + at / rate : stored[at];
    }

    /** Returns the samples from one index up to, but without, another. */
    public Signal slice(int from, int to) {
        Objects.checkFromToIndex(from, to, size);
        return new Signal(samples, offset + from, to - from, start, rate);
    }

    /** Returns a new signal with a function applied to each sample. */
    public Signal map(DoubleUnaryOperator function) {
        return generate(size, i -> function.applyAsDouble(get(i)));
    }

    /** Returns the running integral by the trapezoidal rule, from 0 at the first sample, for a sampling rate in Hz. */
    public Signal integral(double samplingRate) {
        double[] sums = new double[size];
        for (int i = 1; i < size; i++) {
            sums[i] = sums[i - 1] + (get(i - 1) + get(i)) / (2 * samplingRate);
        }
        return owning(sums);
    }

    /** Returns the means of consecutive blocks of samples, without an incomplete last block. */
    public Signal blockMeans(int block) {
        return block == 1 ? this : generate(size / block, i -> mean(i * block, (i + 1) * block));
    }

    /** Returns the mean from one index up to another. It is NaN if a sample is missing, or there is none. */
    public double mean(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += get(i);
        }
        return to > from ? sum / (to - from) : Double.NaN;
    }

    /** Returns the sum of the products of its samples with those of another signal of the same length. */
    public double dot(Signal other) {
        double[] own = samples;
        double[] others = other.samples;
        if (own == null || others == null) {
            return Signal.of(toArray()).dot(Signal.of(other.toArray()));
        }
        Objects.checkFromToIndex(0, size, other.size);
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += own[offset + i] * others[other.offset + i];
        }
        return sum;
    }

    /** Returns the lowest sample that is present, or NaN. */
    public double min() {
        return extent().min();
    }

    /** Returns the highest sample that is present, or NaN. */
    public double max() {
        return extent().max();
    }

    /** Returns the runs of missing samples, in order. */
    public List<Span> gaps() {
        return extent().complete() ? List.of() : Span.where(size, i -> Double.isNaN(get(i)));
    }

    private Extent extent() {
        Extent known = extent;
        if (known == null) {
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            boolean complete = true;
            for (int i = 0; i < size; i++) {
                double value = get(i);
                if (!(value >= min && value <= max)) {
                    min = value < min ? value : min;
                    max = value > max ? value : max;
                    complete &= !Double.isNaN(value);
                }
            }
            known = min > max ? new Extent(Double.NaN, Double.NaN, complete) : new Extent(min, max, complete);
            extent = known;
        }
        return known;
    }

    /** Returns the median of the samples that are present, or NaN. */
    public double median() {
        return quantile(0.5);
    }

    /**
     * Returns a quantile of the samples that are present, or NaN. It interpolates linearly between them, as R and NumPy
     * do by default.
     *
     * @param fraction above 0, and at most 1
     */
    public double quantile(double fraction) {
        double[] present = toArray();
        int count = 0;
        for (double value : present) {
            if (!Double.isNaN(value)) {
                present[count++] = value;
            }
        }
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(present, 0, count, 100 * fraction);
    }

    /** Returns a copy of the samples. */
    public double[] toArray() {
        double[] copy = new double[size];
        Arrays.setAll(copy, this::get);
        return copy;
    }

    /** Collects samples whose number is not known beforehand. */
    public static final class Builder {
        private double[] samples = new double[16];
        private int size;

        /** Makes room for about this many samples in all, which saves copying them as they come. */
        public void expect(int count) {
            if (count > samples.length) {
                samples = Arrays.copyOf(samples, count);
            }
        }

        /** Appends a sample. */
        public void add(double value) {
            if (size == samples.length) {
                expect(size + size / 2 + 16);
            }
            samples[size++] = value;
        }

        /** Returns the number of samples so far. */
        public int size() {
            return size;
        }

        /** Returns the signal, and empties this builder. */
        public Signal build() {
            boolean snug = size > 0.8 * samples.length;
            Signal signal = new Signal(snug ? samples : Arrays.copyOf(samples, size), 0, size, 0, 0);
            samples = new double[0];
            size = 0;
            return signal;
        }
    }
}
