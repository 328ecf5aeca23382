package org.lungbench.lungs.internal.models;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.network.Branch;

/** The forward model of Jabłoński and Mroczka 2009: upper airway, 24 generations, tissue, chest wall and abdomen. */
public final class AirwayTree implements Model {
    private static final Setting<Double> NARROWING = Setting.number(
            "narrowing", Unit.FRACTION, 0, -1, 0.95, "The part of their diameter that the chosen generations lose");
    private static final Setting<Integer> FIRST =
            Setting.integer("narrow_from", 0, 0, Generation.COUNT - 1, "First generation that is narrowed");
    private static final Setting<Integer> LAST = Setting.integer(
            "narrow_to", Generation.COUNT - 1, 0, Generation.COUNT - 1, "Last generation that is narrowed");
    private static final Setting<Double> VOLUME =
            Setting.number("volume", Unit.VOLUME, 3.5, 1.5, 12, "Total gas volume");
    private static final Setting<Boolean> CHEEKS =
            Setting.flag("cheeks", false, "Add compliant cheeks across the mouth");
    private static final Setting<Double> CHEEK_R = Parameters.resistance("Rcheek", 1500, "Resistance of the cheeks");
    private static final Setting<Double> CHEEK_C = Parameters.compliance("Ccheek", 3e-6, "Compliance of the cheeks");
    private static final Setting<Boolean> NONLINEAR =
            Setting.flag("nonlinear", false, "Let the upper airway follow the power law of eq. 1");
    private static final Setting<Double> RM =
            Parameters.resistance("Rm", 109.4, "Resistance of the upper airway, at 1 L/s if it is nonlinear");
    private static final Setting<Double> LM = Parameters.inertance("Lm", 1.374, "Inertance of the upper airway");
    private static final Setting<Double> CM = Parameters.compliance("Cm", 1.1e-6, "Compliance of the upper airway");
    private static final Setting<Double> AIRWAY = factor("airway_factor", "the resistance of every generation");
    private static final Setting<Double> WALL = factor("wall_factor", "the wall compliance of every generation");
    private static final Setting<Double> TISSUE_R =
            factor("tissue_resistance_factor", "the resistances of lung tissue, chest wall and abdomen");
    private static final Setting<Double> TISSUE_C = factor("tissue_compliance_factor", "their compliances");
    private static final double PLEURAL_AT_REST = -550;
    /** Gives the pleural space a pressure at rest, as in the paper, and is too large to matter otherwise. */
    private static final double PLEURAL_TIE = 1e9;

    private static Setting<Double> factor(String name, String what) {
        return Setting.number(name, Unit.NONE, 1, 1e-3, 1e3, "Multiplies " + what);
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                NARROWING,
                FIRST,
                LAST,
                VOLUME,
                CHEEKS,
                CHEEK_R,
                CHEEK_C,
                NONLINEAR,
                RM,
                LM,
                CM,
                AIRWAY,
                WALL,
                TISSUE_R,
                TISSUE_C,
                Parameters.P0);
    }

    @Override
    public List<String> parameters(Settings settings) {
        return Stream.of(RM, AIRWAY, WALL, TISSUE_R, TISSUE_C, Parameters.P0)
                .map(Setting::name)
                .toList();
    }

    @Override
    public Circuit circuit(Settings settings) throws UsageException {
        if (settings.get(FIRST) > settings.get(LAST)) {
            throw new UsageException("narrow_from must not lie beyond narrow_to");
        }
        CircuitBuilder circuit = new CircuitBuilder("Airway tree of 24 generations")
                .add("compliance", "Cm", Branch.MOUTH, Branch.ATMOSPHERE)
                .set("compliance", settings.get(CM))
                .add(settings.get(NONLINEAR) ? "power-law" : "resistance", "Rm", Branch.MOUTH, "um")
                .set("resistance", settings.get(RM))
                .add("inertance", "Lm", "um", "g0")
                .set("inertance", settings.get(LM));
        if (settings.get(CHEEKS)) {
            circuit.add("resistance", "Rcheek", Branch.MOUTH, "cheek")
                    .set("resistance", settings.get(CHEEK_R))
                    .add("compliance", "Ccheek", "cheek", Branch.ATMOSPHERE)
                    .set("compliance", settings.get(CHEEK_C));
        }
        double alveolar = settings.get(VOLUME) - addGenerations(circuit, settings);
        if (alveolar <= 0) {
            throw new UsageException(
                    "the airways alone hold more than the volume of " + Unit.VOLUME.format(settings.get(VOLUME)));
        }
        circuit.add("gas", "CA", "alv", Branch.ATMOSPHERE).set("volume", alveolar);
        double recoil = settings.get(Parameters.P0);
        addTissue(circuit, settings, "l", List.of("alv", "pl"), new double[] {21.3, 0.0638, 2.9e-3}, -PLEURAL_AT_REST);
        addTissue(circuit, settings, "tc", List.of("pl", "w"), new double[] {130, 0.2, 1.5e-3}, recoil);
        addTissue(circuit, settings, "ta", List.of("pl", "w"), new double[] {280, 0.55, 1e-3}, recoil);
        return circuit.add("resistance", "Rzw", "pl", "w")
                .set("resistance", PLEURAL_TIE)
                .add("pressure-source", "Precoil", "w", "mus")
                .set("waveform", PLEURAL_AT_REST)
                .add("muscle", "Pmus", "mus", Branch.ATMOSPHERE)
                .build();
    }

    /** Returns the volume of all the airways. */
    private static double addGenerations(CircuitBuilder circuit, Settings settings) {
        double volume = 0;
        for (int i = 0; i < Generation.COUNT; i++) {
            Generation generation = Generation.of(
                    i, i >= settings.get(FIRST) && i <= settings.get(LAST) ? 1 - settings.get(NARROWING) : 1);
            String next = i + 1 < Generation.COUNT ? "g" + (i + 1) : "alv";
            circuit.add("resistance", "R" + i, "g" + i, "m" + i)
                    .set("resistance", settings.get(AIRWAY) * generation.resistance())
                    .add("inertance", "L" + i, "m" + i, next)
                    .set("inertance", generation.inertance())
                    .add("gas", "Cg" + i, next, Branch.ATMOSPHERE)
                    .set("volume", generation.volume());
            if (generation.wallCompliance() > 0) {
                circuit.add("compliance", "Cw" + i, next, "pl")
                        .set("compliance", settings.get(WALL) * generation.wallCompliance())
                        .set("initial", -PLEURAL_AT_REST);
            }
            volume += generation.volume();
        }
        return volume;
    }

    /** Adds a resistance, an inertance and a compliance in series. */
    private static void addTissue(
            CircuitBuilder circuit,
            Settings settings,
            String name,
            List<String> ends,
            double[] values,
            double initial) {
        circuit.add("resistance", "R" + name, ends.get(0), name + "1")
                .set("resistance", settings.get(TISSUE_R) * values[0])
                .add("inertance", "L" + name, name + "1", name + "2")
                .set("inertance", values[1])
                .add("compliance", "C" + name, name + "2", ends.get(1))
                .set("compliance", settings.get(TISSUE_C) * values[2])
                .set("initial", initial);
    }
}
