package org.lungbench.interrupter.internal.algorithms;

import org.lungbench.core.settings.Settings;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.StepReading;

/** Equation 8 of the test-lung paper: a line through 30 and 70 ms, taken back to 20 ms after the start of closure. */
public final class Ventilated extends BackExtrapolation {
    private static final Times PUBLISHED = new Times(0.030, 0.070, 0.020);

    public Ventilated() {
        super(PUBLISHED);
    }

    @Override
    public StepReading read(Occlusion occlusion, OcclusionSignals signals, Settings settings) throws Rejection {
        return line(occlusion, signals, settings, occlusion.start());
    }
}
