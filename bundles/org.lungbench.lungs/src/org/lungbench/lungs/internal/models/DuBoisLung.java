package org.lungbench.lungs.internal.models;

import static org.lungbench.lungs.internal.models.Parameters.preset;

import java.util.List;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.network.Branch;

/** DuBois's six elements, with the compliance of the mouth: Jabłoński and Mroczka 2007, fig. 1. */
public final class DuBoisLung implements Model {
    private static final Setting<String> PRESET = Setting.choice(
            "preset",
            "reference",
            List.of("reference", "adults"),
            "The defaults; adults are the means of 15 healthy adults");
    private static final Setting<Double> CM = Parameters.compliance("Cm", 1.1e-6, "Compliance of the upper airway");
    private static final Setting<Double> RAW = preset(Parameters.resistance("Raw", 150, "Airway resistance"), 135.0);
    private static final Setting<Double> LAW = preset(Parameters.inertance("Law", 2, "Airway inertance"), 2.55);
    private static final Setting<Double> CG = Parameters.compliance("Cg", 3.5e-5, "Compliance of the alveolar gas");
    private static final Setting<Double> RT =
            preset(Parameters.resistance("Rt", 100, "Resistance of lung tissue and chest wall"), 110.0);
    private static final Setting<Double> LT =
            preset(Parameters.inertance("Lt", 0.2, "Inertance of lung tissue and chest wall"), 0.21);
    private static final Setting<Double> CT =
            preset(Parameters.compliance("Ct", 1e-3, "Compliance of lung tissue and chest wall"), 2.08e-4);

    @Override
    public List<Setting<?>> settings() {
        return List.of(CM, RAW, LAW, CG, RT, LT, CT, Parameters.P0, PRESET);
    }

    @Override
    public Circuit circuit(Settings settings) {
        return new CircuitBuilder("DuBois lung")
                .add("compliance", "Cm", Branch.MOUTH, Branch.ATMOSPHERE, settings.get(CM))
                .add("resistance", "Raw", Branch.MOUTH, "aw", settings.get(RAW))
                .add("inertance", "Law", "aw", "alv", settings.get(LAW))
                .add("compliance", "Cg", "alv", Branch.ATMOSPHERE, settings.get(CG))
                .add("resistance", "Rt", "alv", "t1", settings.get(RT))
                .add("inertance", "Lt", "t1", "t2", settings.get(LT))
                .add("compliance", "Ct", "t2", "mus", settings.get(CT))
                .set("initial", settings.get(Parameters.P0))
                .add("muscle", "Pmus", "mus", Branch.ATMOSPHERE)
                .build();
    }
}
