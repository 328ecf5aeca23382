package org.lungbench.lungs.internal.elements;

import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.network.Branch;

/** The upper airway: ΔP = K·Q^r. Jabłoński and Mroczka 2009, eq. 1. */
public final class PowerLawResistor extends SingleBranch {
    private static final Setting<Double> RESISTANCE =
            Setting.number("resistance", Unit.RESISTANCE, 109.4, 0, Values.HUGE, "Pressure over flow at 1 L/s");
    private static final Setting<Double> EXPONENT =
            Setting.number("exponent", Unit.NONE, 1.68, 1, 3, "Power of the flow");

    public PowerLawResistor() {
        super(RESISTANCE, EXPONENT);
    }

    @Override
    Branch branch(String from, String to, Settings values) {
        return PowerLaw.between(from, to, 0, values.get(RESISTANCE), values.get(EXPONENT));
    }
}
