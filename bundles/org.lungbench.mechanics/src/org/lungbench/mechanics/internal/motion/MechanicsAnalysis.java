package org.lungbench.mechanics.internal.motion;

import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.quality.Delay;
import org.lungbench.mechanics.internal.BreathAnalysis;

/**
 * Resistance and compliance of each breath from the equation of motion: those of a passive, ventilated respiratory
 * system, and with an oesophageal pressure those of the lung, whatever the muscles do.
 */
public final class MechanicsAnalysis extends BreathAnalysis {
    public MechanicsAnalysis() {
        super(
                "breaths",
                MechanicsSummary::new,
                BreathFitter.FLOW_DEPENDENT,
                Delay.FLOW,
                BreathFitter.MIN_R_SQUARED,
                BreathFitter.KEEP_EFFORT,
                BreathFitter.OESOPHAGEAL,
                Exclusions.SETTING);
    }
}
