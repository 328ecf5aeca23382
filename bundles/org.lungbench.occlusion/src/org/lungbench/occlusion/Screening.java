package org.lungbench.occlusion;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.quality.Clipping;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * Judges whether an occlusion is sound, whatever is then measured on it.
 *
 * @since 1.1
 */
public final class Screening {
    private static final Setting<Double> MIN_FLOW =
            Setting.number("min_flow", Unit.FLOW, 0.1, 0, 10, "Reject a closure at less flow than this");
    private static final Setting<Double> MAX_LEAK = Setting.number(
            "max_leak",
            Unit.FRACTION,
            0.1,
            0,
            1,
            "Reject if more than this part of the flow goes on through the closed valve");
    private static final Setting<Double> MAX_FALL = Setting.number(
            "max_fall",
            Unit.FRACTION,
            0.2,
            0,
            10,
            "Reject if the pressure step loses more than this part while closed");
    private static final Setting<Double> MAX_VOICING = Setting.number(
            "max_voicing",
            Unit.FRACTION,
            0.05,
            0,
            10,
            "Reject a lasting oscillation whose RMS is more than this part of the step");

    /** The settings that the screening and {@link OcclusionSignals#of} read. An analysis adds them to its own. */
    public static final List<Setting<?>> SETTINGS =
            List.of(MIN_FLOW, MAX_LEAK, MAX_FALL, MAX_VOICING, Delay.FLOW, Exclusions.SETTING);

    /** Wide enough to average out ringing and voice, narrow enough to follow a leak. */
    private static final double SMOOTHING = 0.03;

    /** The pressure is read from this long after its rise, at these intervals, in s. */
    private static final double AFTER_RISE = 0.025;

    private static final double STRIDE = 0.005;
    /** A longer closure is judged by this much of it. */
    private static final double JUDGED = 0.3;

    // The limits below have no published source. They were chosen on simulated faults, and checked on real recordings.

    /** The samples must be whole from this long before the closure, in s. */
    private static final double WHOLE_BEFORE = 0.02;

    /** The flow before a closure must be this many of its standard errors. */
    private static final double FLOW_OVER_ERROR = 4;

    /** A fall of pressure by this much, in Pa, from under as much, is an inspiratory effort. */
    private static final double PULL = 100;

    /** An inspiration with less pressure than this, in Pa, is not driven by a ventilator. */
    private static final double UNDRIVEN = 50;

    /** This part of the RMS of the first ringing is left after smoothing, and is not counted as a fall. */
    private static final double LEFT_OF_RINGING = 0.15;

    /** An effort has turned round if the step reverses by this part of its height. */
    private static final double REVERSED = 0.2;

    /** The flow after reopening is the mean over {@link #SMOOTHING} around this time after it, in s. */
    private static final double AFTER_REOPENING = 0.05;

    /** A flow only creeps back if it stays under this part of the one before closure. */
    private static final double CREEPING = 0.5;

    /** The late fall of a held pressure is judged over at least this time, in s. */
    private static final double LATE_FALL = 0.05;

    /** It is a leak if it would take {@code max_fall} of the held pressure within this time, in s. */
    private static final double LEAK_TIME = 0.4;

    /** A voice is sought from this long after the pressure has made a quarter of its step, in s. */
    private static final double VOICE_FROM = 0.015;

    /** An oscillation lasts if it keeps this part of its first size, and starts later if it grows by this factor. */
    private static final double LASTS = 0.7;

    private static final double GROWS = 1.3;

    /** The size of the step is the median of this many strides, and its early slope is taken over this many. */
    private static final int STEP_STRIDES = 10;

    private static final int SLOPE_STRIDES = 4;

    /** A push exceeds the early line by this factor, which grows by this much with each stride beyond that line. */
    private static final double PUSH = 1.25;

    private static final double PUSH_PER_STRIDE = 0.03;

    /** A flow is usual for the subject from this part of the amplitude of the breathing. */
    private static final double USUAL_FLOW = 0.25;

    private static final String TOO_LITTLE = "too little flow";
    private static final String AGAINST = "breathing against the shutter";
    private static final Unit PERCENT = Unit.of("%");

    private final Recording recording;
    private final OcclusionSignals signals;
    private final Settings settings;
    private Optional<Breathing> breathing = Optional.empty();

    /** Takes values for at least {@link #SETTINGS}. */
    public Screening(Recording recording, OcclusionSignals signals, Settings settings) {
        this.recording = recording;
        this.signals = signals;
        this.settings = settings;
    }

    /** Throws the first reason against an occlusion. */
    public void check(Occlusion occlusion) throws Rejection, LungbenchException {
        if (Exclusions.of(settings).covers(recording.time(0) + occlusion.start())) {
            throw new Rejection(Exclusions.REJECTION);
        }
        checkData(occlusion);
        checkFlow(occlusion);
        checkReopening(occlusion);
        double first = occlusion.step().quarter() + AFTER_RISE;
        double last = Math.min(occlusion.end() - STRIDE, occlusion.start() + JUDGED) - SMOOTHING / 2;
        Signal steps = Signal.generate(
                (int) Math.max(1, Math.floor((last - first) / STRIDE) + 1),
                i -> occlusion.stepTo(signals.pressure().taperedMean(first + i * STRIDE, SMOOTHING)));
        if (steps.size() > 1) {
            checkFall(occlusion, steps, first);
            double step = steps.slice(0, Math.min(steps.size(), STEP_STRIDES)).median();
            checkVoicing(occlusion, step, last + SMOOTHING / 2);
            checkPush(steps);
        }
    }

    private void checkData(Occlusion occlusion) throws Rejection {
        if (!occlusion.reopens()) {
            throw new Rejection(Cause.CUT_OFF, "the signal ends before the airway reopens");
        }
        Span span = signals.flow().span(occlusion.before().time() - WHOLE_BEFORE, occlusion.end());
        if (Double.isNaN(signals.pressure().signal().mean(span.from(), span.to())
                + occlusion.before().pressure()
                + occlusion.before().flow())) {
            throw new Rejection(Cause.GAP, "cut off", "samples are missing");
        }
        double delay = signals.delay().seconds();
        Span ofPressure = signals.flow().span(occlusion.start() - delay, occlusion.end() - delay);
        if (recording.isClipped(span) || recording.isClipped(ofPressure)) {
            throw new Rejection(Clipping.REJECTION);
        }
    }

    private void checkFlow(Occlusion occlusion) throws Rejection, LungbenchException {
        double flow = Math.abs(occlusion.before().flow());
        double error = occlusion.before().flowError();
        if (flow < Math.max(settings.get(MIN_FLOW), FLOW_OVER_ERROR * error)) {
            throw tooLittleFlow(occlusion, flow);
        }
        double allowed = settings.get(MAX_LEAK) * flow + signals.noise().coarseFlow();
        if (Math.abs(occlusion.closedFlow()) > allowed) {
            // Only now is it worth asking whether the sensor has an offset.
            if (breathing.isEmpty()) {
                breathing = Optional.of(Breathing.of(recording));
            }
            double leak = occlusion.closedFlow() - breathing.get().offset((int) (occlusion.start() * signals.rate()));
            if (Math.abs(leak) > allowed) {
                throw leak * occlusion.before().flow() > 0
                        ? new Rejection(
                                Cause.LEAK, Unit.FLOW.format(Math.abs(leak)) + " goes on through the closed valve")
                        : new Rejection(
                                Cause.OFFSET,
                                "flow offset",
                                "the sensor reads " + Unit.FLOW.format(Math.abs(leak)) + " backwards while closed");
            }
        }
    }

    /** A valve that opens lets the pressure go. Through a leak, a little flow returns while the pressure holds. */
    private void checkReopening(Occlusion occlusion) throws Rejection {
        double later = occlusion.end() + AFTER_REOPENING;
        Signal returned = signals.coarseFlow()
                .between(occlusion.end(), later + SMOOTHING)
                .map(flow ->
                        (flow - occlusion.closedFlow()) / occlusion.before().flow());
        double held = occlusion.stepTo(signals.pressureBeforeReopening(occlusion));
        if (returned.median() > 0
                && returned.max() < CREEPING
                && occlusion.stepTo(signals.pressure().mean(later + SMOOTHING / 2, SMOOTHING)) > Math.abs(held)) {
            throw new Rejection(Cause.LEAK, "the flow creeps back while the pressure is still held");
        }
    }

    /** The closure came at a turn of the breath, or the flow is noisy, or the subject's flows are all small. */
    private Rejection tooLittleFlow(Occlusion occlusion, double flow) {
        String detail = Unit.FLOW.format(Math.round(flow * 1000) / 1000.0) + " before closure";
        if (flow >= settings.get(MIN_FLOW)) {
            return new Rejection(Cause.NOISE, TOO_LITTLE, detail + ", which is lost in the noise");
        }
        if (flow > USUAL_FLOW * signals.amplitude()) {
            Remedy lower = Remedy.set(
                    MIN_FLOW, Numbers.brief(USUAL_FLOW * signals.amplitude(), 1), "suits this subject's flows");
            return new Rejection(Cause.SCALE, TOO_LITTLE, detail, lower);
        }
        double before = occlusion.before().pressure();
        return signals.pressure().at(occlusion.end() - STRIDE) - before < -PULL && before < PULL
                ? new Rejection(Cause.EFFORT, TOO_LITTLE, detail + ", then breathing in against the shutter")
                : new Rejection(TOO_LITTLE, detail);
    }

    private void checkFall(Occlusion occlusion, Signal steps, double first) throws Rejection {
        double ringing = signals.pressure()
                .fit(first - SMOOTHING / 2, first + SMOOTHING / 2, 2)
                .scatter();
        double allowance = 2 * signals.noise().coarsePressure() + LEFT_OF_RINGING * ringing;
        double highest = steps.get(0);
        double fall = 0;
        for (int i = 0; i < steps.size(); i++) {
            highest = Math.max(highest, steps.get(i));
            fall = Math.max(fall, (highest - steps.get(i) - allowance) / Math.max(highest, allowance));
        }
        boolean spontaneous = occlusion.isExpiratory() || occlusion.before().pressure() < UNDRIVEN;
        if (fall > settings.get(MAX_FALL)) {
            double after = signals.flow().mean(occlusion.end() + AFTER_REOPENING, SMOOTHING) - occlusion.closedFlow();
            if (steps.min() < -REVERSED * highest
                    || spontaneous && after * occlusion.before().flow() < 0) {
                throw new Rejection(Cause.EFFORT, AGAINST, "the effort turns round while it is closed");
            }
            throw new Rejection(
                    Cause.LEAK,
                    "the pressure step falls by " + PERCENT.format(Math.round(100 * fall) / 100.0) + " while closed");
        }
        // Behind a ventilator a leak lowers the pressure, which there makes the step grow. Relaxation slows down; a
        // leak does not.
        int half = steps.size() / 2;
        double held = occlusion.before().pressure() - steps.get(half);
        double lost = (steps.get(steps.size() - 1) - steps.get(half) - allowance) / (half * STRIDE);
        if (!spontaneous
                && half * STRIDE >= LATE_FALL
                && lost * LEAK_TIME > settings.get(MAX_FALL) * held
                && held > 0) {
            throw new Rejection(Cause.LEAK, "the held pressure keeps falling");
        }
    }

    /** Ringing starts with the closure and dies away. A voice was there before, or lasts, or starts later. */
    private void checkVoicing(Occlusion occlusion, double step, double until) throws Rejection {
        Trace pressure = signals.pressure();
        double from = occlusion.step().quarter() + VOICE_FROM;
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
        double untouched = occlusion.before().time();
        double before = pressure.fit(untouched - SMOOTHING, untouched, 2).scatter();
        double later = ripple.slice(1, count).max();
        boolean lasts = count >= 4 && ripple.get(count - 1) > Math.max(audible, LASTS * ripple.get(0));
        boolean starts = later > Math.max(audible, GROWS * ripple.get(0));
        if (lasts || starts || before > audible && ripple.get(1) > audible) {
            throw new Rejection(
                    "voicing",
                    "the pressure oscillates by " + PERCENT.format(Math.round(100 * later / step) / 100.0)
                            + " of the step");
        }
    }

    /** A steady effort climbs along a line or flattens. A push bends the pressure upwards. */
    private static void checkPush(Signal steps) throws Rejection {
        int early = Math.min(SLOPE_STRIDES, steps.size() - 1);
        double slope = Math.max(0, (steps.get(early) - steps.get(0)) / early);
        for (int i = early + 1; i < steps.size(); i++) {
            double expected = steps.get(early) + slope * (i - early);
            if (steps.get(i) > (PUSH + PUSH_PER_STRIDE * (i - early)) * expected) {
                throw new Rejection(Cause.EFFORT, AGAINST, "the pressure surges while it is closed");
            }
        }
    }
}
