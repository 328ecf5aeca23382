package org.lungbench.lungs.internal.elements;

import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.network.Branch;

/** ΔP = R·Q. */
public final class Resistor extends SingleBranch {
    public Resistor() {
        super(Values.RESISTANCE);
    }

    @Override
    Branch branch(String from, String to, Settings values) {
        return new Branch.Resistance(from, to, values.get(Values.RESISTANCE));
    }
}
