package org.lungbench.mechanics.internal.hold;

import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.quality.Delay;
import org.lungbench.mechanics.internal.BreathAnalysis;

/** Plateau pressure, total PEEP, static compliance and the two pressure drops, from the holds of a ventilator. */
public final class HoldAnalysis extends BreathAnalysis {
    public HoldAnalysis() {
        super("holds", HoldSummary::new, HoldSearch.MIN_DURATION, HoldSearch.MAX_DRIFT, Delay.FLOW, Exclusions.SETTING);
    }
}
