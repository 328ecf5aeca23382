package org.lungbench.lungs.internal.elements;

import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.network.Branch;

/** ΔP = K1·Q + K2·Q·|Q|. */
public final class RohrerResistor extends SingleBranch {
    private static final Setting<Double> K1 = Values.required("k1", Unit.RESISTANCE, "Laminar term");
    private static final Setting<Double> K2 = Values.required("k2", Values.ROHRER, "Turbulent term");

    public RohrerResistor() {
        super(K1, K2);
    }

    @Override
    Branch branch(String from, String to, Settings values) {
        return PowerLaw.between(from, to, values.get(K1), values.get(K2), 2);
    }
}
