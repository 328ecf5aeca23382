package org.lungbench.core.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds where a signal is cut off at a limit.
 *
 * <p>A clipped signal repeats its highest or lowest value exactly, more often than its noise allows, and arrives there
 * at speed. A signal without noise is never called clipped, since a simulated plateau looks just the same.
 */
final class Clipping {
    private static final int SHORTEST = 3;
    private static final double CHANCE = 1e-3;

    private Clipping() {}

    static List<Span> find(Signal signal) {
        double low = signal.min();
        double high = signal.max();
        if (!(low < high)) {
            return List.of();
        }
        List<Span> clipped = new ArrayList<>();
        for (double limit : new double[] {low, high}) {
            // Zero is where a one-way flow rests, not a limit.
            List<Span> runs = limit == 0 ? List.of() : runsAt(signal, limit);
            if (runs.stream().anyMatch(run -> run.length() >= SHORTEST) && isLimit(signal, runs, low, high)) {
                clipped.addAll(runs);
            }
        }
        clipped.sort(Comparator.comparingInt(Span::from));
        return List.copyOf(clipped);
    }

    private static List<Span> runsAt(Signal signal, double limit) {
        List<Span> runs = new ArrayList<>();
        for (int i = next(signal, 0, limit); i < signal.size(); i = next(signal, i, limit)) {
            int from = i;
            while (i < signal.size() && signal.get(i) == limit) {
                i++;
            }
            runs.add(new Span(from, i));
        }
        return runs;
    }

    private static int next(Signal signal, int from, double value) {
        int at = from;
        while (at < signal.size() && signal.get(at) != value) {
            at++;
        }
        return at;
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
