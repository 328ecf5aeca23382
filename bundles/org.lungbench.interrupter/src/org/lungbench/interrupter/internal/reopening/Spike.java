package org.lungbench.interrupter.internal.reopening;

import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Figure;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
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
 * @param signals of its recording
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
        OcclusionSignals signals,
        Occlusion occlusion,
        Curve line,
        double from,
        double until,
        double maximal,
        double excess,
        double area,
        double pressure) {
    static final Setting<Double> FROM = Setting.number(
            "line_from", Unit.TIME, 0.1, 0.01, 2, "Start of the line that is taken back, after reopening");
    static final Setting<Double> TO = Setting.number("line_to", Unit.TIME, 0.4, 0.02, 5, "End of that line");

    /** The expiration must still go on over this last time of the line, in s. */
    private static final double LAST = 0.02;

    /** The final course of the pressure is the line through this last part of the closure. */
    private static final double LAST_PART = 0.35;

    /** Inertance hides L·Q of the area D. This is more than adults have, in Pa·s²/L. */
    private static final double INERTANCE = 3;

    /** The pressure sensor has followed the reopening within this time, in s. */
    private static final double FOLLOWED = 0.08;

    /**
     * Measures a spike over a line from one time after reopening to another.
     *
     * @param free the time at which the next occlusion starts, or the recording ends
     */
    static Spike of(Recording recording, OcclusionSignals signals, Occlusion occlusion, Settings settings, double free)
            throws Rejection {
        if (!occlusion.isExpiratory()) {
            throw new Rejection("other phase", "it falls in inspiration");
        }
        double from = occlusion.end() + settings.get(FROM);
        double lineTo = settings.get(TO);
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
        Signal early = flow.between(occlusion.end(), from);
        Signal excess = Signal.generate(early.size(), i -> line.at((window.from() + i) / flow.rate()) - early.get(i));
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
                signals,
                occlusion,
                line,
                from,
                to,
                occlusion.closedFlow() - early.min(),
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

    /**
     * Returns the area that a linear lung would give, in L, predicted from how the pressure rose in the same closure.
     * It has a margin for where the samples fall on the closure and on the spike.
     *
     * <p>Cheeks and gas of compliance C fill through a resistance R, so the pressure falls short of its final course
     * by an area D = Q·R²·C after a flow Q stops. On reopening they empty again. With P0 the final course taken back
     * to the closure and P1 its end, they give a spike of D·Q·P1/P0². Besides, a linear lung starts again at the flow
     * Q·P1/P0, and whatever of that lies above the line adds to the spike, until the line begins.
     */
    double linearArea() {
        double duration = occlusion.end() - occlusion.start();
        double flow = occlusionFlow();
        Curve course =
                signals.pressure().fit(occlusion.end() - LAST_PART * duration, occlusion.end() - 1 / signals.rate(), 1);
        double start = Math.max(course.at(occlusion.start()), pressure / 10);
        double middle = occlusion.start() + duration / 2;
        double step = start - occlusion.before().pressure();
        double shortfall =
                (course.at(middle) - signals.pressure().mean(middle, duration)) * duration - step * sensorDelay();
        double growth = pressure / start;
        double emptied = Math.max(0, shortfall + INERTANCE * flow) * flow * growth / start;
        double above = Math.max(0, flow * growth - lineFlow(occlusion.end())) * (from - occlusion.end()) / 2;
        return emptied + above + (flow + excess / 2) / signals.rate();
    }

    /**
     * Through the open valve the pressure is proportional to the flow. What it reads above that after reopening shows
     * how late and smooth the pressure sensor is, which also adds to D.
     */
    private double sensorDelay() {
        double middle = occlusion.end() + FOLLOWED / 2;
        double apparatus = Math.max(0, occlusion.before().pressure()) / occlusionFlow();
        double flow = occlusion.closedFlow() - signals.flow().mean(middle, FOLLOWED);
        return Math.max(0, (signals.pressure().mean(middle, FOLLOWED) - apparatus * flow) * FOLLOWED / pressure);
    }

    Figure figure(Recording recording) {
        Span span = signals.flow().span(occlusion.start() - (until - occlusion.end()) / 4, until);
        Signal times = recording.times().slice(span.from(), span.to());
        Signal flow = signals.flow().signal().slice(span.from(), span.to());
        Signal ends = Signal.of(occlusion.end(), until);
        return new Figure(
                "Spike after " + Numbers.moment(recording.time(0) + occlusion.start()),
                OcclusionFigure.TIME,
                new Figure.Panel(
                        "expiratory_flow",
                        Unit.FLOW,
                        new Figure.Series(
                                "flow", Figure.Style.LINE, times, flow.map(each -> occlusion.closedFlow() - each)),
                        new Figure.Series(
                                "line taken back",
                                Figure.Style.DASHED,
                                ends.map(time -> recording.time(0) + time),
                                ends.map(this::lineFlow))));
    }
}
