package org.lungbench.interrupter.internal.algorithms;

import org.lungbench.core.settings.Settings;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.StepReading;

/**
 * The usual algorithm: a line through 30 and 70 ms, taken back to 15 ms after the step reaches a quarter of its first
 * peak.
 */
public final class Linear extends BackExtrapolation {
    private static final Times PUBLISHED = new Times(0.030, 0.070, 0.015);

    public Linear() {
        super(PUBLISHED);
    }

    @Override
    public StepReading read(Occlusion occlusion, OcclusionSignals signals, Settings settings) throws Rejection {
        return line(occlusion, signals, settings, occlusion.step().quarter());
    }
}
