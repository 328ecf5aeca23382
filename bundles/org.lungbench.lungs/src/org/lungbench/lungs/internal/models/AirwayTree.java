package org.lungbench.lungs.internal.models;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.network.Branch;

/** The forward model of Jabłoński and Mroczka 2009: upper airway, 24 generations, tissue, chest wall and abdomen. */
public final class AirwayTree implements Model {
    private static final int DRAWN_TOGETHER = 4;

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(Narrowing.SETTINGS.stream(), TreeSurroundings.SETTINGS.stream())
                .toList();
    }

    @Override
    public List<String> parameters(Settings settings) {
        return TreeSurroundings.FREE;
    }

    @Override
    public Circuit circuit(Settings settings) throws UsageException {
        CircuitBuilder circuit = TreeSurroundings.upperAirway("Airway tree of 24 generations", settings);
        double alveolar = TreeSurroundings.alveolarVolume(settings, addGenerations(circuit, settings));
        circuit.group("").add("gas", "CA", "alv", Branch.ATMOSPHERE).set("volume", alveolar);
        circuit.group("lung tissue");
        TreeSurroundings.LUNG.addTo(
                circuit, settings, "l", "alv", TreeSurroundings.PLEURA, -TreeSurroundings.PLEURAL_AT_REST);
        return TreeSurroundings.withChestWall(circuit, settings);
    }

    /** Names the generations that are drawn together with one. */
    private static String zone(int generation) {
        int first = generation - generation % DRAWN_TOGETHER;
        return "generations " + first + " to " + (first + DRAWN_TOGETHER - 1);
    }

    /** Returns the volume of all the airways. */
    private static double addGenerations(CircuitBuilder circuit, Settings settings) throws UsageException {
        Narrowing narrowing = Narrowing.of(settings);
        double volume = 0;
        for (int i = 0; i < Generation.COUNT; i++) {
            Generation generation = Generation.of(i, narrowing.calibre(i));
            String next = i + 1 < Generation.COUNT ? "g" + (i + 1) : "alv";
            double resistance = settings.get(TreeSurroundings.AIRWAY) * generation.resistance();
            circuit.group("airways/" + zone(i) + "/generation " + i)
                    .add("resistance", "R" + i, "g" + i, "m" + i, resistance)
                    .add("inertance", "L" + i, "m" + i, next, generation.inertance())
                    .add("gas", "Cg" + i, next, Branch.ATMOSPHERE)
                    .set("volume", generation.volume());
            TreeSurroundings.addWall(circuit, settings, "Cw" + i, next, generation);
            volume += generation.volume();
        }
        return volume;
    }
}
