package org.lungbench.lungs.internal.models;

import java.util.List;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.network.Branch;

/** An airway with resistance and inertance, and constant-phase tissue. It has an impedance, and no course in time. */
public final class ConstantPhaseLung implements Model {
    private static final Setting<Double> RAW = Parameters.resistance("Raw", 150, "Airway resistance");
    private static final Setting<Double> LAW = Parameters.inertance("Law", 1, "Airway inertance");
    private static final Setting<Double> G = Setting.number("G", Unit.ELASTANCE, 200, 0, 1e9, "Tissue damping");
    private static final Setting<Double> H = Setting.number("H", Unit.ELASTANCE, 1000, 0, 1e9, "Tissue elastance");

    @Override
    public List<Setting<?>> settings() {
        return List.of(RAW, LAW, G, H);
    }

    @Override
    public Circuit circuit(Settings settings) {
        return new CircuitBuilder("Constant-phase lung")
                .add("resistance", "Raw", Branch.MOUTH, "aw", settings.get(RAW))
                .add("inertance", "Law", "aw", "alv", settings.get(LAW))
                .add("constant-phase", "tissue", "alv", Branch.ATMOSPHERE)
                .set("damping", settings.get(G))
                .set("elastance", settings.get(H))
                .build();
    }
}
