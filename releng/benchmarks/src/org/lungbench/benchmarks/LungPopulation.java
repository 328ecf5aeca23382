package org.lungbench.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.Element;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Branch;

/**
 * Seeded, simulated lungs of five structures, each with its own sensors, valve and breathing. They are circuits, run by
 * the general solvers, and share no code with the family that eit fits.
 */
final class LungPopulation {

    /** How a lung is built. */
    enum Structure {
        /** The tree, with some generations narrowed. */
        TREE,
        /** The tree, with every element scattered on its own. */
        SCATTERED,
        /** The tree, with lossy walls and a viscoelastic chest wall. */
        VISCOELASTIC,
        /** Separate, asymmetric and uneven airways, narrowed in one region. */
        BRANCHING,
        /** A smaller tree with higher resistances throughout. */
        CHILD
    }

    /** A simulated recording, and the resistance of its lung's airways to a steady flow. */
    record Case(Structure structure, Recording recording, double airways) {}

    private final Random random;
    private final Structure structure;

    private LungPopulation(int seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        structure = Structure.values()[seed % Structure.values().length];
    }

    static Case draw(int seed) throws LungbenchException {
        LungPopulation one = new LungPopulation(seed);
        Circuit circuit = one.circuit();
        return new Case(one.structure, one.record(Lung.of(circuit), seed), airways(circuit));
    }

    /** With the alveoli opened to the atmosphere, a steady flow meets the airways alone. */
    static double airways(Circuit circuit) throws LungbenchException {
        CircuitBuilder openings = new CircuitBuilder("");
        circuit.getElement().stream()
                .flatMap(element -> Stream.of(element.getNodes().split(" ")))
                .filter(node -> node.matches("alv|a\\d+"))
                .distinct()
                .forEach(node -> openings.add("resistance", "open." + node, node, Branch.ATMOSPHERE)
                        .set("resistance", 0));
        circuit.getElement().addAll(openings.build().getElement());
        return Lung.of(circuit).impedance(1e-3).get(0).resistance();
    }

    private double around(double median, double spread) {
        return median * Math.exp(spread * random.nextGaussian());
    }

    private Circuit circuit() throws LungbenchException {
        Map<String, String> values = new LinkedHashMap<>();
        BiConsumer<String, Object> set = (name, value) -> values.put(name, value.toString());
        set.accept("cheeks", random.nextInt(8) > 0);
        set.accept("Rm", around(109.4, 0.35));
        set.accept("Lm", around(1.374, 0.25));
        set.accept("Cm", around(1.1e-6, 0.35));
        set.accept("Rcheek", around(1500, 0.4));
        set.accept("Ccheek", around(3e-6, 0.5));
        set.accept("wall_factor", around(1, 0.4));
        set.accept("tissue_resistance_factor", around(1, 0.3));
        set.accept("tissue_compliance_factor", around(1, 0.3));
        set.accept("volume", random.nextDouble(2.5, 5));
        int first = random.nextInt(14);
        set.accept("narrow_from", first);
        set.accept("narrow_to", Math.min(23, first + random.nextInt(3, 12)));
        set.accept("narrowing", random.nextInt(4) == 0 ? 0 : random.nextDouble(0.1, 0.42 + 0.015 * first));
        if (structure == Structure.BRANCHING) {
            set.accept("depth", 5);
            set.accept("reynolds_factor", 0);
            set.accept("tree_seed", random.nextInt(1000));
            set.accept("major_share", random.nextDouble(0.5, 0.7));
            set.accept("narrow_region", List.of("", "a", "b", "ab,ba").get(random.nextInt(4)));
        }
        Lung lung = Lung.open(structure == Structure.BRANCHING ? "branching" : "tree");
        Circuit circuit = lung.with(lung.settings().with(values)).circuit();
        switch (structure) {
            case SCATTERED -> circuit.getElement().forEach(element -> scale(element, around(1, 0.3)));
            case VISCOELASTIC -> addLosses(circuit);
            case CHILD -> shrink(circuit, random.nextDouble(1.4, 2.2));
            default -> {}
        }
        return circuit;
    }

    private static void scale(Element element, double factor) {
        element.getSet().stream()
                .filter(each -> List.of("resistance", "inertance", "compliance", "volume")
                        .contains(each.getName()))
                .forEach(each -> each.setValue(Double.toString(factor * Double.parseDouble(each.getValue()))));
    }

    /** Resistance grows faster than inertance, and gas volume falls faster than the compliances. */
    private static void shrink(Circuit circuit, double factor) {
        Map<String, Double> powers = Map.of("resistance", 1.0, "inertance", 0.4, "compliance", -0.8, "gas", -1.2);
        circuit.getElement()
                .forEach(element -> scale(element, Math.pow(factor, powers.getOrDefault(element.getType(), 0.0))));
    }

    private void addLosses(Circuit circuit) {
        CircuitBuilder added = new CircuitBuilder("");
        double wallTime = around(1e-4, 0.7);
        for (Element element : circuit.getElement()) {
            String[] nodes = element.getNodes().split(" ");
            String inner = "inner" + element.getName();
            if (element.getName().startsWith("Cw")) {
                added.add("resistance", "R" + inner, nodes[0], inner)
                        .set(
                                "resistance",
                                wallTime
                                        / Double.parseDouble(
                                                element.getSet().get(0).getValue()));
                element.setNodes(inner + " " + nodes[1]);
            } else if (element.getName().equals("Rtc")) {
                double resistance = around(60, 0.5);
                added.add("resistance", "R" + inner, nodes[0], inner)
                        .set("resistance", resistance)
                        .add("compliance", "C" + inner, nodes[0], inner)
                        .set("compliance", around(0.05, 0.7) / resistance);
                element.setNodes(inner + " " + nodes[1]);
            }
        }
        circuit.getElement().addAll(added.build().getElement());
    }

    private Recording record(Lung lung, int seed) throws LungbenchException {
        double filter = random.nextDouble(200, 450);
        return Simulation.of(lung, "breathing")
                .with(Map.of(
                        "breaths", "5", "valve", random.nextBoolean() ? "shutter" : "rotating-disc", "seed", "" + seed))
                .with("period", 1.5)
                .with("inspiration", 0.7)
                .with("after", random.nextDouble(0.15, 0.25))
                .with("closing", random.nextDouble(0.002, 0.007))
                .with("effort", around(structure == Structure.CHILD ? 700 : 480, 0.15))
                .with("pressure_noise", around(1, 0.3))
                .with("flow_noise", around(0.004, 0.3))
                .with("pressure_filter", filter)
                .with("flow_filter", around(filter, 0.05))
                .with("tolerance", 1e-5)
                .run(Progress.NONE);
    }
}
