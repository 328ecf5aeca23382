package org.lungbench.lungs.internal.models;

import java.util.List;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.network.Branch;

/** An airway resistance, and tissue whose stress relaxes. */
public final class ViscoelasticLung implements Model {
    private static final Setting<Double> R = Parameters.resistance("R", 200, "Airway resistance");
    private static final Setting<Double> C = Parameters.compliance("C", 1e-3, "Static compliance");
    private static final Setting<Double> RVE = Parameters.resistance("Rve", 400, "Viscoelastic resistance");
    private static final Setting<Double> TAU =
            Setting.number("tau", Unit.TIME, 1, 1e-4, 1e3, "Time constant of stress relaxation");

    @Override
    public List<Setting<?>> settings() {
        return List.of(R, C, RVE, TAU, Parameters.P0);
    }

    @Override
    public Circuit circuit(Settings settings) {
        return new CircuitBuilder("Viscoelastic lung")
                .add("resistance", "R", Branch.MOUTH, "alv", settings.get(R))
                .add("viscoelastic", "tissue", "alv", "mus")
                .set("compliance", settings.get(C))
                .set("resistance", settings.get(RVE))
                .set("time_constant", settings.get(TAU))
                .set("initial", settings.get(Parameters.P0))
                .add("muscle", "Pmus", "mus", Branch.ATMOSPHERE)
                .build();
    }
}
