package org.lungbench.lungs.internal.elements;

import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.network.Branch;

/** The compliance of a volume of gas: C = V / ((P − P(H2O))·γ). Jabłoński and Mroczka 2009, eq. 8. */
public final class GasCompression extends SingleBranch {
    private static final Setting<Double> VOLUME = Values.required("volume", Unit.VOLUME, "Volume of the gas");
    private static final Setting<Double> DRY_PRESSURE = Setting.number(
            "dry_pressure", Unit.PRESSURE, 101_325 - 6276, 1000, 1e7, "Barometric less water vapour pressure");
    private static final Setting<Double> GAMMA =
            Setting.number("gamma", Unit.NONE, 1, 1, 1.7, "1 for isothermal, 1.4 for adiabatic compression");

    public GasCompression() {
        super(VOLUME, DRY_PRESSURE, GAMMA, Values.INITIAL_PRESSURE);
    }

    @Override
    Branch branch(String from, String to, Settings values) {
        return new Branch.Compliance(
                from,
                to,
                values.get(VOLUME) / (values.get(DRY_PRESSURE) * values.get(GAMMA)),
                values.get(Values.INITIAL_PRESSURE));
    }
}
