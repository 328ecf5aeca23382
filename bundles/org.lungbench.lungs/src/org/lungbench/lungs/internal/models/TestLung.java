package org.lungbench.lungs.internal.models;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.network.Branch;

/** The two-bellows mechanical lung of the test-lung paper, fig. 8, with its exchangeable resistors. */
public final class TestLung implements Model {
    /** The paper's resistors in Pa·s/L: under the optimised waveform (Table 3), and at a steady 0.2 L/s (Table 2). */
    private enum Orifice {
        // Table 2 has no Rp5; it is scaled from Rp20 by their ratio in Table 3.
        RP5(130, 88),
        RP20(560, 380),
        RP50(3030, 2080);

        private final double dynamic;
        private final double steady;

        Orifice(double dynamic, double steady) {
            this.dynamic = dynamic;
            this.steady = steady;
        }
    }

    private static final double STEADY_FLOW = 0.2;
    private static final Setting<String> CONDITION = Setting.choice(
            "condition",
            "healthy",
            List.of("healthy", "emphysema", "asthma", "interrupter"),
            "The paper's presets; its emphysema lowers compliance, where the disease raises it");
    private static final Setting<String> RESISTORS = Setting.choice(
                    "resistors",
                    "ovw",
                    List.of("ovw", "steady", "parabolic"),
                    "Linear with the values under the OVW or at 0.2 L/s, or truly parabolic")
            .defaultingTo("ovw, or steady for the interrupter", all -> is(all, "interrupter") ? "steady" : "ovw");
    private static final Setting<String> PROXIMAL =
            orifice("proximal", "the trachea", all -> is(all, "interrupter") ? "Rp20" : "Rp5");
    private static final Setting<String> LEFT = orifice("left", "the left bronchus", TestLung::bronchus);
    private static final Setting<String> RIGHT = orifice("right", "the right bronchus", TestLung::bronchus);
    private static final Setting<Double> RP = resistance("Rp", PROXIMAL);
    private static final Setting<Double> R1 = resistance("R1", LEFT);
    private static final Setting<Double> R2 = resistance("R2", RIGHT);
    private static final Setting<Double> C1 = bellows("C1", "left");
    private static final Setting<Double> C2 = bellows("C2", "right");

    private static boolean is(Settings settings, String condition) {
        return settings.get(CONDITION).equals(condition);
    }

    private static String bronchus(Settings settings) {
        return is(settings, "asthma") || is(settings, "interrupter") ? "Rp50" : "Rp20";
    }

    private static Setting<String> orifice(String name, String place, Function<Settings, String> usual) {
        return Setting.choice(name, "Rp20", List.of("Rp5", "Rp20", "Rp50"), "The resistor in " + place)
                .defaultingTo("by condition", usual);
    }

    private static Setting<Double> resistance(String name, Setting<String> chosen) {
        return Parameters.resistance(
                        name, 0, "Resistance of the " + chosen.name() + " resistor, at 0.2 L/s if it is parabolic")
                .defaultingTo("by resistor", all -> {
                    Orifice orifice = Orifice.valueOf(all.get(chosen).toUpperCase(Locale.ROOT));
                    return all.get(RESISTORS).equals("ovw") ? orifice.dynamic : orifice.steady;
                });
    }

    private static Setting<Double> bellows(String name, String side) {
        return Parameters.compliance(name, 0, "Compliance of the " + side + " bellows")
                .defaultingTo("by condition", all -> is(all, "emphysema") ? 2e-4 : 5e-4);
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(CONDITION, RESISTORS, PROXIMAL, LEFT, RIGHT, RP, R1, R2, C1, C2, Parameters.P0);
    }

    @Override
    public Circuit circuit(Settings settings) {
        CircuitBuilder circuit = new CircuitBuilder("Two-bellows test lung");
        addResistor(circuit, settings, RP, Branch.MOUTH, "carina");
        addResistor(circuit, settings, R1, "carina", "left");
        addResistor(circuit, settings, R2, "carina", "right");
        double recoil = settings.get(Parameters.P0);
        return circuit.add("compliance", "C1", "left", "mus", settings.get(C1))
                .set("initial", recoil)
                .add("compliance", "C2", "right", "mus", settings.get(C2))
                .set("initial", recoil)
                .add("muscle", "Pmus", "mus", Branch.ATMOSPHERE)
                .build();
    }

    private static void addResistor(
            CircuitBuilder circuit, Settings settings, Setting<Double> resistance, String from, String to) {
        if (settings.get(RESISTORS).equals("parabolic")) {
            circuit.add("parabolic", resistance.name(), from, to).set("k", settings.get(resistance) / STEADY_FLOW);
        } else {
            circuit.add("resistance", resistance.name(), from, to, settings.get(resistance));
        }
    }
}
