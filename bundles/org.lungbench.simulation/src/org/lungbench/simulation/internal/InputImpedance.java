package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.internal.equations.SmallSignal;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.Family;
import org.lungbench.simulation.internal.sparse.SparseImpedance;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.simulation.network.Network;
import org.lungbench.simulation.solver.Matrix;

/** The impedance of a network seen from its mouth, with derivatives. */
public final class InputImpedance {
    private InputImpedance() {}

    /** Takes a network and its neighbours a step away in each parameter, and returns a spectrum for each layer. */
    public static List<List<Impedance>> of(List<Network> networks, double step, double[] hertz)
            throws LungbenchException {
        List<Topology> topologies = new ArrayList<>();
        List<Map<Integer, double[]>> slopes = new ArrayList<>();
        Storage storage = Storage.fasterFor(networks.get(0));
        for (Network network : networks) {
            Topology topology = new Topology(network);
            if (!topology.nodes().contains(Branch.MOUTH)) {
                throw new LungbenchException(
                        Topology.CIRCUIT, "the circuit has no node named 'mouth', where the impedance is taken");
            }
            topologies.add(topology);
            slopes.add(slopes(network, storage));
        }
        List<List<Impedance>> layers = storage == Storage.SPARSE
                ? sparse(topologies, slopes, step, hertz)
                : dense(topologies, slopes, step, hertz);
        for (int i = 0; i < hertz.length; i++) {
            if (!Double.isFinite(
                    layers.get(0).get(i).resistance() + layers.get(0).get(i).reactance())) {
                throw new LungbenchException(
                        Topology.CIRCUIT, "the circuit has no finite impedance at " + Unit.FREQUENCY.format(hertz[i]));
            }
        }
        return layers;
    }

    private static List<List<Impedance>> sparse(
            List<Topology> topologies, List<Map<Integer, double[]>> slopes, double step, double[] hertz)
            throws LungbenchException {
        List<Impedance> base = SparseImpedance.of(topologies.get(0), slopes.get(0), hertz);
        List<List<Impedance>> layers = new ArrayList<>(List.of(base));
        for (int layer = 1; layer < topologies.size(); layer++) {
            List<Impedance> moved = SparseImpedance.of(topologies.get(layer), slopes.get(layer), hertz);
            layers.add(IntStream.range(0, hertz.length)
                    .mapToObj(i -> new Impedance(
                            (moved.get(i).resistance() - base.get(i).resistance()) / step,
                            (moved.get(i).reactance() - base.get(i).reactance()) / step))
                    .toList());
        }
        return layers;
    }

    private static List<List<Impedance>> dense(
            List<Topology> topologies, List<Map<Integer, double[]>> slopes, double step, double[] hertz)
            throws LungbenchException {
        List<SmallSignal> members = IntStream.range(0, topologies.size())
                .mapToObj(k -> new SmallSignal(topologies.get(k), slopes.get(k)))
                .toList();
        List<List<Impedance>> layers = Stream.<List<Impedance>>generate(ArrayList::new)
                .limit(members.size())
                .toList();
        int mouth = 2 * members.get(0).unknown(Branch.MOUTH);
        for (double frequency : hertz) {
            Matrix base = members.get(0).at(frequency);
            Matrix matrix = new Matrix(base.rows(), base.rows(), members.size());
            for (int layer = 0; layer < members.size(); layer++) {
                Matrix own = layer == 0 ? base : members.get(layer).at(frequency);
                if (own.rows() != base.rows()) {
                    throw Family.changedStructure();
                }
                for (int c = 0; c < base.rows(); c++) {
                    for (int r = 0; r < base.rows(); r++) {
                        matrix.add(
                                layer,
                                r,
                                c,
                                layer == 0 ? base.get(0, r, c) : (own.get(0, r, c) - base.get(0, r, c)) / step);
                    }
                }
            }
            Matrix unitFlow = new Matrix(base.rows(), 1, members.size());
            unitFlow.add(0, mouth, 0, 1);
            Matrix pressures = matrix.solve(unitFlow);
            for (int layer = 0; layer < members.size(); layer++) {
                layers.get(layer)
                        .add(new Impedance(pressures.get(layer, mouth, 0), pressures.get(layer, mouth + 1, 0)));
            }
        }
        return layers;
    }

    private static Map<Integer, double[]> slopes(Network network, Storage storage) throws LungbenchException {
        if (network.parts().stream()
                .noneMatch(
                        part -> part.branch() instanceof Branch.Governed || part.branch() instanceof Branch.Switch)) {
            return Map.of();
        }
        List<Network.Part> open = new ArrayList<>(network.parts());
        open.add(new Network.Part(
                Assembly.APPARATUS, Branch.MOUTH, new Branch.Resistance(Branch.MOUTH, Branch.ATMOSPHERE, 1)));
        return new Rest(new Network(open), storage).slopes();
    }
}
