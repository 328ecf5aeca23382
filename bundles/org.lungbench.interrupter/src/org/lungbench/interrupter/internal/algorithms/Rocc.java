package org.lungbench.interrupter.internal.algorithms;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.StepReading;

/** Howe et al. 2020: a line through 30 and 75 ms, taken back to 15 ms after the step passes 100 Pa. */
public final class Rocc extends BackExtrapolation {
    private static final Times PUBLISHED = new Times(0.030, 0.075, 0.015);
    private static final Setting<Double> THRESHOLD =
            Setting.number("rocc_threshold", Unit.PRESSURE, 100, 1, 5000, "The step that marks time zero");
    private static final Setting<Double> LEAD = Setting.number(
            "rocc_lead", Unit.TIME, 0.015, 0, 0.1, "How long before time zero the base pressure and flow are read");

    /** Those two come from lines over this time, in s, on either side. */
    private static final double BASE_WINDOW = 0.015;

    public Rocc() {
        super(PUBLISHED);
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(super.settings().stream(), Stream.of(THRESHOLD, LEAD))
                .toList();
    }

    @Override
    public StepReading read(Occlusion occlusion, OcclusionSignals signals, Settings settings) throws Rejection {
        double threshold = settings.get(THRESHOLD);
        int direction = occlusion.direction();
        Occlusion.Before before = occlusion.before();
        double level = before.pressure() + direction * threshold;
        double zero = signals.pressure()
                .reaches(level, direction, before.time(), occlusion.step().peak());
        if (Double.isNaN(zero)) {
            throw new Rejection(
                    Cause.SCALE,
                    "no pressure step",
                    "its fast part stays under " + Unit.PRESSURE.format(threshold),
                    Remedy.state(THRESHOLD, "takes a smaller step for time zero"));
        }
        StepReading usual = line(occlusion, signals, settings, zero);
        double time = zero - settings.get(LEAD);
        // Where the pressure lags, the flow is already falling by then.
        if (time >= occlusion.start()) {
            return usual;
        }
        double until = Math.min(time + BASE_WINDOW, before.time());
        double from = Math.min(time, until) - BASE_WINDOW;
        return new StepReading(
                signals.flow().fit(from, until, 1).at(time) - occlusion.closedFlow(),
                new StepReading.Point(
                        time, signals.pressure().fit(from, until, 1).at(time)),
                usual.top(),
                usual.construction(),
                usual.ringing());
    }
}
