package org.lungbench.core.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;

/**
 * Finds where a signal is cut off at a limit.
 *
 * <p>A clipped signal repeats its highest or lowest value exactly, more often than its noise allows, and arrives there
 * at speed. A signal without noise is never called clipped, since a simulated plateau looks just the same.
 *
 * @since 1.2
 */
public final class Clipping {
    /** Rejects a row whose samples are clipped. */
    public static final Finding REJECTION = Finding.rejected(Cause.CLIPPING, "a signal is at the limit of its sensor");

    private static final int SHORTEST = 3;
    private static final double CHANCE = 1e-3;

    /** Within this part of the range from zero, an extreme is where a one-way flow rests, and no limit. */
    private static final double NEAR_ZERO = 0.02;

    /** A long signal is read in blocks of this many samples. */
    private static final int BLOCK = 1 << 14;

    private Clipping() {}

    /** Returns the clipped runs in order. A channel keeps its own, in {@code Channel.clipped}. */
    public static List<Span> find(Signal signal) {
        double low = signal.min();
        double high = signal.max();
        if (!(low < high)) {
            return List.of();
        }
        List<Span> clipped = new ArrayList<>();
        for (List<Span> runs : runsAt(signal, low, high).values()) {
            if (runs.stream().anyMatch(run -> run.length() >= SHORTEST) && isLimit(signal, runs, low, high)) {
                clipped.addAll(runs);
            }
        }
        clipped.sort(Comparator.comparingInt(Span::from));
        return List.copyOf(clipped);
    }

    /** Finds the runs at both limits in one pass. */
    private static Map<Double, List<Span>> runsAt(Signal signal, double low, double high) {
        Map<Double, List<Span>> runs = Map.of(low, new ArrayList<>(), high, new ArrayList<>());
        double[] block = new double[Math.min(signal.size(), BLOCK)];
        for (int from = 0; from < signal.size(); from += block.length) {
            int count = Math.min(block.length, signal.size() - from);
            signal.copyTo(from, block, 0, count);
            for (int i = 0; i < count; i++) {
                if ((block[i] == low || block[i] == high) && Math.abs(block[i]) > NEAR_ZERO * (high - low)) {
                    extend(runs.get(block[i]), from + i);
                }
            }
        }
        return runs;
    }

    private static void extend(List<Span> runs, int index) {
        int last = runs.size() - 1;
        if (last >= 0 && runs.get(last).to() == index) {
            runs.set(last, new Span(runs.get(last).from(), index + 1));
        } else {
            runs.add(new Span(index, index + 1));
        }
    }

    private static boolean isLimit(Signal signal, List<Span> runs, double low, double high) {
        double resolution = high - low;
        double last = 0;
        int steps = 0;
        int repeats = 0;
        int turns = 0;
        for (int i = 1; i < signal.size(); i++) {
            double step = signal.get(i) - signal.get(i - 1);
            if (signal.get(i) > low && signal.get(i) < high && !Double.isNaN(step)) {
                steps++;
                if (step == 0) {
                    repeats++;
                } else {
                    resolution = Math.min(resolution, Math.abs(step));
                    turns += step * last < 0 ? 1 : 0;
                    last = step;
                }
            }
        }
        if (turns < 0.08 * (steps - repeats)) {
            return false;
        }
        double repeatChance = (repeats + 1.0) / (steps + 2.0);
        double logChance = 0;
        for (Span run : runs) {
            if (run.length() >= SHORTEST && approach(signal, run) > 3.5 * resolution) {
                logChance += (run.length() - 1) * Math.log(repeatChance);
            }
        }
        return logChance < Math.log(CHANCE);
    }

    /** How far the signal is from the limit on the nearer side, within three samples of a run. */
    private static double approach(Signal signal, Span run) {
        double limit = signal.get(run.from());
        double before = run.from() == 0 ? Double.POSITIVE_INFINITY : 0;
        double after = run.to() == signal.size() ? Double.POSITIVE_INFINITY : 0;
        for (int i = 0; i < SHORTEST; i++) {
            before = Math.max(before, Math.abs(signal.get(Math.max(0, run.from() - 1 - i)) - limit));
            after = Math.max(after, Math.abs(signal.get(Math.min(signal.size() - 1, run.to() + i)) - limit));
        }
        return Math.min(before, after);
    }
}
