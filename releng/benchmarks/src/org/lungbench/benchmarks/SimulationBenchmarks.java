package org.lungbench.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.Element;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The airway tree from its parsed circuit: expansion, rest state, assembly, exponentials and all samples. */
@State(Scope.Benchmark)
public class SimulationBenchmarks {
    private static final Path TREE = Path.of("releng/samples/tree.cir");
    private static final int PARTS = 10;

    private final Map<String, Simulation> cases = new HashMap<>();

    @Setup
    public void parse() throws LungbenchException {
        Lung lung = Lung.open(TREE.toString());
        Simulation tree = Simulation.of(lung, "");
        cases.put("tree", tree);
        cases.put("longer", tree.with("duration", 20));
        cases.put("longest", tree.with("duration", 200));
        cases.put("larger", Simulation.of(Lung.of(repeated(lung.circuit())), ""));
    }

    /** Ten trees in parallel behind one mouth, which has ten times the states. */
    private static Circuit repeated(Circuit circuit) {
        List<Element> lung = circuit.getElement().stream()
                .takeWhile(element -> !element.getName().equals("Vrecoil"))
                .toList();
        for (int copy = 1; copy < PARTS; copy++) {
            for (Element original : lung) {
                String suffix = "_" + copy;
                Element element = EcoreUtil.copy(original);
                element.setName(original.getName() + suffix);
                element.setNodes(original.getNodes().replaceAll("\\b(?!(0|mouth|w)\\b)\\w+", "$0" + suffix));
                circuit.getElement().add(element);
            }
        }
        return circuit;
    }

    @Benchmark
    public Recording tree() throws LungbenchException {
        return cases.get("tree").run(Progress.NONE);
    }

    @Benchmark
    public Recording longer() throws LungbenchException {
        return cases.get("longer").run(Progress.NONE);
    }

    @Benchmark
    public Recording longest() throws LungbenchException {
        return cases.get("longest").run(Progress.NONE);
    }

    @Benchmark
    public Recording larger() throws LungbenchException {
        return cases.get("larger").run(Progress.NONE);
    }

    static void compare(Result.Builder result) throws LungbenchException {
        double ours = Timing.warm(SimulationBenchmarks.class, "tree");
        result.row(
                Timing.row("tree.cir, 2 s", ours, Timing.peer("sh", "releng/benchmarks/peers/ngspice_peer.sh") / 1000));
        result.row(Timing.row("20 s", Timing.warm(SimulationBenchmarks.class, "longer"), Double.NaN));
        result.row(Timing.row("200 s", Timing.warm(SimulationBenchmarks.class, "longest"), Double.NaN));
        result.row(Timing.row("ten trees, 2 s", Timing.warm(SimulationBenchmarks.class, "larger"), Double.NaN));
        try {
            Path deck = Files.createTempFile("tree", ".cir");
            Files.writeString(deck, Files.readString(TREE).replace(".tran 1m 2", ".options interp\n.tran 1m 2 0 50u"));
            double[] theirs = Timing.output("ngspice", "-b", deck.toString()).stream()
                    .filter(line -> line.matches("\\d+\\t.*"))
                    .mapToDouble(line -> Double.parseDouble(line.split("\\s+")[2]))
                    .toArray();
            Files.delete(deck);
            Signal mouth = Simulation.of(Lung.open(TREE.toString()), "")
                    .run(Progress.NONE)
                    .channels()
                    .get(0)
                    .signal();
            result.summary()
                    .number("our_error_of_peak", Unit.NONE, error(mouth))
                    .number("peer_error_of_peak", Unit.NONE, error(Signal.of(theirs)));
        } catch (IOException e) {
            throw new InputException(TREE, e);
        }
    }

    private static double error(Signal mouth) throws IOException {
        Signal exact = Signal.of(Files.readAllLines(TREE.resolveSibling("tree-exact.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
                .toArray());
        return Signal.generate(exact.size(), i -> Math.abs(mouth.get(i) - exact.get(i)))
                        .max()
                / exact.max();
    }
}
