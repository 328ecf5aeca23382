package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.internal.equations.Equations;
import org.lungbench.simulation.internal.equations.SmallSignal;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.Rest;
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
        List<SmallSignal> members = new ArrayList<>();
        for (Network network : networks) {
            members.add(linearise(network));
        }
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
                    throw new LungbenchException("a free parameter changes the structure of the circuit");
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
            if (!Double.isFinite(pressures.get(0, mouth, 0) + pressures.get(0, mouth + 1, 0))) {
                throw new LungbenchException(
                        "the circuit has no finite impedance at " + Unit.FREQUENCY.format(frequency));
            }
            for (int layer = 0; layer < members.size(); layer++) {
                layers.get(layer)
                        .add(new Impedance(pressures.get(layer, mouth, 0), pressures.get(layer, mouth + 1, 0)));
            }
        }
        return layers;
    }

    private static SmallSignal linearise(Network network) throws LungbenchException {
        Topology topology = new Topology(network);
        if (!topology.nodes().contains(Branch.MOUTH)) {
            throw new LungbenchException("the circuit has no node named 'mouth', where the impedance is taken");
        }
        Equations.requireSize(topology.nodes().size(), network.parts().size());
        if (network.parts().stream()
                .noneMatch(
                        part -> part.branch() instanceof Branch.Governed || part.branch() instanceof Branch.Switch)) {
            return new SmallSignal(topology, Map.of());
        }
        List<Network.Part> open = new ArrayList<>(network.parts());
        open.add(new Network.Part(
                Rig.APPARATUS, Branch.MOUTH, new Branch.Resistance(Branch.MOUTH, Branch.ATMOSPHERE, 1)));
        return new SmallSignal(topology, new Rest(new Network(open)).slopes());
    }
}
