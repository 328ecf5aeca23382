package lab.example;

import java.util.List;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.network.Branch;

/** An airway with resistance and inertance, in front of one compliance. */
public final class LabModel implements Model {
    /** In L/Pa. It takes the air that is still moving when the valve shuts. */
    private static final double CHEEKS = 5e-6;

    private static final Setting<Double> R = Setting.number("R", Unit.RESISTANCE, 250, 0, 1e8, "Resistance");
    private static final Setting<Double> I = Setting.number("I", Unit.INERTANCE, 1, 0, 1e5, "Inertance");
    private static final Setting<Double> C = Setting.number("C", Unit.COMPLIANCE, 1e-3, 0, 1, "Compliance");
    private static final Setting<Double> P0 = Setting.number("P0", Unit.PRESSURE, 500, -2e4, 2e4, "Recoil at time 0");

    @Override
    public List<Setting<?>> settings() {
        return List.of(R, I, C, P0);
    }

    @Override
    public Circuit circuit(Settings settings) {
        return new CircuitBuilder("@id@")
                .add("compliance", "Cm", Branch.MOUTH, Branch.ATMOSPHERE)
                .set("compliance", CHEEKS)
                .add("resistance", "R", Branch.MOUTH, "airway")
                .set("resistance", settings.get(R))
                .add("inertance", "I", "airway", "alveoli")
                .set("inertance", settings.get(I))
                .add("compliance", "C", "alveoli", "pleura")
                .set("compliance", settings.get(C))
                .set("initial", settings.get(P0))
                .add("muscle", "Pmus", "pleura", Branch.ATMOSPHERE)
                .build();
    }
}
