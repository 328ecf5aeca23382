package org.lungbench.interrupter.internal.reopening;

import java.util.List;
import org.hipparchus.stat.StatUtils;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.OcclusionFigure;

/**
 * The mean flow of the free expirations before an interrupted one, aligned at their starts. It is expiratory and
 * positive.
 *
 * @param flow from the start of expiration on, into the next inspiration
 * @param free the expirations that it is the mean of
 */
record UsualExpiration(Signal flow, List<Signal> free) {
    /** The subject has reacted if the flow surges by this part of the usual peak more than it usually does. */
    private static final double SURGE = 0.3;

    /** Or if the flow after reopening is under this part of the usual one. */
    private static final double HELD_BACK = 0.5;

    /** Flows are compared as means over this time, in s. */
    private static final double SMOOTHING = 0.1;

    /** Averages so many samples from the start of each free expiration, as far as the recording has them. */
    static UsualExpiration of(Breathing breathing, List<Breath> free, int length, Recording recording) {
        List<Signal> flows = free.stream()
                .map(each -> breathing.flow(
                        new Span(each.expirationStart(), Math.min(recording.size(), each.expirationStart() + length))))
                .toList();
        return new UsualExpiration(
                Signal.generate(
                        length,
                        i -> flows.stream()
                                .filter(each -> i < each.size())
                                .mapToDouble(each -> -each.get(i))
                                .average()
                                .orElse(Double.NaN)),
                flows);
    }

    /** Returns the SD among the free expirations of their mean flow over some samples, or 0 if there is only one. */
    double sd(int from, int to) {
        return Math.sqrt(StatUtils.variance(free.stream()
                .filter(each -> to <= each.size())
                .mapToDouble(each -> each.mean(from, to))
                .toArray()));
    }

    /**
     * Tells whether the subject pushed or held back after the shutter. An expiration that merely runs later or stronger
     * is no reaction.
     *
     * @param measured the interrupted expiration, from its start
     * @param shut the sample at which the shutter closes
     * @param reopening the sample at which it reopens
     */
    boolean showsReaction(Signal measured, int shut, int reopening, double rate) {
        int half = (int) (SMOOTHING * rate / 2);
        Signal own = measured.slice(reopening, measured.size()).movingMean(half);
        Signal usual = flow.slice(Math.min(shut, flow.size()), flow.size()).movingMean(half);
        int soon = Math.min(own.size(), 6 * half);
        double expected = flow.mean(reopening, Math.min(flow.size(), reopening + soon));
        double peak = Math.max(flow.max(), measured.slice(0, Math.max(1, shut)).max());
        return rise(own) - rise(usual.map(each -> Math.max(0, each))) > SURGE * peak
                || expected > peak / 2 && own.mean(0, soon) < HELD_BACK * expected;
    }

    /** The largest rise of a signal above its lowest earlier value. */
    private static double rise(Signal signal) {
        double lowest = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < signal.size() && !Double.isNaN(signal.get(i)); i++) {
            lowest = Math.min(lowest, signal.get(i));
            most = Math.max(most, signal.get(i) - lowest);
        }
        return most;
    }

    /** The paper's Fig. 3: the interrupted expiration beside the usual one. */
    Figure figure(String moment, Signal times, Signal measured) {
        return new Figure(
                "Expiration with the occlusion at " + moment,
                OcclusionFigure.TIME,
                new Figure.Panel(
                        "expiratory_flow",
                        Unit.FLOW,
                        new Figure.Series("measured", Figure.Style.LINE, times, measured),
                        new Figure.Series("usual", Figure.Style.DASHED, times, flow)));
    }
}
