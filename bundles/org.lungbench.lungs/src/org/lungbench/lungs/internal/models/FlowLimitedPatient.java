package org.lungbench.lungs.internal.models;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.lungs.internal.elements.TubeLaw;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.network.Branch;

/**
 * An obstructed lung with little recoil, whose airways the chest wall compresses in quiet expiration. The values are
 * chosen to give the spikes of the flow-limitation paper's patients, and are not those of any person.
 */
public final class FlowLimitedPatient implements Model {
    private static final Setting<Boolean> COLLAPSIBLE =
            Setting.flag("collapsible", true, "False makes the airways rigid: obstruction without flow limitation");
    private static final Setting<Double> RC =
            Parameters.resistance("Rc", 100, "Resistance of the central and upper airways");
    private static final Setting<Double> RS = Setting.number(
            "Rs", Unit.RESISTANCE, 100, 1e-3, 1e8, "Resistance of the collapsible airways when fully distended");
    private static final Setting<Double> VS =
            Setting.number("Vs", Unit.VOLUME, 0.15, 1e-4, 2, "Their volume when fully distended");
    private static final Setting<Double> RP =
            Parameters.resistance("Rper", 150, "Resistance of the peripheral airways");
    private static final Setting<Double> CL = Parameters.compliance("Cl", 4e-3, "Compliance of the lung");
    private static final Setting<Double> CW = Parameters.compliance("Cw", 1e-3, "Compliance of the chest wall");
    private static final Setting<Double> RECOIL =
            Setting.number("recoil", Unit.PRESSURE, 200, 0, 3000, "Recoil of the lung at rest");
    private static final Setting<Double> P0 = Parameters.recoil(1200);
    private static final int GENERATION = 8;
    private static final double GAS_VOLUME = 4.5;
    private static final double MOUTH_COMPLIANCE = 1.1e-6;
    private static final double PLEURAL_TIE = 1e9;

    @Override
    public List<Setting<?>> settings() {
        return List.of(RC, RS, VS, RP, CL, CW, RECOIL, P0, COLLAPSIBLE);
    }

    @Override
    public List<String> parameters(Settings settings) {
        return Stream.of(RC, RS, VS, RP, CW, P0).map(Setting::name).toList();
    }

    @Override
    public Circuit circuit(Settings settings) {
        double recoil = settings.get(RECOIL);
        // The initial recoil is shared between lung and chest wall as one inspired volume would share it.
        double ofLung = settings.get(P0) * settings.get(CW) / (settings.get(CL) + settings.get(CW));
        CircuitBuilder circuit = new CircuitBuilder("Flow-limited patient")
                .add("compliance", "Cm", Branch.MOUTH, Branch.ATMOSPHERE, MOUTH_COMPLIANCE)
                .add("resistance", "Rc", Branch.MOUTH, "central", settings.get(RC));
        if (settings.get(COLLAPSIBLE)) {
            circuit.add("collapsible", "segment", "central", "small", "pl")
                    .set("resistance", settings.get(RS))
                    .set("volume", settings.get(VS))
                    .set("generation", GENERATION)
                    .set("initial", recoil + ofLung);
        } else {
            double area = TubeLaw.of(GENERATION).area(recoil);
            circuit.add("resistance", "segment", "central", "small", settings.get(RS) / Math.pow(area, 2));
        }
        return circuit.add("resistance", "Rper", "small", "alv", settings.get(RP))
                .add("gas", "Cg", "alv", Branch.ATMOSPHERE)
                .set("volume", GAS_VOLUME)
                .set("initial", settings.get(P0))
                .add("compliance", "Cl", "alv", "pl", settings.get(CL))
                .set("initial", recoil + ofLung)
                .add("compliance", "Cw", "pl", "w", settings.get(CW))
                .set("initial", settings.get(P0) - ofLung)
                .add("resistance", "Rzw", "pl", "w", PLEURAL_TIE)
                .add("pressure-source", "Precoil", "w", "mus")
                .set("waveform", -recoil)
                .add("muscle", "Pmus", "mus", Branch.ATMOSPHERE)
                .build();
    }
}
