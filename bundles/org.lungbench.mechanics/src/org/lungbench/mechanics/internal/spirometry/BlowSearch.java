package org.lungbench.mechanics.internal.spirometry;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/** Finds the forced expirations in a flow. */
final class BlowSearch {
    /** Even a small child, or a patient with very severe obstruction, reaches this peak flow, in L/s. */
    static final double LEAST_PEAK = 0.6;

    /** A relaxed breath out to the resting level, and the breath after it, are under this part of the one before. */
    private static final double RELAXED = 0.8;
    /** Expirations under this part of the largest are pauses and noise. */
    private static final double SMALLEST = 0.06;
    /** The size of a quiet breath is this quantile of the expirations. */
    private static final double QUIET_QUANTILE = 0.4;
    /** A forced expiration has at least this part of the largest volume, and of the highest expiratory flow. */
    private static final double LARGE = 0.3;
    /** Its FEF75 is under this part of its peak flow. In a rounded breath, as an inspiration is, that is 0.87. */
    private static final double FALLING = 0.7;

    /** Or it reaches this part of its peak flow before the second part of it has left. A rounded breath takes 0.2. */
    private static final double NEAR_PEAK = 0.8;

    private static final double EARLY = 0.15;

    /** A flow under this part of the peak is quiet. */
    private static final double QUIET_FLOW = 0.1;

    /** Its peak flow would empty it within this many seconds, even in severe obstruction. */
    private static final double SLOWEST = 4;
    /** It stands out from quiet breaths by this many times their size, or this many times their peak flow. */
    private static final double LARGER = 2;

    private static final double FASTER = 3;
    /** Without quiet breaths, a blow of this flow in L/s and this length in s is none of a ventilator's. */
    private static final double UNMISTAKABLE_FLOW = 2.5;

    private static final double UNMISTAKABLE_TIME = 2.5;
    /** A file of blows alone holds at most so many (ATS/ERS), and each reaches this flow in L/s. */
    private static final int MOST_BLOWS = 8;

    private static final double LEAST_AMONG_BLOWS = 1;
    /** From so many on, breaths whose intervals differ by less than this part are a ventilator's. */
    private static final int REGULAR_COUNT = 5;

    private static final double REGULAR = 0.1;

    /**
     * A blow among the other breaths.
     *
     * @param before the volume inspired since the last expiration, or since the start
     * @param after the flow from its end to the next expiration, or to the end
     * @param quiet the size of a quiet breath, or NaN if there are none
     * @param next the volume of the next expiration, or 0 if there is none
     */
    record Found(Blow blow, double before, Signal after, double quiet, double next) {
        /** Returns the volume that is inspired after the blow. */
        double inspiredAfter() {
            return volume(after, blow.rate());
        }
    }

    private final Signal flow;
    private final double rate;
    private final List<Blow> runs;

    BlowSearch(Signal flow, double rate) {
        this.flow = flow;
        this.rate = rate;
        List<Blow> all = Expirations.in(flow, rate);
        double largest = all.stream().mapToDouble(Blow::size).max().orElse(0);
        runs = all.stream().filter(run -> run.size() > SMALLEST * largest).toList();
    }

    private static double volume(Signal flow, double rate) {
        return flow.size() > 0 ? flow.mean(0, flow.size()) * flow.size() / rate : 0;
    }

    List<Found> all() {
        Signal sizes = Signal.of(runs, Blow::size);
        Signal peaks = Signal.of(runs, Blow::peakFlow);
        double usualSize = sizes.quantile(QUIET_QUANTILE);
        double usualPeak = peaks.quantile(QUIET_QUANTILE);
        List<Integer> large = IntStream.range(0, runs.size())
                .filter(k -> sizes.get(k) >= LARGE * sizes.max()
                        && peaks.get(k) >= Math.max(LEAST_PEAK, LARGE * peaks.max()))
                .boxed()
                .toList();
        boolean few = runs.size() <= MOST_BLOWS && !isRegular();
        IntPredicate standsOut = k -> sizes.get(k) > LARGER * usualSize || peaks.get(k) > FASTER * usualPeak;
        List<Integer> blows = large.stream()
                .filter(k -> isForced(runs.get(k))
                        && (standsOut.test(k)
                                || peaks.get(k) > UNMISTAKABLE_FLOW
                                        && runs.get(k).span().length() > UNMISTAKABLE_TIME * rate
                                || few && (runs.size() == 1 || peaks.get(k) > LEAST_AMONG_BLOWS)))
                .toList();
        double quiet = Signal.generate(runs.size(), k -> blows.contains(k) ? Double.NaN : sizes.get(k))
                .quantile(QUIET_QUANTILE);
        return blows.stream()
                .filter(k -> !isRelaxation(k, blows, quiet))
                .map(k -> found(k, quiet))
                .toList();
    }

    private boolean isRegular() {
        Signal intervals =
                Signal.generate(Math.max(0, runs.size() - 1), k -> peakOf(runs.get(k + 1)) - peakOf(runs.get(k)));
        return runs.size() >= REGULAR_COUNT && intervals.max() - intervals.min() < REGULAR * intervals.median();
    }

    private static int peakOf(Blow blow) {
        return blow.span().from() + blow.peak();
    }

    private static boolean isForced(Blow run) {
        double near = NEAR_PEAK * run.peakFlow();
        int risen = IntStream.range(0, run.peak())
                .filter(i -> run.flow().get(i) > near)
                .findFirst()
                .orElse(run.peak());
        return run.peakFlow() > run.size() / SLOWEST
                && (run.lateFlow() < FALLING || run.expired().get(risen) < EARLY * run.size());
    }

    /** After a blow and its full inspiration, the breath out to the resting level can be as brisk as a blow. */
    private boolean isRelaxation(int index, List<Integer> blows, double quiet) {
        double size = runs.get(index).size();
        return blows.contains(index - 1)
                && !Double.isNaN(quiet)
                && size < RELAXED * runs.get(index - 1).size()
                && found(index, quiet).inspiredAfter() < RELAXED * size;
    }

    /**
     * Returns how little the best of its blows is like one. Of the two signs of a flow, the one that is lower in this
     * holds the blows, and the other the inspirations.
     */
    double roundness() {
        return all().stream().mapToDouble(this::roundness).min().orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * A blow's FEF75 and mean flow are small parts of its peak flow. It follows its inspiration at once, where an
     * inspiration follows the long, quiet end of a blow.
     */
    private double roundness(Found found) {
        Blow blow = found.blow();
        double quiet = QUIET_FLOW * blow.peakFlow();
        int end = blow.zeroIndex();
        while (end > 0 && !(flow.get(end - 1) > quiet)) {
            end--;
        }
        double waited = found.before() > blow.size() / 2 ? (blow.zeroIndex() - end) / rate : 0;
        return blow.lateFlow() + blow.size() / blow.duration() / blow.peakFlow() + waited / (waited + blow.duration());
    }

    private Found found(int index, double quiet) {
        Span own = runs.get(index).span();
        int previous = index == 0 ? 0 : runs.get(index - 1).span().to();
        boolean last = index + 1 == runs.size();
        return new Found(
                runs.get(index),
                volume(flow.slice(previous, own.from()), rate),
                flow.slice(
                        own.to(),
                        last ? flow.size() : runs.get(index + 1).span().from()),
                index == 0 ? Double.NaN : quiet,
                last ? 0 : runs.get(index + 1).size());
    }
}
