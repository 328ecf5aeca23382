package org.lungbench.mechanics.internal.spirometry;

import java.util.List;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * What the flow sensor reads around a blow when no air flows. Over a long blow even a small offset adds up. But a slow
 * tail or the heart's beat reads just like one, so a zero is taken only where the flow is known to be zero.
 *
 * @param blow as it is found without any correction
 * @param known the reading in L/s, or NaN if nothing shows it
 * @param pause the reading in the pause before the blow, which alone proves nothing, or NaN if there is none
 */
record FlowZero(Blow blow, double known, double pause) {
    /** A rest lasts this long, in s, which is longer than a beat of the heart. */
    private static final double REST = 1.5;

    /** It shows the zero of a blow up to this far away, and is sought in steps of the second, in s. */
    private static final double FARTHEST_REST = 20;

    private static final double STEP = 0.1;

    /** A stretch is judged by the means of this many parts. */
    private static final int PARTS = 5;

    /** They differ by less than this in a rest, in L/s, and by less than the second in a pause or at a blow's end. */
    private static final double AT_REST = 0.005;

    private static final double STILL = 0.012;

    /** A larger level, in L/s, is a real flow. */
    private static final double LARGEST = 0.2;

    /** A pause lasts at least this long, in s, without the second at its start and half as much before time zero. */
    private static final double SHORTEST_PAUSE = 0.1;

    private static final double MARGIN = 0.05;

    /** Finds it for each of the blows in a flow. */
    static List<FlowZero> of(Signal flow, double rate) {
        List<Blow> blows = new BlowSearch(flow, rate)
                .all().stream().map(BlowSearch.Found::blow).toList();
        List<Span> blowing = blows.stream()
                .map(each -> new Span(each.zeroIndex(), each.span().to()))
                .toList();
        return blows.stream().map(each -> of(flow, each, blowing, rate)).toList();
    }

    private static FlowZero of(Signal flow, Blow blow, List<Span> blowing, double rate) {
        double rest = nearestRest(flow, blow, blowing, rate);
        double pause = pause(flow, blow.zeroIndex(), rate);
        int end = blow.span().to() - (int) (MARGIN * rate);
        double tail =
                level(flow.slice(Math.min(end, Math.max(blow.zeroIndex(), end - (int) (REST * rate))), end), STILL);
        // A full lung and an empty one do not both have the same steady flow.
        return new FlowZero(blow, Double.isNaN(rest) && Math.abs(pause - tail) < STILL ? pause : rest, pause);
    }

    /** Returns the mean of a stretch whose parts agree, or NaN. */
    private static double level(Signal stretch, double tolerance) {
        Signal parts = stretch.blockMeans(Math.max(1, stretch.size() / PARTS));
        double mean = stretch.mean(0, stretch.size());
        return parts.max() - parts.min() < tolerance && Math.abs(mean) < LARGEST ? mean : Double.NaN;
    }

    private static double nearestRest(Signal flow, Blow blow, List<Span> blowing, double rate) {
        int length = (int) (REST * rate);
        int step = (int) Math.max(1, STEP * rate);
        for (int away = step; away < FARTHEST_REST * rate; away += step) {
            for (int from :
                    new int[] {blow.zeroIndex() - away - length, blow.span().to() + away}) {
                if (from >= 0 && from + length <= flow.size() && !new Span(from, from + length).touches(blowing)) {
                    double level = level(flow.slice(from, from + length), AT_REST);
                    if (!Double.isNaN(level)) {
                        return level;
                    }
                }
            }
        }
        return Double.NaN;
    }

    /** Returns the level of the whole pause between an inspiration and time zero, or NaN. */
    private static double pause(Signal flow, int zero, double rate) {
        Signal before = flow.slice(Math.max(0, zero - (int) (REST * rate)), zero);
        Signal smooth = Blow.smooth(before, rate);
        int to = Math.max(0, before.size() - (int) (MARGIN / 2 * rate));
        int from = to;
        while (from > 0 && smooth.get(from - 1) < LARGEST) {
            from--;
        }
        from += (int) (MARGIN * rate);
        return to - from < SHORTEST_PAUSE * rate ? Double.NaN : level(before.slice(from, to), STILL);
    }
}
