package org.lungbench.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

/** Physical laws on seeded random networks, which are full of loops of compliances and chains of inertances. */
class RandomCircuitTest {
    private static final int CIRCUITS = 40;

    /** One element, with its value. */
    private record Piece(String type, String name, String from, String to, double value) {}

    /** A sealed lung: its compliances lead to the atmosphere, and nothing else does. */
    private static List<Piece> pieces(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<String> nodes = new ArrayList<>(List.of("mouth"));
        List<Piece> pieces = new ArrayList<>();
        BiConsumer<String, String> join = (from, to) -> {
            int kind = to.equals("0") ? 2 : random.nextInt(3);
            double size = Math.pow(10, random.nextDouble(-1, 1));
            String name = "RLC".charAt(kind) + "" + pieces.size();
            pieces.add(new Piece(
                    List.of("resistance", "inertance", "compliance").get(kind),
                    name,
                    from,
                    to,
                    size * new double[] {200, 1, 1e-4}[kind]));
        };
        for (int n = random.nextInt(2, 9); n > 0; n--) {
            join.accept(nodes.get(random.nextInt(nodes.size())), "n" + n);
            nodes.add("n" + n);
        }
        for (int extra = random.nextInt(5); extra > 0; extra--) {
            Collections.shuffle(nodes, random);
            join.accept(nodes.get(0), nodes.get(1));
        }
        for (String node : nodes) {
            boolean leaf = pieces.stream()
                            .filter(piece ->
                                    piece.from().equals(node) || piece.to().equals(node))
                            .count()
                    < 2;
            if (leaf || node.equals("n1") || random.nextInt(3) == 0) {
                join.accept(node, "0");
            }
        }
        return pieces;
    }

    private static Simulation simulation(int seed, String protocol, String... settings) throws LungbenchException {
        Random random = new Random(seed);
        CircuitBuilder circuit = new CircuitBuilder("random");
        for (Piece piece : pieces(seed)) {
            circuit.add(piece.type(), piece.name(), piece.from(), piece.to()).set(piece.type(), piece.value());
            if (!piece.type().equals("resistance")) {
                circuit.set("initial", random.nextGaussian() * (piece.type().equals("compliance") ? 300 : 0.3));
            }
            circuit.probe("p(" + piece.from() + "," + piece.to() + ")").probe("q(" + piece.name() + ")");
        }
        return Simulation.of(Lung.of(circuit.build()), protocol).with(Analyses.pairs(settings));
    }

    private static Signal drop(Recording recording, Piece piece) {
        return Simulations.channel(recording, "p(" + piece.from() + "," + piece.to() + ")");
    }

    @Test
    void energyNeverGrows() throws LungbenchException {
        for (int seed = 0; seed < CIRCUITS; seed++) {
            Recording run = simulation(seed, "interruption").run(Progress.NONE);
            List<Piece> pieces = pieces(seed);
            Signal energy = Signal.generate(
                    run.size(),
                    i -> pieces.stream()
                            .filter(piece -> !piece.type().equals("resistance"))
                            .mapToDouble(piece -> piece.value()
                                    / 2
                                    * Math.pow(
                                            (piece.type().equals("compliance")
                                                            ? drop(run, piece)
                                                            : Simulations.channel(run, "q(" + piece.name() + ")"))
                                                    .get(i),
                                            2))
                            .sum());
            for (int i = 1; i < energy.size(); i++) {
                assertTrue(energy.get(i) <= energy.get(i - 1) + 1e-9 * energy.get(0), "seed " + seed + ", sample " + i);
            }
            assertTrue(energy.get(energy.size() - 1) < energy.get(0));
        }
    }

    @Test
    void theLungHoldsExactlyTheVolumeThatWasPumpedIn() throws LungbenchException {
        for (int seed = 0; seed < CIRCUITS; seed++) {
            Recording run = simulation(seed, "ventilation", "breaths=1", "expiration=0.1", "tidal_volume=0.4")
                    .run(Progress.NONE);
            double stored = 0;
            for (Piece piece : pieces(seed)) {
                stored += piece.to().equals("0")
                        ? piece.value()
                                * (drop(run, piece).get(run.samplesIn(1.5))
                                        - drop(run, piece).get(0))
                        : 0;
            }
            // The shut valve passes a few µL.
            assertEquals(0.4, stored, 2e-4, "seed " + seed);
        }
    }

    @Test
    void flowsBalanceAtEveryNode() throws LungbenchException {
        for (int seed = 0; seed < CIRCUITS; seed++) {
            Recording run = simulation(seed, "interruption").run(Progress.NONE);
            Map<String, Double> net = new HashMap<>(
                    Map.of("mouth", run.flow().get(72), "0", -run.flow().get(72)));
            for (Piece piece : pieces(seed)) {
                double flow =
                        Simulations.channel(run, "q(" + piece.name() + ")").get(72);
                net.merge(piece.from(), -flow, Double::sum);
                net.merge(piece.to(), flow, Double::sum);
            }
            assertEquals(0, net.values().stream().mapToDouble(Math::abs).max().orElseThrow(), 1e-9, "seed " + seed);
        }
    }

    @Test
    void theSolversAgree() throws LungbenchException {
        for (int seed = 0; seed < CIRCUITS; seed++) {
            Recording exact = simulation(seed, "ventilation", "breaths=1", "expiration=0.3", "solver=exact")
                    .run(Progress.NONE);
            Recording radau = simulation(
                            seed, "ventilation", "breaths=1", "expiration=0.3", "solver=radau", "tolerance=1e-9")
                    .run(Progress.NONE);
            assertEquals("radau", radau.provenance().reading().get("solvers"));
            Simulations.assertMatches(exact.pressure(), radau.pressure(), 1e-5);
        }
    }

    @Test
    void timeAndFrequencyDomainAgree() throws LungbenchException {
        for (int seed = 0; seed < CIRCUITS; seed++) {
            // A mode that hardly decays leaks into a tone's bin only as one over the duration.
            Simulation simulation =
                    simulation(seed, "multisine", "frequencies=3,17", "settling=60", "duration=20", "rate=100");
            Recording run = simulation.run(Progress.NONE);
            Simulations.assertMatches(simulation.lung().impedance(3).get(0), Simulations.impedance(run, 3), 2e-3);
            Simulations.assertMatches(simulation.lung().impedance(17).get(0), Simulations.impedance(run, 17), 2e-3);
        }
    }

    @Test
    void sparseAndDenseEquationsAgree() throws LungbenchException {
        for (int seed = 0; seed < CIRCUITS; seed++) {
            SparseEquationsTest.assertSame(simulation(seed, "interruption"), 2e-4);
            SparseEquationsTest.assertSame(simulation(seed, "ventilation", "breaths=1", "expiration=0.1"), 2e-4);
        }
    }

    @Test
    void stridesOverManySamplesGiveWhatSingleStepsGive() throws LungbenchException {
        for (Simulation simulation : List.of(
                Simulations.of(Checkout.sample("tree.cir"), "", "duration=4"),
                Simulations.of("tree", "breathing", "breaths=2", "valve=ideal", "pressure_filter=200"))) {
            Recording single = simulation.with(Map.of("solver", "exact")).run(Progress.NONE);
            Recording strides = simulation.run(Progress.NONE);
            for (int k = 0; k < single.channels().size(); k++) {
                Simulations.assertMatches(
                        single.channels().get(k).signal(),
                        strides.channels().get(k).signal(),
                        1e-9);
            }
        }
    }
}
