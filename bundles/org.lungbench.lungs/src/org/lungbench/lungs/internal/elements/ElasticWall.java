package org.lungbench.lungs.internal.elements;

import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.network.Branch;

/** Q = C·dΔP/dt. */
public final class ElasticWall extends SingleBranch {
    public ElasticWall() {
        super(Values.COMPLIANCE, Values.INITIAL_PRESSURE);
    }

    @Override
    Branch branch(String from, String to, Settings values) {
        return new Branch.Compliance(from, to, values.get(Values.COMPLIANCE), values.get(Values.INITIAL_PRESSURE));
    }
}
