package org.lungbench.plots.internal;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.recording.Signal;

/** Gives the least and greatest of any run of samples in logarithmic time, from a pyramid of blocks. Skips NaN. */
final class Envelope {
    private static final int BLOCK = 16;

    /** Level 0 is the signal; each further level holds the extremes of blocks of the one below. */
    private final List<Signal> lows = new ArrayList<>();

    private final List<Signal> highs = new ArrayList<>();

    Envelope(Signal signal) {
        lows.add(signal);
        highs.add(signal);
        for (int level = 0; lows.get(level).size() > 2 * BLOCK; level++) {
            Signal low = lows.get(level);
            Signal high = highs.get(level);
            lows.add(Signal.generate(low.size() / BLOCK, k -> least(low, k * BLOCK, (k + 1) * BLOCK)));
            highs.add(Signal.generate(low.size() / BLOCK, k -> greatest(high, k * BLOCK, (k + 1) * BLOCK)));
        }
    }

    /** Returns the extent of the samples from one index up to another, which is left out. */
    Extent over(int start, int end) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        int from = start;
        int to = end;
        for (int level = 0; from < to; level++) {
            boolean last = level == lows.size() - 1 || to - from < 2 * BLOCK;
            int innerFrom = last ? to : (from + BLOCK - 1) / BLOCK * BLOCK;
            int innerTo = last ? to : to / BLOCK * BLOCK;
            low = Math.min(low, Math.min(least(lows.get(level), from, innerFrom), least(lows.get(level), innerTo, to)));
            high = Math.max(
                    high,
                    Math.max(greatest(highs.get(level), from, innerFrom), greatest(highs.get(level), innerTo, to)));
            from = innerFrom / BLOCK;
            to = innerTo / BLOCK;
        }
        return new Extent(low, high);
    }

    private static double least(Signal signal, int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = signal.get(i) < least ? signal.get(i) : least;
        }
        return least;
    }

    private static double greatest(Signal signal, int from, int to) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            greatest = signal.get(i) > greatest ? signal.get(i) : greatest;
        }
        return greatest;
    }
}
