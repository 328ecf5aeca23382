package org.lungbench.mechanics.internal;

import org.lungbench.core.analysis.Combination;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;

/** Plateau pressure, total PEEP, static compliance and the two pressure drops, from the holds of a ventilator. */
public final class HoldAnalysis extends BreathAnalysis {
    public HoldAnalysis() {
        super(HoldSearch.MIN_DURATION, HoldSearch.MAX_DRIFT, HoldTally.FLOW_DELAY, Exclusions.SETTING);
    }

    @Override
    Tally start(Settings values, Result.Builder result) {
        return new HoldTally(values, result);
    }

    @Override
    public Combination combination() {
        return Combination.pooledMedian("holds");
    }
}
