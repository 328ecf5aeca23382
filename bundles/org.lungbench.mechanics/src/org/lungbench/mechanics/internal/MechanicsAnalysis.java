package org.lungbench.mechanics.internal;

import org.lungbench.core.analysis.Combination;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;

/**
 * Resistance and compliance of each breath from the equation of motion: those of a passive, ventilated respiratory
 * system, and with an oesophageal pressure those of the lung, whatever the muscles do.
 */
public final class MechanicsAnalysis extends BreathAnalysis {
    public MechanicsAnalysis() {
        super(
                BreathFitter.FLOW_DEPENDENT,
                BreathFitter.FLOW_DELAY,
                BreathFitter.MIN_R_SQUARED,
                BreathFitter.KEEP_EFFORT,
                BreathFitter.OESOPHAGEAL,
                Exclusions.SETTING);
    }

    @Override
    Tally start(Settings values, Result.Builder result) {
        return new MechanicsTally(values, result);
    }

    @Override
    public Combination combination() {
        return Combination.pooledMedian("breaths");
    }
}
