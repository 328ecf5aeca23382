package org.lungbench.benchmarks;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.Element;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The airway tree from a circuit that has been read and checked: rest state, assembly, exponentials and samples. */
@State(Scope.Benchmark)
public class SimulationBenchmarks {
    private static final Path TREE = Path.of("releng/samples/tree.cir");

    /** The coarsest step of 100, 50 and 20 µs that keeps ngspice's mouth pressure within 1e-3 of the peak. */
    private static final String PEER_RUN = ".options interp\n.tran 1m 2 0 50u";

    private static final int PARTS = 10;

    /** The two processes differ by no more than single runs do, so comparing them takes many runs. */
    private static final int PROCESS_RUNS = 41;

    private final Map<String, Simulation> cases = new HashMap<>();

    @Setup
    public void parse() throws LungbenchException {
        Lung lung = Lung.open(TREE.toString());
        Simulation tree = Simulation.of(lung, "");
        cases.put("tree", tree);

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
    public Recording longest() throws LungbenchException {
        return cases.get("longest").run(Progress.NONE);
    }

    @Benchmark
    public Recording larger() throws LungbenchException {
        return cases.get("larger").run(Progress.NONE);
    }

    static void compare(Result.Builder result) throws LungbenchException {
        NgspicePeer peer = NgspicePeer.run(TREE, PEER_RUN, PROCESS_RUNS);
        result.row(Timing.row("tree.cir, whole process", peer.times()));
        result.row(Timing.row(
                "tree.cir, warm",
                Timing.warm(SimulationBenchmarks.class, "tree"),
                peer.times().peer()));
        result.row(Timing.row("200 s", Timing.warm(SimulationBenchmarks.class, "longest"), Double.NaN));
        result.row(Timing.row("ten trees, 2 s", Timing.warm(SimulationBenchmarks.class, "larger"), Double.NaN));
        peer.addErrors(result);
    }
}
