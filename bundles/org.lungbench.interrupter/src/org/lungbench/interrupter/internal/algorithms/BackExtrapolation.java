package org.lungbench.interrupter.internal.algorithms;

import java.util.List;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Cause;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.Curve;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.RintAlgorithm;
import org.lungbench.occlusion.StepReading;
import org.lungbench.occlusion.Trace;

/**
 * An algorithm that follows the pressure between two times after its time zero, and takes it back to an earlier one.
 */
abstract class BackExtrapolation implements RintAlgorithm {
    /**
     * The pressure rings if it scatters by this part of the step, from this long before the first point to this long
     * after.
     */
    private static final double RIPPLE = 0.1;

    private static final double RIPPLE_BEFORE = 0.005;
    private static final double RIPPLE_AFTER = 0.025;

    /** That has moved the first point if it lies this part of the step from the mean over this time, in s. */
    private static final double MOVED = 0.04;

    private static final double SMOOTHING = 0.03;

    /** The times of an algorithm, in s after its time zero. */
    record Times(double first, double second, double backTo) {}

    private final Times published;
    private final Setting<Double> first;
    private final Setting<Double> second;
    private final Setting<Double> backTo;

    BackExtrapolation(Times published) {
        this.published = published;
        first = time(
                "first_point", 0, published.first(), "First point of the line, or start of the curve, after time zero");
        second = time("second_point", 0, published.second(), "Second point of the line, or latest end of the curve");
        backTo = time("back_to", -0.1, published.backTo(), "Time to which the line or curve is taken back");
    }

    /** The value "auto" stands for the published time too. */
    private static Setting<Double> time(String name, double min, double usual, String help) {
        return Setting.number(name, Unit.TIME, Double.NaN, min, 5, help)
                .defaultingTo(Unit.TIME.format(usual), settings -> usual);
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(first, second, backTo, Readings.WINDOW);
    }

    final Times times(Settings settings) {
        return new Times(
                settings.get(first).isNaN() ? published.first() : settings.get(first),
                settings.get(second).isNaN() ? published.second() : settings.get(second),
                settings.get(backTo).isNaN() ? published.backTo() : settings.get(backTo));
    }

    @Override
    public final void check(Settings settings) throws UsageException {
        Times times = times(settings);
        if (times.second() <= times.first()) {
            throw new UsageException("second_point (" + Readings.inMilliseconds(times.second())
                    + ") must be later than first_point (" + Readings.inMilliseconds(times.first()) + ")");
        }
    }

    /** Takes the line through the two points back, and reads the step from the state just before the closure. */
    final StepReading line(Occlusion occlusion, OcclusionSignals signals, Settings settings, double zero)
            throws Rejection {
        Times times = times(settings);
        Readings.requireClosed(occlusion, signals, zero, times.second() + settings.get(Readings.WINDOW) / 2);
        if (occlusion.shut() > zero + times.first()) {
            // A slow valve makes a slow step in the pressure too.
            throw new Rejection(
                    occlusion.step().peak() < occlusion.shut() ? Cause.FILTERING : Cause.of("slow closure"),
                    "slow closure",
                    "the flow takes " + Readings.inMilliseconds(occlusion.shut() - occlusion.start())
                            + " to stop, which is past the first point");
        }
        StepReading.Point one = Readings.mean(signals, settings, zero + times.first());
        StepReading.Point two = Readings.mean(signals, settings, zero + times.second());
        double slope = (two.pressure() - one.pressure()) / (two.time() - one.time());
        double back = zero + times.backTo();
        StepReading.Point top = new StepReading.Point(back, one.pressure() + slope * (back - one.time()));
        StepReading plain = StepReading.to(top, occlusion);
        double step = Math.abs(plain.step());
        Trace pressure = signals.pressure();
        Curve around = pressure.fit(one.time() - RIPPLE_BEFORE, one.time() + RIPPLE_AFTER, 2);
        boolean ringing = around.scatter() > RIPPLE * step
                && Math.abs(one.pressure() - pressure.taperedMean(one.time(), SMOOTHING)) > MOVED * step;
        return new StepReading(plain.flow(), plain.base(), top, List.of(top, one, two), ringing);
    }
}
