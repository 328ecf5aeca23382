package org.lungbench.interrupter.internal.rint;

import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Span;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.interrupter.internal.occlusion.Curve;
import org.lungbench.interrupter.internal.occlusion.Occlusion;
import org.lungbench.interrupter.internal.occlusion.Rejection;
import org.lungbench.interrupter.internal.occlusion.Signals;
import org.lungbench.interrupter.internal.occlusion.Trace;

/** Reads the pressure step and the flow of a sound occlusion by one {@link Algorithm}. */
final class StepReader {
    private static final double BASE_WINDOW = 0.015;
    /** Ringing has died when the pressure stays smooth for this long. */
    private static final double CALM = 0.02;

    private static final int CURVE_POINTS = 20;
    private static final Unit MS = Unit.of("ms");

    private final Signals signals;
    private final Trace pressure;
    private final Settings settings;
    private final Algorithm algorithm;
    private final double first;
    private final double second;
    private final double backTo;
    private final double window;

    StepReader(Signals signals, Settings settings) throws UsageException {
        this.signals = signals;
        this.settings = settings;
        pressure = signals.pressure();
        algorithm = Algorithm.of(settings.get(RintSettings.ALGORITHM));
        first = time(RintSettings.FIRST_POINT, algorithm.first());
        second = time(RintSettings.SECOND_POINT, algorithm.second());
        backTo = time(RintSettings.BACK_TO, algorithm.backTo());
        window = settings.get(RintSettings.WINDOW);
        if (second <= first) {
            throw new UsageException("second_point (" + MS.format(second) + ") must be later than first_point ("
                    + MS.format(first) + ")");
        }
    }

    private double time(Setting<Double> setting, double byAlgorithm) {
        return settings.get(setting).isNaN() ? byAlgorithm : settings.get(setting);
    }

    Reading read(Occlusion occlusion) throws Rejection {
        Reading.Point base =
                new Reading.Point(occlusion.start(), occlusion.before().pressure());
        double flow = occlusion.before().flow();
        Reading reading =
                switch (algorithm) {
                    case LINEAR -> line(occlusion, occlusion.step().quarter(), base, flow);
                    case VENTILATED -> line(occlusion, occlusion.start(), base, flow);
                    case ROCC -> rocc(occlusion, base);
                    case CURVILINEAR -> curve(occlusion, base);
                    case END_OSCILLATION ->
                        new Reading(flow, base, mean(endOfRinging(occlusion) + window / 2), List.of(), false);
                    case END_INTERRUPTION -> new Reading(flow, base, beforeReopening(occlusion), List.of(), false);
                    case OPENING -> opening(occlusion);
                };
        if (Double.isNaN(reading.resistance())) {
            throw new Rejection("cut off", "samples are missing");
        }
        if (reading.step() < Math.max(3 * signals.noise().coarsePressure(), 1e-9)) {
            throw new Rejection(
                    "no pressure step",
                    "it reads " + Unit.PRESSURE.format(reading.step()) + ", which is not above the noise");
        }
        return reading;
    }

    private Reading.Point mean(double time) {
        return new Reading.Point(time, pressure.mean(time, window));
    }

    private Reading line(Occlusion occlusion, double zero, Reading.Point base, double flow) throws Rejection {
        requireClosed(occlusion, zero, second + window / 2);
        if (occlusion.shut() > zero + first) {
            throw new Rejection(
                    "slow closure",
                    "the flow takes " + MS.format(round(occlusion.shut() - occlusion.start()))
                            + " to stop, which is past the first point");
        }
        Reading.Point one = mean(zero + first);
        Reading.Point two = mean(zero + second);
        Reading.Point top = new Reading.Point(
                zero + backTo,
                Curve.through(one.time(), one.pressure(), two.time(), two.pressure())
                        .at(zero + backTo));
        double step = Math.abs(top.pressure() - base.pressure());
        double ripple = pressure.fit(one.time() - 0.005, one.time() + 0.025, 2).scatter();
        boolean ringing =
                ripple > 0.1 * step && Math.abs(one.pressure() - pressure.taperedMean(one.time(), 0.03)) > 0.04 * step;
        return new Reading(flow, base, top, List.of(top, one, two), ringing);
    }

    private Reading rocc(Occlusion occlusion, Reading.Point usualBase) throws Rejection {
        double threshold = settings.get(RintSettings.ROCC_THRESHOLD);
        int direction = occlusion.direction();
        double zero = pressure.reaches(
                usualBase.pressure() + direction * threshold,
                direction,
                occlusion.before().time(),
                occlusion.step().peak());
        if (Double.isNaN(zero)) {
            throw new Rejection(
                    "no pressure step", "its fast part stays under rocc_threshold, " + Unit.PRESSURE.format(threshold));
        }
        double time = zero - settings.get(RintSettings.ROCC_LEAD);
        // Where the pressure lags, the flow is already falling by then.
        if (time >= occlusion.start()) {
            return line(occlusion, zero, usualBase, occlusion.before().flow());
        }
        double until = Math.min(time + BASE_WINDOW, occlusion.before().time());
        double from = Math.min(time, until) - BASE_WINDOW;
        return line(
                occlusion,
                zero,
                new Reading.Point(time, pressure.fit(from, until, 1).at(time)),
                signals.flow().fit(from, until, 1).at(time) - occlusion.closedFlow());
    }

    /** A parabola, under a sine window so that ringing at either end cannot tilt it. */
    private Reading curve(Occlusion occlusion, Reading.Point base) throws Rejection {
        double zero = occlusion.step().quarter();
        requireClosed(occlusion, zero, Math.min(second, first + 0.04) + window / 2);
        double from = Math.max(zero + first, occlusion.shut());
        double to = Math.min(zero + second, occlusion.end() - window / 2);
        Span span = pressure.span(from, to);
        if (span.length() < 6) {
            throw new Rejection("too short", "a curve needs 6 samples of the closed phase");
        }
        double margin = 0.5 / signals.rate();
        Curve curve = Curve.fit(
                pressure,
                span,
                2,
                time -> Math.pow(Math.sin(Math.PI * (time - from + margin) / (to - from + 2 * margin)), 2));
        List<Reading.Point> points = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToObj(i -> zero + backTo + (to - zero - backTo) * i / CURVE_POINTS)
                .map(time -> new Reading.Point(time, curve.at(time)))
                .toList();
        return new Reading(occlusion.before().flow(), base, points.get(0), points, false);
    }

    private double endOfRinging(Occlusion occlusion) throws Rejection {
        double stride = Math.max(1 / signals.rate(), 0.001);
        double from = Math.max(occlusion.shut(), occlusion.step().quarter());
        for (double time = from; time + Math.max(CALM, window) <= Math.min(occlusion.end(), from + 1); time += stride) {
            Curve line = pressure.fit(time, Math.min(occlusion.end(), time + 2 * CALM), 1);
            double calm = Math.max(
                    settings.get(RintSettings.RINGING) * occlusion.stepTo(line.at(time)),
                    4 * signals.noise().pressure());
            Span span = pressure.span(time, time + CALM);
            if (IntStream.range(span.from(), span.to())
                    .allMatch(i -> Math.abs(pressure.signal().get(i) - line.at(i / signals.rate())) <= calm)) {
                return time;
            }
        }
        throw new Rejection("too short", "the ringing has not died before the airway reopens");
    }

    private Reading.Point beforeReopening(Occlusion occlusion) throws Rejection {
        double last = occlusion.end() - 1 / signals.rate();
        requireClosed(occlusion, occlusion.shut(), window + CALM);
        return mean(last - window / 2);
    }

    /** The step here is the one at reopening: from the pressure that is then left to the one that was held. */
    private Reading opening(Occlusion occlusion) throws Rejection {
        double time = occlusion.end() + settings.get(RintSettings.AFTER_OPENING);
        if (time + window / 2 > pressure.duration()) {
            throw new Rejection("cut off", "the signal ends just after reopening");
        }
        double flow = signals.flow().mean(time, window) - occlusion.closedFlow();
        if (Math.abs(flow)
                < Math.max(
                        0.25 * Math.abs(occlusion.before().flow()),
                        4 * signals.noise().coarseFlow())) {
            throw new Rejection("too little flow", Unit.FLOW.format(Math.abs(flow)) + " after reopening");
        }
        return new Reading(flow, mean(time), beforeReopening(occlusion), List.of(), false);
    }

    private void requireClosed(Occlusion occlusion, double zero, double needed) throws Rejection {
        if (zero + needed > occlusion.end() + 0.5 / signals.rate()) {
            throw new Rejection(
                    "too short",
                    "it is closed for " + MS.format(round(occlusion.end() - zero)) + ", and " + algorithm.id()
                            + " needs " + MS.format(needed));
        }
    }

    private static double round(double seconds) {
        return Math.round(seconds * 1000) / 1000.0;
    }
}
