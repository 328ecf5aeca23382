package org.lungbench.lungs.internal.elements;

import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.network.Branch;

/** An orifice: ΔP = K·Q·|Q|. */
public final class ParabolicResistor extends SingleBranch {
    private static final Setting<Double> K = Values.required("k", Values.ROHRER, "Pressure over the square of flow");

    public ParabolicResistor() {
        super(K);
    }

    @Override
    Branch branch(String from, String to, Settings values) {
        return PowerLaw.between(from, to, 0, values.get(K), 2);
    }
}
