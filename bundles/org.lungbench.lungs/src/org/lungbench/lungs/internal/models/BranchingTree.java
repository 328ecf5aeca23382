package org.lungbench.lungs.internal.models;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.ModelObserver;
import org.lungbench.simulation.network.Branch;

/**
 * An uneven tree of separate airways between the upper airway and the chest wall of Jabłoński and Mroczka 2009. Airway
 * n ends at the node {@code n}<i>n</i>, and the alveoli behind a terminal one are the node {@code a}<i>n</i>.
 */
public final class BranchingTree implements Model {

    private static final Setting<Double> LOSS = Setting.number(
            "reynolds_factor",
            Unit.NONE,
            0.0035,
            0,
            0.1,
            "Each airway's resistance is Poiseuille's × (1 + this × Reynolds's number); 0 makes the airways linear");

    /** The drawing gathers this many generations in one sub-circuit. */
    private static final int DRAWN_TOGETHER = 2;

    @Override
    public List<Setting<?>> settings() {
        return Stream.of(Branches.SETTINGS, List.<Setting<?>>of(LOSS), Narrowing.SETTINGS, TreeSurroundings.SETTINGS)
                .<Setting<?>>flatMap(List::stream)
                .toList();
    }

    @Override
    public List<String> parameters(Settings settings) {
        return TreeSurroundings.FREE;
    }

    @Override
    public Optional<ModelObserver> observer(Settings settings) throws UsageException {
        return Optional.of(new TreeObserver(new Branches(settings)));
    }

    static String end(int airway) {
        return airway == 0 ? TreeSurroundings.TRACHEA : "n" + airway;
    }

    static String alveoli(int airway) {
        return "a" + airway;
    }

    /** Returns the node between the resistance and the compliance of a unit's tissue. */
    static String tissue(int airway) {
        return "t" + airway;
    }

    @Override
    public Circuit circuit(Settings settings) throws UsageException {
        Branches tree = new Branches(settings);
        CircuitBuilder circuit =
                TreeSurroundings.upperAirway("Branching tree of " + Numbers.count(tree.count(), "airway"), settings);
        double volume = 0;
        for (int n = 1; n <= tree.count(); n++) {
            Generation airway = tree.airway(n);
            addAirway(circuit.group(group(n)), settings, n, airway);
            volume += airway.volume();
        }
        List<Generation> units = IntStream.rangeClosed(tree.firstTerminal(), tree.count())
                .mapToObj(tree::unit)
                .toList();
        double alveolar = TreeSurroundings.alveolarVolume(
                settings,
                volume + units.stream().mapToDouble(Generation::volume).sum());
        for (int n = tree.firstTerminal(); n <= tree.count(); n++) {
            Generation small = units.get(n - tree.firstTerminal());
            addUnit(circuit.group(group(n)), settings, n, small, tree.served(n), alveolar);
        }
        return TreeSurroundings.withChestWall(circuit, settings);
    }

    /** Each sub-circuit holds a few airways, and the sub-circuits of those that branch from them. */
    private static String group(int airway) {
        int head = airway >> Branches.generation(airway) % DRAWN_TOGETHER;
        return head == 1 ? "airways" : group(head / 2) + "/from " + head;
    }

    private static void addAirway(CircuitBuilder circuit, Settings settings, int n, Generation airway) {
        double resistance = settings.get(TreeSurroundings.AIRWAY) * airway.resistance();
        if (settings.get(LOSS) == 0) {
            circuit.add("resistance", "R" + n, end(n / 2), "m" + n, resistance);
        } else {
            circuit.add("rohrer", "R" + n, end(n / 2), "m" + n)
                    .set("k1", resistance)
                    .set("k2", resistance * settings.get(LOSS) * airway.reynolds());
        }
        circuit.add("inertance", "L" + n, "m" + n, end(n), airway.inertance());
        circuit.add("gas", "Cg" + n, end(n), Branch.ATMOSPHERE).set("volume", airway.volume());
        TreeSurroundings.addWall(circuit, settings, "Cw" + n, end(n), airway);
    }

    /** The inertance of the small airways and of the tissue is left out, as it is a few per cent of the whole. */
    private static void addUnit(
            CircuitBuilder circuit, Settings settings, int n, Generation small, double served, double alveolar) {
        circuit.add(
                "resistance", "Rp" + n, end(n), alveoli(n), settings.get(TreeSurroundings.AIRWAY) * small.resistance());
        TreeSurroundings.addWall(circuit, settings, "Cp" + n, alveoli(n), small);
        double resistance = settings.get(TreeSurroundings.TISSUE_R) * TreeSurroundings.LUNG.resistance() / served;
        double compliance = settings.get(TreeSurroundings.TISSUE_C) * TreeSurroundings.LUNG.compliance() * served;
        circuit.add("gas", "Ca" + n, alveoli(n), Branch.ATMOSPHERE)
                .set("volume", served * alveolar + small.volume())
                .add("resistance", "Rt" + n, alveoli(n), tissue(n), resistance)
                .add("compliance", "Ct" + n, tissue(n), TreeSurroundings.PLEURA, compliance)
                .set("initial", -TreeSurroundings.PLEURAL_AT_REST);
    }
}
