package org.lungbench.lungs.internal.models;

import java.util.List;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.network.Branch;

/** A central airway that feeds two compartments in parallel, with different time constants. */
public final class TwoCompartments implements Model {
    private static final Setting<Double> RC = Parameters.resistance("Rc", 100, "Resistance of the central airway");
    private static final Setting<Double> R1 = Parameters.resistance("R1", 200, "Resistance of the first compartment");
    private static final Setting<Double> C1 = Parameters.compliance("C1", 5e-4, "Compliance of the first compartment");
    private static final Setting<Double> R2 = Parameters.resistance("R2", 1000, "Resistance of the second compartment");
    private static final Setting<Double> C2 = Parameters.compliance("C2", 5e-4, "Compliance of the second compartment");

    @Override
    public List<Setting<?>> settings() {
        return List.of(RC, R1, C1, R2, C2, Parameters.P0);
    }

    @Override
    public Circuit circuit(Settings settings) {
        double recoil = settings.get(Parameters.P0);
        return new CircuitBuilder("Two compartments")
                .add("resistance", "Rc", Branch.MOUTH, "carina", settings.get(RC))
                .add("resistance", "R1", "carina", "alv1", settings.get(R1))
                .add("compliance", "C1", "alv1", "mus", settings.get(C1))
                .set("initial", recoil)
                .add("resistance", "R2", "carina", "alv2", settings.get(R2))
                .add("compliance", "C2", "alv2", "mus", settings.get(C2))
                .set("initial", recoil)
                .add("muscle", "Pmus", "mus", Branch.ATMOSPHERE)
                .build();
    }
}
