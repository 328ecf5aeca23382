package org.lungbench.lungs.internal.elements;

import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.network.Branch;

/** ΔP = L·dQ/dt. */
public final class Inertor extends SingleBranch {
    private static final Setting<Double> INERTANCE =
            Values.required("inertance", Unit.INERTANCE, "Pressure over the rate of change of flow");
    private static final Setting<Double> INITIAL =
            Setting.number("initial", Unit.FLOW, 0, -Values.HUGE, Values.HUGE, "Flow at time 0");

    public Inertor() {
        super(INERTANCE, INITIAL);
    }

    @Override
    Branch branch(String from, String to, Settings values) {
        return new Branch.Inertance(from, to, values.get(INERTANCE), values.get(INITIAL));
    }
}
