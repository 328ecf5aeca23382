package org.lungbench.interrupter.internal.occlusion;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** Judges whether an occlusion is sound, whatever is then measured on it. */
public final class Screening {
    static final Setting<Double> MIN_FLOW =
            Setting.number("min_flow", Unit.FLOW, 0.1, 0, 10, "Reject a closure at less flow than this");
    static final Setting<Double> MAX_LEAK = Setting.number(
            "max_leak",
            Unit.FRACTION,
            0.1,
            0,
            1,
            "Reject if more than this part of the flow goes on through the closed valve");
    static final Setting<Double> MAX_FALL = Setting.number(
            "max_fall",
            Unit.FRACTION,
            0.2,
            0,
            10,
            "Reject if the pressure step loses more than this part while closed");
    static final Setting<Double> MAX_VOICING = Setting.number(
            "max_voicing",
            Unit.FRACTION,
            0.05,
            0,
            10,
            "Reject a lasting oscillation whose RMS is more than this part of the step");

    public static final List<Setting<?>> SETTINGS =
            List.of(MIN_FLOW, MAX_LEAK, MAX_FALL, MAX_VOICING, Exclusions.SETTING);

    /** Wide enough to average out ringing and voice, narrow enough to follow a leak. */
    private static final double SMOOTHING = 0.03;

    private static final double AFTER_RISE = 0.025;
    private static final double STRIDE = 0.005;
    /** A longer closure is judged by this much of it. */
    private static final double JUDGED = 0.3;

    private static final Unit PERCENT = Unit.of("%");

    private final Recording recording;
    private final Signals signals;
    private final Settings settings;
    private Optional<Breathing> breathing = Optional.empty();

    public Screening(Recording recording, Signals signals, Settings settings) {
        this.recording = recording;
        this.signals = signals;
        this.settings = settings;
    }

    /** Throws the first reason against an occlusion. */
    public void check(Occlusion occlusion) throws Rejection, LungbenchException {
        if (Exclusions.of(settings).covers(recording.time(0) + occlusion.start())) {
            throw Rejection.excluded();
        }
        checkData(occlusion);
        checkFlow(occlusion);
        double first = occlusion.step().quarter() + AFTER_RISE;
        double last = Math.min(occlusion.end() - STRIDE, occlusion.start() + JUDGED) - SMOOTHING / 2;
        Signal steps = Signal.generate(
                (int) Math.max(1, Math.floor((last - first) / STRIDE) + 1),
                i -> occlusion.stepTo(signals.pressure().taperedMean(first + i * STRIDE, SMOOTHING)));
        if (steps.size() > 1) {
            checkFall(occlusion, steps, first);
            checkVoicing(occlusion, steps.slice(0, Math.min(steps.size(), 10)).median(), last + SMOOTHING / 2);
            checkPush(steps);
        }
    }

    private void checkData(Occlusion occlusion) throws Rejection {
        if (!occlusion.reopens()) {
            throw new Rejection("cut off", "the signal ends before the airway reopens");
        }
        Span span = signals.flow().span(occlusion.before().time() - 0.02, occlusion.end());
        if (Double.isNaN(signals.pressure().signal().mean(span.from(), span.to())
                + occlusion.before().pressure()
                + occlusion.before().flow())) {
            throw new Rejection("cut off", "samples are missing");
        }
        if (recording.isClipped(span)) {
            throw new Rejection("clipping", "a signal is at the limit of its sensor");
        }
    }

    private void checkFlow(Occlusion occlusion) throws Rejection, LungbenchException {
        double flow = Math.abs(occlusion.before().flow());
        if (flow < Math.max(settings.get(MIN_FLOW), 4 * occlusion.before().flowError())) {
            double late = signals.pressure().at(occlusion.end() - STRIDE)
                    - occlusion.before().pressure();
            throw new Rejection(
                    "too little flow",
                    Unit.FLOW.format(Math.round(flow * 1000) / 1000.0) + " before closure"
                            + (flow >= settings.get(MIN_FLOW) ? ", which is lost in the noise" : "")
                            + (late < -100 && occlusion.before().pressure() < 100
                                    ? ", then breathing in against the shutter"
                                    : ""));
        }
        double allowed = settings.get(MAX_LEAK) * flow + signals.noise().coarseFlow();
        if (Math.abs(occlusion.closedFlow()) > allowed) {
            // Only now is it worth asking whether the sensor has an offset.
            if (breathing.isEmpty()) {
                breathing = Optional.of(Breathing.of(recording));
            }
            double leak = occlusion.closedFlow() - breathing.get().offset((int) (occlusion.start() * signals.rate()));
            if (Math.abs(leak) > allowed) {
                throw new Rejection("leak", Unit.FLOW.format(Math.abs(leak)) + " goes on through the closed valve");
            }
        }
    }

    private void checkFall(Occlusion occlusion, Signal steps, double first) throws Rejection {
        double ringing = signals.pressure()
                .fit(first - SMOOTHING / 2, first + SMOOTHING / 2, 2)
                .scatter();
        double allowance = 2 * signals.noise().coarsePressure() + 0.15 * ringing;
        double highest = steps.get(0);
        double fall = 0;
        for (int i = 0; i < steps.size(); i++) {
            highest = Math.max(highest, steps.get(i));
            fall = Math.max(fall, (highest - steps.get(i) - allowance) / Math.max(highest, allowance));
        }
        boolean spontaneous = occlusion.isExpiratory() || occlusion.before().pressure() < 50;
        if (fall > settings.get(MAX_FALL)) {
            double after = signals.flow().mean(occlusion.end() + 0.05, 0.03) - occlusion.closedFlow();
            if (steps.min() < -0.2 * highest
                    || spontaneous && after * occlusion.before().flow() < 0) {
                throw new Rejection("breathing against the shutter", "the effort turns round while it is closed");
            }
            throw new Rejection(
                    "leak",
                    "the pressure step falls by " + PERCENT.format(Math.round(100 * fall) / 100.0) + " while closed");
        }
        // Behind a ventilator a leak lowers the pressure, which there makes the step grow. Relaxation slows down; a
        // leak does not.
        int half = steps.size() / 2;
        double held = occlusion.before().pressure() - steps.get(half);
        double lost = (steps.get(steps.size() - 1) - steps.get(half) - allowance) / (half * STRIDE);
        if (!spontaneous && half * STRIDE >= 0.05 && lost > 2.5 * settings.get(MAX_FALL) * held && held > 0) {
            throw new Rejection("leak", "the held pressure keeps falling");
        }
    }

    /** Ringing starts with the closure and dies away. A voice was there before, or lasts, or starts later. */
    private void checkVoicing(Occlusion occlusion, double step, double until) throws Rejection {
        Trace pressure = signals.pressure();
        double from = occlusion.step().quarter() + 0.015;
        int count = (int) Math.floor((until - from - SMOOTHING) / (SMOOTHING / 2)) + 1;
        if (count < 2) {
            return;
        }
        Signal ripple = Signal.generate(
                count,
                i -> pressure.fit(from + i * SMOOTHING / 2, from + (i + 2) * SMOOTHING / 2, 2)
                        .scatter());
        double audible = Math.max(
                settings.get(MAX_VOICING) * step,
                Math.min(3 * signals.noise().pressure(), 3 * settings.get(MAX_VOICING) * step));
        double before = pressure.fit(
                        occlusion.before().time() - SMOOTHING,
                        occlusion.before().time(),
                        2)
                .scatter();
        double later = ripple.slice(1, count).max();
        boolean lasts = count >= 4 && ripple.get(count - 1) > Math.max(audible, 0.7 * ripple.get(0));
        boolean starts = later > Math.max(audible, 1.3 * ripple.get(0));
        if (lasts || starts || before > audible && ripple.get(1) > audible) {
            throw new Rejection(
                    "voicing",
                    "the pressure oscillates by " + PERCENT.format(Math.round(100 * later / step) / 100.0)
                            + " of the step");
        }
    }

    /** A steady effort climbs along a line or flattens. A push bends the pressure upwards. */
    private static void checkPush(Signal steps) throws Rejection {
        int early = Math.min(4, steps.size() - 1);
        double slope = Math.max(0, (steps.get(early) - steps.get(0)) / early);
        for (int i = early + 1; i < steps.size(); i++) {
            double expected = steps.get(early) + slope * (i - early);
            if (steps.get(i) > (1.25 + 0.03 * (i - early)) * expected) {
                throw new Rejection("breathing against the shutter", "the pressure surges while it is closed");
            }
        }
    }
}
