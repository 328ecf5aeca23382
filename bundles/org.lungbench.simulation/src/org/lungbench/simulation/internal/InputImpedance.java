package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.sparse.SparseImpedance;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.simulation.network.Network;

/** The impedance of a network seen from its mouth, with derivatives. */
public final class InputImpedance {
    private InputImpedance() {}

    /** Takes a network and its neighbours a step away in each parameter, and returns a spectrum for each layer. */
    public static List<List<Impedance>> of(List<Network> networks, double step, double[] hertz)
            throws LungbenchException {
        List<Impedance> base = of(networks.get(0), hertz);
        List<List<Impedance>> layers = new ArrayList<>(List.of(base));
        for (Network neighbour : networks.subList(1, networks.size())) {
            List<Impedance> moved = of(neighbour, hertz);
            layers.add(IntStream.range(0, hertz.length)
                    .mapToObj(i -> new Impedance(
                            (moved.get(i).resistance() - base.get(i).resistance()) / step,
                            (moved.get(i).reactance() - base.get(i).reactance()) / step))
                    .toList());
        }
        return layers;
    }

    private static List<Impedance> of(Network network, double[] hertz) throws LungbenchException {
        Topology topology = new Topology(network);
        if (!topology.nodes().contains(Branch.MOUTH)) {
            throw new LungbenchException(
                    Topology.CIRCUIT, "the circuit has no node named 'mouth', where the impedance is taken");
        }
        return SparseImpedance.of(topology, slopes(network), hertz);
    }

    private static Map<Integer, double[]> slopes(Network network) throws LungbenchException {
        if (network.parts().stream()
                .noneMatch(
                        part -> part.branch() instanceof Branch.Governed || part.branch() instanceof Branch.Switch)) {
            return Map.of();
        }
        List<Network.Part> open = new ArrayList<>(network.parts());
        open.add(new Network.Part(
                Assembly.APPARATUS, Branch.MOUTH, new Branch.Resistance(Branch.MOUTH, Branch.ATMOSPHERE, 1)));
        return new Rest(new Network(open), Storage.fasterFor(network)).slopes();
    }
}
