package org.lungbench.interrupter.internal.reopening;

import org.hipparchus.stat.regression.SimpleRegression;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.interrupter.internal.occlusion.Rejection;

/**
 * The first straight part of a loop of excess flow against excess volume.
 *
 * @param span its samples
 * @param line flow against volume
 */
record StraightPart(Span span, SimpleRegression line) {
    static final int FEWEST = 3;
    /** The rounded top, where the valve is still opening, ends at this part of the peak. */
    private static final double SHOULDER = 0.9;

    private static final double FLOOR = 0.15;
    /** A second part counts as a tail if it is at most this steep, relative to the first. */
    private static final double TAIL = 0.6;

    private static final int MOST_KNEES = 100;

    /** Looks from a peak on, down to where the flow is lost in the noise. */
    static StraightPart of(Signal volume, Signal flow, int peak, double noise) throws Rejection {
        int end = peak;
        while (end < flow.size() && flow.get(end) > Math.max(FLOOR * flow.get(peak), 2 * noise)) {
            end++;
        }
        int start = peak;
        while (start < end && flow.get(start) > SHOULDER * flow.get(peak)) {
            start++;
        }
        start = Math.max(peak, Math.min(start, end - FEWEST));
        if (end - start < FEWEST) {
            throw new Rejection("too few points", "the excess flow has fewer than three samples above the noise");
        }
        StraightPart best = new StraightPart(new Span(start, end), fit(volume, flow, start, end));
        double least = best.line().getSumSquaredErrors() / 2;
        for (int knee = start + FEWEST; knee <= end - FEWEST; knee += 1 + (end - start) / MOST_KNEES) {
            SimpleRegression fast = fit(volume, flow, start, knee);
            SimpleRegression slow = fit(volume, flow, knee, end);
            double squares = fast.getSumSquaredErrors() + slow.getSumSquaredErrors();
            if (squares < least && slow.getSlope() > TAIL * fast.getSlope()) {
                least = squares;
                best = new StraightPart(new Span(start, knee), fast);
            }
        }
        if (!(best.rate() > 2 * best.line().getSlopeStdErr())) {
            throw new Rejection(
                    "no decay", "the excess flow does not fall along a line; it is noisy, or the subject reacts");
        }
        return best;
    }

    private static SimpleRegression fit(Signal volume, Signal flow, int from, int to) {
        SimpleRegression line = new SimpleRegression();
        for (int i = from; i < to; i++) {
            line.addData(volume.get(i), flow.get(i));
        }
        return line;
    }

    /** Returns the decay rate in 1/s, as a positive number. */
    double rate() {
        return -line.getSlope();
    }
}
