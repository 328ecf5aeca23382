package org.lungbench.occlusion;

import java.util.Optional;
import org.lungbench.core.recording.Signal;

/**
 * The time for which the flow rests after its fall.
 *
 * @param end when the airway begins to reopen, or the signal ends, in seconds from the first sample
 * @param reopens false if the recording, or a gap in it, cuts the closure off
 * @param flow what the sensor reads once any undershoot is over, in L/s
 */
record ClosedPhase(double end, boolean reopens, double flow) {
    /** A closure lasts at least and at most this long, in s. */
    private static final double SHORTEST = 0.02;

    private static final double LONGEST = 30;

    /**
     * The airway is open once the flow is this part of its fall, and this many SDs of noise, from its resting level.
     */
    private static final double OPEN = 0.15;

    private static final double OVER_NOISE = 4;

    /** The flow begins to leave that level at most this long before, in s. */
    private static final double LONGEST_OPENING = 0.04;

    /** The resting level is the mean over at most this time, in s, and must be still for half of it. */
    private static final double LEVEL_WINDOW = 0.2;

    /** A resting flow scatters by at most this part of its fall, or this many SDs of noise. */
    private static final double STILL = 0.03;

    private static final double STILL_NOISE = 2.5;

    /** A flow that goes on through the valve must have fallen within this time, in s, and stay down this long. */
    private static final double ABRUPT = 0.035;

    private static final double SHORTEST_LEAKING = 0.05;

    /** The level at the end of an undershoot is the median over this time, in s. */
    private static final double LATE = 0.03;

    /** Follows the flow after a fall. It finds nothing if the flow only dips, as in an oscillation. */
    static Optional<ClosedPhase> after(OcclusionSignals signals, FlowFall fall) {
        Signal blocks = signals.coarseFlow().signal();
        double first = signals.flow()
                .between(fall.settled(), fall.settled() + SHORTEST + 1 / signals.rate())
                .median();
        if (Double.isNaN(first)) {
            return Optional.empty();
        }
        double noise = signals.noise().coarseFlow();
        double tolerance = Math.max(OPEN * Math.abs(fall.top() - first), OVER_NOISE * noise);
        // A flow that has gone through zero may be an undershoot, whose return to zero is no reopening.
        double other = first * fall.top() < 0 ? 0 : first;
        int reopening = reopening(
                signals,
                signals.blockAt(fall.settled()) + 1,
                (first + other) / 2,
                tolerance + Math.abs(first - other) / 2);
        boolean reopens = reopening < blocks.size() - 1 && !Double.isNaN(blocks.mean(reopening, reopening + 2));
        double seen = signals.timeOf(Math.min(reopening, blocks.size()) - 1);
        double late = signals.flow()
                .between(Math.max(fall.settled(), seen - LATE), seen)
                .median();
        double undershoot = Math.signum(fall.top()) * (late - first);
        double least = Math.max(STILL / 2 * Math.abs(fall.top()), late == 0 ? 0 : 2 * noise);
        boolean undershoots = other != first && undershoot > least;
        double rest = undershoots ? late : first;
        double end = reopens ? lastAtRest(signals, reopening, rest, tolerance, fall.settled()) : seen;
        if (reopens && end - fall.shut() < Math.max(SHORTEST, 2 * fall.width())) {
            return Optional.empty();
        }
        double calm = undershoots ? endOfUndershoot(signals, fall, rest, undershoot, end) : fall.settled();
        Curve closed = signals.flow().fit(calm, Math.max(calm, Math.min(end, calm + LEVEL_WINDOW)), 0);
        // An undershoot that lasts until the airway reopens does not show the sensor's zero.
        boolean unfinished = undershoots && (rest == 0 || calm >= end - 2 * LATE);
        // The swings of a ringing cancel only in a tapered mean over several of them.
        double level = fall.rings() && end - calm < 2 * LATE
                ? signals.flow().taperedMean((fall.shut() + end) / 2, end - fall.shut())
                : closed.value();
        ClosedPhase phase = new ClosedPhase(end, reopens, unfinished ? 0 : level);
        return phase.rests(signals, fall, calm) ? Optional.of(phase) : Optional.empty();
    }

    private static double endOfUndershoot(
            OcclusionSignals signals, FlowFall fall, double rest, double undershoot, double end) {
        int sign = (int) Math.signum(fall.top());
        double time = signals.flow().reaches(rest - sign * undershoot / 8, sign, fall.settled() + SHORTEST / 2, end);
        return Math.max(fall.settled(), Math.min(end - LATE, Double.isNaN(time) ? end : time));
    }

    /** The first block from which the flow stays away from its resting level, or is missing. */
    private static int reopening(OcclusionSignals signals, int from, double rest, double tolerance) {
        Signal blocks = signals.coarseFlow().signal();
        int limit = Math.min(blocks.size(), from + signals.blocksIn(LONGEST));
        for (int i = from; i < limit; i++) {
            int to = Math.min(blocks.size(), i + 3);
            if (Double.isNaN(blocks.get(i))
                    || Math.abs(blocks.get(i) - rest) > tolerance && Math.abs(blocks.mean(i, to) - rest) > tolerance) {
                return i;
            }
        }
        return blocks.size();
    }

    private static double lastAtRest(
            OcclusionSignals signals, int reopening, double rest, double tolerance, double earliest) {
        int away = signals.coarseFlow().signal().get(reopening) > rest ? 1 : -1;
        double seen = signals.timeOf(reopening + 1);
        double noise = Math.min(signals.noise().flow(), signals.noise().coarseFlow());
        double blockStart =
                signals.timeOf(reopening) - 0.5 / signals.coarseFlow().rate();
        double risen = signals.flow().reaches(rest + away * tolerance, away, blockStart, seen);
        double from = Double.isNaN(risen) ? seen : risen;
        double limit = Math.max(earliest, from - LONGEST_OPENING);
        double last = signals.flow().reaches(rest + away * Math.max(tolerance / 5, noise), -away, from, limit);
        return signals.flow().sampleAtOrBefore(Double.isNaN(last) ? limit : last);
    }

    /** A flow that only dips never lies still, and one that goes on must have dropped abruptly. */
    private boolean rests(OcclusionSignals signals, FlowFall fall, double calm) {
        double top = Math.abs(fall.top());
        double noise = signals.noise().coarseFlow();
        double until = Math.min(end, calm + LEVEL_WINDOW / 2) - 2 * signals.timeOf(0);
        double scatter = scatter(signals, calm, until);
        if (fall.width() < ABRUPT && until - calm > 2 * SHORTEST) {
            // A ringing that is too small to be timed has died away by the second half.
            scatter = Math.min(scatter, scatter(signals, (calm + until) / 2, until));
        }
        // What is left of a ringing is still larger than noise.
        double still = fall.rings() && end - calm > 2 * SHORTEST ? 3 * STILL : STILL;
        boolean goesOn = Math.abs(flow) > OPEN * top + noise;
        return scatter <= Math.max(STILL_NOISE * noise, still * Math.abs(fall.top() - flow))
                && Math.abs(flow) < top / 2
                && (!goesOn || fall.width() < ABRUPT && end - fall.shut() > SHORTEST_LEAKING);
    }

    /** Only whole blocks count, since one that holds an edge is not at rest. */
    private static double scatter(OcclusionSignals signals, double from, double until) {
        double blockRate = signals.coarseFlow().rate();
        return signals.coarseFlow()
                .fit(Math.ceil(from * blockRate) / blockRate, until, 1)
                .scatter();
    }
}
