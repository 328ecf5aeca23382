package org.lungbench.interrupter.internal.algorithms;

import java.util.List;
import org.lungbench.core.result.Cause;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.RintAlgorithm;
import org.lungbench.occlusion.StepReading;

/** The step at reopening, from the pressure that is then left to the one that was held, over the flow just after. */
public final class Opening implements RintAlgorithm {
    private static final Setting<Double> AFTER_OPENING =
            Setting.number("after_opening", Unit.TIME, 0.035, 0.001, 0.5, "How long after reopening the flow is read");

    /** That flow must be this part of the one before closure, and this many SDs of its noise. */
    private static final double LEAST_PART = 0.25;

    private static final double OVER_NOISE = 4;

    @Override
    public List<Setting<?>> settings() {
        return List.of(AFTER_OPENING, Readings.WINDOW);
    }

    @Override
    public StepReading read(Occlusion occlusion, OcclusionSignals signals, Settings settings) throws Rejection {
        double window = settings.get(Readings.WINDOW);
        double time = occlusion.end() + settings.get(AFTER_OPENING);
        if (time + window / 2 > signals.pressure().duration()) {
            throw new Rejection(Cause.CUT_OFF, "the signal ends just after reopening");
        }
        double flow = signals.flow().mean(time, window) - occlusion.closedFlow();
        if (Math.abs(flow)
                < Math.max(
                        LEAST_PART * Math.abs(occlusion.before().flow()),
                        OVER_NOISE * signals.noise().coarseFlow())) {
            throw new Rejection("too little flow", Unit.FLOW.format(Math.abs(flow)) + " after reopening");
        }
        return new StepReading(
                flow,
                Readings.mean(signals, settings, time),
                Readings.beforeReopening(occlusion, signals, settings),
                List.of(),
                false);
    }
}
