package org.lungbench.core.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;

/** Gives the least and greatest of any run of samples in logarithmic time, from a pyramid of blocks. Skips NaN. */
final class Envelope {
    /** Each level sums up blocks of this many entries of the one below. */
    private static final int FAN = 16;

    /** The first level has at most this many entries, which take 24 MB. A longer signal gets longer blocks. */
    private static final int MOST_ENTRIES = 1_500_000;

    private final Signal signal;
    private final int block;
    private final List<double[]> lows = new ArrayList<>();
    private final List<double[]> highs = new ArrayList<>();

    Envelope(Signal signal) {
        this.signal = signal;
        block = Math.max(FAN, signal.size() / MOST_ENTRIES + 1);
        int count = signal.size() / block;
        double[] low = new double[count];
        double[] high = new double[count];
        double[] samples = new double[block];
        for (int k = 0; k < count; k++) {
            signal.copyTo(k * block, samples, 0, block);
            low[k] = least(samples, 0, block);
            high[k] = greatest(samples, 0, block);
        }
        lows.add(low);
        highs.add(high);
        for (int level = 0; lows.get(level).length > 2 * FAN; level++) {
            double[] lower = lows.get(level);
            double[] higher = highs.get(level);
            lows.add(IntStream.range(0, lower.length / FAN)
                    .mapToDouble(k -> least(lower, k * FAN, (k + 1) * FAN))
                    .toArray());
            highs.add(IntStream.range(0, lower.length / FAN)
                    .mapToDouble(k -> greatest(higher, k * FAN, (k + 1) * FAN))
                    .toArray());
        }
    }

    /**
     * Returns the extent of the samples from one index up to another, which is left out.
     *
     * @param slack by how many samples each end may be moved. If that reaches the nearest border of a block, no sample
     *     is read, which matters where they lie in a file
     */
    Extent over(int start, int end, double slack) {
        int count = lows.get(0).length;
        if (2 * slack >= block && end - start >= block) {
            int to = (int) Math.min(count, ((long) end + block / 2) / block);
            Extent tail = end == signal.size() ? samples(count * block, end) : Extent.EMPTY;
            return blocks((start + block / 2) / block, to).union(tail);
        }
        int from = (start + block - 1) / block;
        int to = end / block;
        return from >= to
                ? samples(start, end)
                : samples(start, from * block).union(blocks(from, to)).union(samples(to * block, end));
    }

    private Extent samples(int from, int to) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double value = signal.get(i);
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return new Extent(low, high);
    }

    private Extent blocks(int start, int end) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        int from = start;
        int to = end;
        for (int level = 0; from < to; level++) {
            boolean last = level == lows.size() - 1 || to - from < 2 * FAN;
            int innerFrom = last ? to : (from + FAN - 1) / FAN * FAN;
            int innerTo = last ? to : to / FAN * FAN;
            low = Math.min(low, Math.min(least(lows.get(level), from, innerFrom), least(lows.get(level), innerTo, to)));
            high = Math.max(
                    high,
                    Math.max(greatest(highs.get(level), from, innerFrom), greatest(highs.get(level), innerTo, to)));
            from = innerFrom / FAN;
            to = innerTo / FAN;
        }
        return new Extent(low, high);
    }

    private static double least(double[] values, int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = values[i] < least ? values[i] : least;
        }
        return least;
    }

    private static double greatest(double[] values, int from, int to) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            greatest = values[i] > greatest ? values[i] : greatest;
        }
        return greatest;
    }
}
