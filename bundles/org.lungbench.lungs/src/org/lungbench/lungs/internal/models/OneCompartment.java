package org.lungbench.lungs.internal.models;

import java.util.List;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.network.Branch;

/** One resistance and one compliance. The resistance can have a turbulent term. */
public final class OneCompartment implements Model {
    private static final Setting<Double> R = Parameters.resistance("R", 250, "Resistance, or its laminar term");
    private static final Setting<Double> C = Parameters.compliance("C", 1e-3, "Compliance");
    private static final Setting<Double> K2 =
            Setting.number("K2", Unit.of("Pa·s²/L²"), 0, 0, 1e12, "Turbulent term: the drop is R·Q + K2·Q·|Q|");

    @Override
    public List<Setting<?>> settings() {
        return List.of(R, C, K2, Parameters.P0);
    }

    @Override
    public Circuit circuit(Settings settings) {
        return new CircuitBuilder("One compartment")
                .add("rohrer", "R", Branch.MOUTH, "alv")
                .set("k1", settings.get(R))
                .set("k2", settings.get(K2))
                .add("compliance", "C", "alv", "mus", settings.get(C))
                .set("initial", settings.get(Parameters.P0))
                .add("muscle", "Pmus", "mus", Branch.ATMOSPHERE)
                .build();
    }
}
