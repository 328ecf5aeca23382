package org.lungbench.mechanics.internal.hold;

import org.lungbench.core.analysis.Combination;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;
import org.lungbench.mechanics.internal.BreathAnalysis;

/** Plateau pressure, total PEEP, static compliance and the two pressure drops, from the holds of a ventilator. */
public final class HoldAnalysis extends BreathAnalysis {
    public HoldAnalysis() {
        super(HoldSearch.MIN_DURATION, HoldSearch.MAX_DRIFT, Delay.FLOW, Exclusions.SETTING);
    }

    @Override
    protected Summary start(Settings values, Result.Builder result) {
        return new HoldSummary(values, result);
    }

    @Override
    public Combination combination() {
        return Combination.pooledMedian("holds");
    }
}
