package org.lungbench.core.recording;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.eclipse.jdt.annotation.Nullable;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * An immutable run of samples. A missing sample is NaN. Slices share their samples. The samples lie in a primitive
 * array, or are fetched {@linkplain #onDemand on demand} if there may be too many for the memory.
 *
 * @since 1.0
 */
public final class Signal {
    private final double @Nullable [] samples;
    private final int offset;
    private final int size;
    private final double start;
    private final double rate;
    private final @Nullable Pages pages;
    private @Nullable Extent extent;

    /**
     * Gives the samples of a signal that is not in memory. Any thread may call it.
     *
     * @since 1.1
     */
    @FunctionalInterface
    public interface Source {
        /**
         * Puts a run of at most 65,536 samples into an array, from the place {@code at} on.
         *
         * @throws java.io.UncheckedIOException if their file cannot be read
         */
        void read(int from, double[] into, int at, int count);
    }

    /** What one pass over the samples tells. It is kept, since it is asked for again and again. */
    private record Extent(double min, double max, boolean complete) {}

    private Signal(
            double @Nullable [] samples, int offset, int size, double start, double rate, @Nullable Pages pages) {
        this.pages = pages;
        this.samples = samples;
        this.offset = offset;
        this.size = size;
        this.start = start;
        this.rate = rate;
    }

    private static Signal owning(double[] samples) {
        return new Signal(samples, 0, samples.length, 0, 0, null);
    }

    /** Copies the values into a signal. */
    public static Signal of(double... values) {
        return owning(values.clone());
    }

    /**
     * Takes one value from each of some items.
     *
     * @since 1.2
     */
    public static <T> Signal of(List<T> items, ToDoubleFunction<? super T> value) {
        return generate(items.size(), i -> value.applyAsDouble(items.get(i)));
    }

    /**
     * Returns the median of one value of some items, without those that are NaN.
     *
     * @since 1.2
     */
    public static <T> double medianOf(List<T> items, ToDoubleFunction<? super T> value) {
        return of(items, value).median();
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
        return new Signal(null, 0, size, start, rate, null);
    }

    /**
     * Returns a signal whose samples are fetched when they are asked for. It is fastest if they are read in order.
     *
     * @since 1.1
     */
    public static Signal onDemand(int size, Source source) {
        return new Signal(null, 0, size, 0, 0, new Pages(size, source));
    }

    /**
     * Returns the same samples in memory.
     *
     * @since 1.1
     */
    public Signal loaded() {
        return pages == null ? this : owning(toArray());
    }

    /** Returns the number of samples. */
    public int size() {
        return size;
    }

    /** Returns one sample. */
    public double get(int index) {
        int at = offset + Objects.checkIndex(index, size);
        double[] stored = samples;
        if (stored != null) {
            return stored[at];
        }
        Pages fetched = pages;
        return fetched == null ? start + at / rate : fetched.get(at);
    }

    /** Returns the samples from one index up to, but without, another. */
    public Signal slice(int from, int to) {
        Objects.checkFromToIndex(from, to, size);
        return new Signal(samples, offset + from, to - from, start, rate, pages);
    }

    /**
     * Returns the samples of a span.
     *
     * @since 1.2
     */
    public Signal slice(Span span) {
        return slice(span.from(), span.to());
    }

    /** Returns a new signal with a function applied to each sample. */
    public Signal map(DoubleUnaryOperator function) {
        double[] values = toArray();
        for (int i = 0; i < size; i++) {
            values[i] = function.applyAsDouble(values[i]);
        }
        return owning(values);
    }

    /** Returns the running integral by the trapezoidal rule, from 0 at the first sample, for a sampling rate in Hz. */
    public Signal integral(double samplingRate) {
        double[] values = toArray();
        double[] sums = new double[size];
        for (int i = 1; i < size; i++) {
            sums[i] = sums[i - 1] + (values[i - 1] + values[i]) / (2 * samplingRate);
        }
        return owning(sums);
    }

    /** Returns the means of consecutive blocks of samples, without an incomplete last block. */
    public Signal blockMeans(int block) {
        return block == 1 ? this : generate(size / block, i -> mean(i * block, (i + 1) * block));
    }

    /**
     * Returns the mean of each sample with its neighbours, of which there are fewer at the ends.
     *
     * @param half the number of neighbours on each side
     * @since 1.1
     */
    public Signal movingMean(int half) {
        return half == 0 ? this : generate(size, i -> mean(Math.max(0, i - half), Math.min(size, i + half + 1)));
    }

    /**
     * Returns the signal at a fractional index, by linear interpolation. Beyond an end, it is the sample at that end.
     *
     * @since 1.1
     */
    public double interpolate(double index) {
        double inside = Math.max(0, Math.min(size - 1, index));
        int before = (int) inside;
        double share = inside - before;
        return share == 0 ? get(before) : (1 - share) * get(before) + share * get(before + 1);
    }

    /**
     * Returns the signal so many samples later, or earlier if they are negative, as {@link #interpolate} reads it.
     *
     * @since 1.2
     */
    public Signal later(double shift) {
        return shift == 0 ? this : generate(size, i -> interpolate(i - shift));
    }

    /** Returns the mean from one index up to another. It is NaN if a sample is missing, or there is none. */
    public double mean(int from, int to) {
        double sum = 0;
        double[] stored = samples;
        if (stored != null && from >= 0 && to <= size) {
            for (int i = offset + from; i < offset + to; i++) {
                sum += stored[i];
            }
        } else {
            for (int i = from; i < to; i++) {
                sum += get(i);
            }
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

    /**
     * Returns the index of the first sample that equals a value, such as {@link #max()}, or -1.
     *
     * @since 1.1
     */
    public int indexOf(double value) {
        for (int i = 0; i < size; i++) {
            if (get(i) == value) {
                return i;
            }
        }
        return -1;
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
            double[] block = new double[Math.min(size, Pages.SIZE)];
            for (int from = 0; from < size; from += block.length) {
                int count = Math.min(block.length, size - from);
                copyTo(from, block, 0, count);
                for (int i = 0; i < count; i++) {
                    double value = block[i];
                    if (!(value >= min && value <= max)) {
                        min = value < min ? value : min;
                        max = value > max ? value : max;
                        complete &= !Double.isNaN(value);
                    }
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
        copyTo(0, copy, 0, size);
        return copy;
    }

    /**
     * Copies a run of samples into an array, from the place {@code at} on.
     *
     * @since 1.1
     */
    public void copyTo(int from, double[] into, int at, int count) {
        Objects.checkFromIndexSize(from, count, size);
        double[] stored = samples;
        Pages fetched = pages;
        if (stored != null) {
            System.arraycopy(stored, offset + from, into, at, count);
        } else if (fetched != null) {
            fetched.read(offset + from, into, at, count);
        } else {
            for (int i = 0; i < count; i++) {
                into[at + i] = get(from + i);
            }
        }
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
            Signal signal = new Signal(snug ? samples : Arrays.copyOf(samples, size), 0, size, 0, 0, null);
            samples = new double[0];
            size = 0;
            return signal;
        }
    }
}
