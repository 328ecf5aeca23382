package org.lungbench.lungs.internal.models;

import static org.lungbench.lungs.internal.models.Parameters.preset;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.network.Branch;

/** What lies on either side of the airways in Jabłoński and Mroczka 2009: the upper airway, and the chest wall. */
final class TreeSurroundings {

    /** The node where the trachea begins. */
    static final String TRACHEA = "g0";

    static final String PLEURA = "pl";
    static final double PLEURAL_AT_REST = -550;

    /** The resistance, inertance and compliance of all the lung's tissue. */
    static final Tissue LUNG = new Tissue(21.3, 0.0638, 2.9e-3);

    private static final Setting<String> PRESET = Setting.choice(
            "preset",
            "reference",
            List.of("reference", "forward-model"),
            "The defaults; forward-model rings as the paper of 2009 describes");

    static final Setting<Double> VOLUME =
            preset(Setting.number("volume", Unit.VOLUME, 3.5, 1.5, 12, "Total gas volume"), 2.5);
    static final Setting<Double> RM =
            Parameters.resistance("Rm", 109.4, "Resistance of the upper airway, at 1 L/s if it is nonlinear");
    static final Setting<Double> AIRWAY = factor("airway_factor", "the resistance of every generation");
    static final Setting<Double> WALL = preset(factor("wall_factor", "the wall compliance of every generation"), 0.85);
    static final Setting<Double> TISSUE_R =
            preset(factor("tissue_resistance_factor", "the resistances of lung tissue, chest wall and abdomen"), 1.1);
    static final Setting<Double> TISSUE_C = factor("tissue_compliance_factor", "their compliances");

    private static final Setting<Boolean> CHEEKS =
            preset(Setting.flag("cheeks", false, "Add compliant cheeks across the mouth"), true);
    private static final Setting<Double> CHEEK_R =
            preset(Parameters.resistance("Rcheek", 1500, "Resistance of the cheeks"), 2000.0);
    private static final Setting<Double> CHEEK_C =
            preset(Parameters.compliance("Ccheek", 3e-6, "Compliance of the cheeks"), 3.6e-6);
    private static final Setting<Boolean> NONLINEAR =
            Setting.flag("nonlinear", false, "Let the upper airway follow the power law of eq. 1");
    private static final Setting<Double> LM = Parameters.inertance("Lm", 1.374, "Inertance of the upper airway");
    private static final Setting<Double> CM = Parameters.compliance("Cm", 1.1e-6, "Compliance of the upper airway");

    static final List<Setting<?>> SETTINGS = List.of(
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
            Parameters.P0,
            PRESET);

    /** What a fit leaves free by default. */
    static final List<String> FREE = Stream.of(RM, AIRWAY, WALL, TISSUE_R, TISSUE_C, Parameters.P0)
            .map(Setting::name)
            .toList();

    private static final Tissue CHEST_WALL = new Tissue(130, 0.2, 1.5e-3);
    private static final Tissue ABDOMEN = new Tissue(280, 0.55, 1e-3);

    /** Gives the pleural space a pressure at rest, as in the paper, and is too large to matter otherwise. */
    private static final double PLEURAL_TIE = 1e9;

    private TreeSurroundings() {}

    /** A resistance, an inertance and a compliance in series. */
    record Tissue(double resistance, double inertance, double compliance) {

        void addTo(CircuitBuilder circuit, Settings settings, String name, String from, String to, double initial) {
            circuit.add("resistance", "R" + name, from, name + "1", settings.get(TISSUE_R) * resistance)
                    .add("inertance", "L" + name, name + "1", name + "2", inertance)
                    .add("compliance", "C" + name, name + "2", to, settings.get(TISSUE_C) * compliance)
                    .set("initial", initial);
        }
    }

    private static Setting<Double> factor(String name, String what) {
        return Setting.number(name, Unit.NONE, 1, 1e-3, 1e3, "Multiplies " + what);
    }

    /** Starts a circuit with everything from the mouth to the trachea. */
    static CircuitBuilder upperAirway(String title, Settings settings) {
        CircuitBuilder circuit = new CircuitBuilder(title)
                .add("compliance", "Cm", Branch.MOUTH, Branch.ATMOSPHERE, settings.get(CM))
                .add(settings.get(NONLINEAR) ? "power-law" : "resistance", "Rm", Branch.MOUTH, "um")
                .set("resistance", settings.get(RM))
                .add("inertance", "Lm", "um", TRACHEA, settings.get(LM));
        if (settings.get(CHEEKS)) {
            circuit.add("resistance", "Rcheek", Branch.MOUTH, "cheek", settings.get(CHEEK_R))
                    .add("compliance", "Ccheek", "cheek", Branch.ATMOSPHERE, settings.get(CHEEK_C));
        }
        return circuit;
    }

    /** Adds the compliance of an airway's wall, if it has any. */
    static void addWall(CircuitBuilder circuit, Settings settings, String name, String node, Generation airway) {
        if (airway.wallCompliance() > 0) {
            circuit.add("compliance", name, node, PLEURA, settings.get(WALL) * airway.wallCompliance())
                    .set("initial", -PLEURAL_AT_REST);
        }
    }

    /** Returns the gas volume that is left beside that of the airways. */
    static double alveolarVolume(Settings settings, double airways) throws UsageException {
        if (settings.get(VOLUME) <= airways) {
            throw new UsageException(
                    "the airways alone hold more than the volume of " + Unit.VOLUME.format(settings.get(VOLUME)));
        }
        return settings.get(VOLUME) - airways;
    }

    /** Ends a circuit with everything from the pleura to the muscles. */
    static Circuit withChestWall(CircuitBuilder circuit, Settings settings) {
        double recoil = settings.get(Parameters.P0);
        CHEST_WALL.addTo(circuit.group("chest wall"), settings, "tc", PLEURA, "w", recoil);
        ABDOMEN.addTo(circuit.group("abdomen"), settings, "ta", PLEURA, "w", recoil);
        return circuit.group("")
                .add("resistance", "Rzw", PLEURA, "w", PLEURAL_TIE)
                .add("pressure-source", "Precoil", "w", "mus")
                .set("waveform", PLEURAL_AT_REST)
                .add("muscle", "Pmus", "mus", Branch.ATMOSPHERE)
                .build();
    }
}
