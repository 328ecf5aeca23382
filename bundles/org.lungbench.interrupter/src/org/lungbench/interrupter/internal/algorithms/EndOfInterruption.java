package org.lungbench.interrupter.internal.algorithms;

import java.util.List;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.RintAlgorithm;
import org.lungbench.occlusion.StepReading;

/** The pressure just before reopening. */
public final class EndOfInterruption implements RintAlgorithm {
    @Override
    public List<Setting<?>> settings() {
        return List.of(Readings.WINDOW);
    }

    @Override
    public StepReading read(Occlusion occlusion, OcclusionSignals signals, Settings settings) throws Rejection {
        return StepReading.to(Readings.beforeReopening(occlusion, signals, settings), occlusion);
    }
}
