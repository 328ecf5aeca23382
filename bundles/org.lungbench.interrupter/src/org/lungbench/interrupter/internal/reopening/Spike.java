package org.lungbench.interrupter.internal.reopening;

import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.Curve;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionFigure;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.Trace;

/**
 * The flow spike after one reopening. All flows here are expiratory and positive.
 *
 * @param occlusion that it follows
 * @param line the course of the flow after the spike, as recorded
 * @param from the time at which that line begins
 * @param until the time at which it ends
 * @param maximal the highest flow, in L/s
 * @param excess the greatest excess over the line, in L/s
 * @param area the integral of that excess, in L
 * @param pressure just before reopening, in Pa
 */
record Spike(
        Occlusion occlusion,
        Curve line,
        double from,
        double until,
        double maximal,
        double excess,
        double area,
        double pressure) {
    /** The expiration must still go on over this last time of the line, in s. */
    private static final double LAST = 0.02;

    /**
     * Measures a spike over a line from one time after reopening to another.
     *
     * @param free the time at which the next occlusion starts, or the recording ends
     */
    static Spike of(
            Recording recording,
            OcclusionSignals signals,
            Occlusion occlusion,
            double lineFrom,
            double lineTo,
            double free)
            throws Rejection {
        if (!occlusion.isExpiratory()) {
            throw new Rejection("other phase", "it falls in inspiration");
        }
        double from = occlusion.end() + lineFrom;
        double to = occlusion.end() + lineTo;
        if (to > free) {
            throw new Rejection(
                    Cause.CUT_OFF, "the line needs " + Unit.TIME.format(lineTo) + " of free flow after reopening");
        }
        Trace flow = signals.flow();
        Curve line = flow.fit(from, to, 1);
        if (Double.isNaN(flow.mean((occlusion.end() + to) / 2, to - occlusion.end()))) {
            throw new Rejection(Cause.GAP, "cut off", "samples are missing");
        }
        if (recording.isClipped(flow.span(occlusion.end(), to))) {
            throw new Rejection(Cause.CLIPPING, "the spike reaches the limit of its sensor");
        }
        if (flow.mean(to - LAST / 2, LAST) > occlusion.closedFlow()) {
            throw new Rejection("too late", "expiration ends before the line does");
        }
        Span window = flow.span(occlusion.end(), from);
        Signal excess = Signal.generate(
                window.length(),
                i -> line.at((window.from() + i) / signals.rate())
                        - flow.signal().get(window.from() + i));
        int peak = excess.indexOf(excess.max());
        if (peak < 0) {
            throw new Rejection("too short", "no sample lies before the line");
        }
        int first = peak;
        while (first > 0 && excess.get(first - 1) > 0) {
            first--;
        }
        // Noise takes a fading spike through zero early, so the sum runs on to where it is largest.
        // A sensor that rings overshoots, and takes that back in its next swing, so the sum runs at least to its end.
        double rung = first + occlusion.ringing() * signals.rate();
        double sum = 0;
        double area = 0;
        for (int i = first; i < excess.size(); i++) {
            sum += excess.get(i) / signals.rate();
            area = i < rung ? Math.max(0, sum) : Math.max(area, sum);
        }
        return new Spike(
                occlusion,
                line,
                from,
                to,
                occlusion.closedFlow() - flow.between(occlusion.end(), from).min(),
                Math.max(0, excess.get(peak)),
                area,
                signals.pressureBeforeReopening(occlusion));
    }

    /** Returns the flow just before closure, in L/s. */
    double occlusionFlow() {
        return -occlusion.before().flow();
    }

    /** Returns the flow of the line at a time, in L/s. */
    double lineFlow(double time) {
        return occlusion.closedFlow() - line.at(time);
    }

    Figure figure(Recording recording, OcclusionSignals signals) {
        Span span = signals.flow().span(occlusion.start() - (until - occlusion.end()) / 4, until);
        Signal ends = Signal.of(occlusion.end(), until);
        return new Figure(
                "Spike after " + Numbers.moment(recording.time(0) + occlusion.start()),
                OcclusionFigure.TIME,
                new Figure.Panel(
                        "expiratory_flow",
                        Unit.FLOW,
                        new Figure.Series(
                                "flow",
                                Figure.Style.LINE,
                                recording.times().slice(span.from(), span.to()),
                                signals.flow()
                                        .signal()
                                        .slice(span.from(), span.to())
                                        .map(flow -> occlusion.closedFlow() - flow)),
                        new Figure.Series(
                                "line taken back",
                                Figure.Style.DASHED,
                                ends.map(time -> recording.time(0) + time),
                                ends.map(this::lineFlow))));
    }
}
