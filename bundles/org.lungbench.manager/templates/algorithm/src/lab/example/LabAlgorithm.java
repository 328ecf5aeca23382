package lab.example;

import java.util.List;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.RintAlgorithm;
import org.lungbench.occlusion.StepReading;

/** Reads the pressure at a fixed time after the valve has shut. The platform finds and screens the occlusions. */
public final class LabAlgorithm implements RintAlgorithm {
    private static final Setting<Double> AFTER =
            Setting.number("after", Unit.TIME, 0.05, 0, 1, "How long after closure the pressure is read");

    /** The pressure is the mean over this time, in s. */
    private static final double WINDOW = 0.01;

    @Override
    public List<Setting<?>> settings() {
        return List.of(AFTER);
    }

    @Override
    public StepReading read(Occlusion occlusion, OcclusionSignals signals, Settings settings) throws Rejection {
        double time = occlusion.shut() + settings.get(AFTER);
        if (time + WINDOW / 2 > occlusion.end()) {
            throw new Rejection("too short", "the valve reopens before the pressure is read");
        }
        return StepReading.to(new StepReading.Point(time, signals.pressure().mean(time, WINDOW)), occlusion);
    }
}
