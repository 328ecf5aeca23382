package org.lungbench.occlusion;

import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * The fall of the flow at a closure, idealised as a straight ramp through its three-quarter and quarter points. Times
 * are in seconds from the first sample.
 *
 * @param start when the flow begins to fall
 * @param shut when it has stopped
 * @param top the flow before, in L/s
 * @param settled from when the sensor shows the closed valve, which is later if it undershoots or rings
 * @param rings whether it swings to both sides of its resting level
 */
record FlowFall(double start, double shut, double top, double settled, boolean rings) {
    /** The fall is sought where the means over this time differ most, in s. */
    private static final double REACH = 0.015;

    /** The flow before the fall is the highest within this time, in s. */
    private static final double TOP_WITHIN = 0.04;

    private static final double LONGEST_FALL = 0.1;

    /** A signal whose noise is under this part of the flow is read sample by sample, since blocks blur a fast valve. */
    private static final double QUIET = 0.04;

    /** The sensor rings if it swings past its resting level by this part of the flow, and by this many SDs of noise. */
    private static final double SWING = 0.2;

    private static final double OVER_NOISE = 5;

    /** Ringing has a period of at most this, in s, and is followed for at most this long. */
    private static final double LONGEST_PERIOD = 0.045;

    private static final double LONGEST_RINGING = 0.12;

    /** Finds the steepest fall among some blocks, of a flow whose sign is given. Its width may be NaN. */
    static FlowFall among(OcclusionSignals signals, Span suspect, int sign) {
        FlowFall ramp = ramp(signals, steepest(signals, suspect, sign), sign);
        return ramp.width() > 0 ? ramp.withRinging(signals, sign) : ramp;
    }

    double width() {
        return shut - start;
    }

    private static int steepest(OcclusionSignals signals, Span suspect, int sign) {
        Signal blocks = signals.coarseFlow().signal();
        int reach = signals.blocksIn(REACH);
        int steepest = suspect.from();
        double most = Double.NEGATIVE_INFINITY;
        for (int i = suspect.from(); i < suspect.to(); i++) {
            double drop = sign
                    * (blocks.mean(Math.max(0, i - reach), i) - blocks.mean(i, Math.min(blocks.size(), i + reach)));
            if (drop > most) {
                most = drop;
                steepest = i;
            }
        }
        return steepest;
    }

    private static FlowFall ramp(OcclusionSignals signals, int steepest, int sign) {
        double near = signals.timeOf(steepest);
        double top = 0;
        for (int i = Math.max(2, steepest - signals.blocksIn(TOP_WITHIN)); i <= steepest; i++) {
            double pair = signals.coarseFlow().signal().mean(i - 2, i);
            top = sign * pair > sign * top ? pair : top;
        }
        boolean quiet = signals.noise().flow() < QUIET * Math.abs(top);
        Trace read = quiet ? signals.flow() : signals.coarseFlow();
        double shift = quiet ? 0 : signals.timeOf(0);
        double rest = signals.flow().between(near + REACH, near + 3 * REACH).median();
        rest = Double.isNaN(rest) ? 0 : rest;
        double fallen = read.reaches(rest + (top - rest) / 4, -sign, near - shift - REACH, near + LONGEST_FALL);
        double threeQuarters = Double.isNaN(fallen)
                ? fallen
                : read.reaches(top - (top - rest) / 4, sign, fallen + 1 / read.rate(), fallen - LONGEST_FALL);
        double half = (fallen - threeQuarters) / 2;
        return new FlowFall(shift + threeQuarters - half, shift + fallen + half, top, shift + fallen + 3 * half, false);
    }

    /**
     * A sensor that rings swings past its resting level again and again. Its first swing may also go the other way,
     * above the flow; the closure then starts where the signal leaves its course.
     */
    private FlowFall withRinging(OcclusionSignals signals, int sign) {
        Trace flow = signals.flow();
        double early = start - LONGEST_PERIOD / 2;
        Curve course = flow.fit(early - TOP_WITHIN, early, 1);
        double size = Math.min(Math.abs(top), Math.abs(course.at(start)));
        double swing =
                Math.max(SWING * size, OVER_NOISE * Math.max(signals.noise().flow(), course.scatter()));
        double rest = flow.between(shut, shut + 2 * LONGEST_PERIOD).median();
        rest = Math.abs(rest) < size / 2 ? rest : 0;
        double last = Double.NaN;
        Span span = flow.span(start, shut + LONGEST_RINGING);
        for (int i = span.from();
                i < span.to() && i / flow.rate() < (Double.isNaN(last) ? shut : last) + LONGEST_PERIOD;
                i++) {
            double past = sign * (rest - flow.signal().get(i));
            last = past > (Double.isNaN(last) ? swing : swing / 2) ? i / flow.rate() : last;
        }
        // A flow that stays on the other side has turned round, as at the end of an inspiration.
        if (Double.isNaN(last)
                || last > shut + LONGEST_RINGING - LONGEST_PERIOD / 2
                || sign * (rest - flow.mean((shut + last + LONGEST_PERIOD) / 2, last + LONGEST_PERIOD - shut))
                        > size / 2) {
            return this;
        }
        // The swing back that follows the last one past the resting level is smaller, but may still be large.
        double back = flow.reaches(rest + sign * swing / 2, sign, last, last + LONGEST_PERIOD / 2);
        double over = Double.isNaN(back)
                ? last
                : flow.reaches(rest, -sign, back + 1 / flow.rate(), back + LONGEST_PERIOD / 2);
        double calm = Math.max(settled, (Double.isNaN(over) ? last : over) + 1 / flow.rate());
        double spike = flow.reaches(course.at(start) + sign * Math.max(swing, size / 3), sign, early, shut);
        if (Double.isNaN(spike)) {
            return new FlowFall(start, shut, top, calm, !Double.isNaN(back));
        }
        double left = flow.reaches(course.at(start) + sign * swing / 2, -sign, spike, early - REACH);
        double from = flow.sampleAtOrBefore(Double.isNaN(left) ? early : left);
        return new FlowFall(from, shut, course.at(from), calm, true);
    }
}
