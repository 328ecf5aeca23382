package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.DenseSteadyState;
import org.lungbench.simulation.internal.run.SteadyState;
import org.lungbench.simulation.internal.sparse.SparseSteadyState;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Network;

/**
 * The state in which a network comes to rest, as before time 0: SPICE's operating point.
 *
 * <p>Each compliance is replaced by a tiny conductance in proportion to it, and each inertance by a tiny resistance.
 * Air that has no way out then spreads over its compliances as it would in time.
 */
final class RestingState {
    /** In 1/s: slower than any process of interest. */
    private static final double CREEP = 1e-14;

    private static final double BEFORE = -1e-9;
    private static final double UNBOUNDED = 1e10;

    /**
     * Nodal analysis finds a flow from a drop, which must be more than rounding. There an inertance gets this many
     * times its value in 1/s, and at least the least resistance in Pa·s/L. A flow past the bound in L/s has no limit.
     */
    private static final double SPARSE_CREEP = 1e-6;

    private static final double SPARSE_LEAST = 1e-8;
    private static final double SPARSE_UNBOUNDED = 1e3;

    private final Network network;
    private final boolean sparse;
    private final SteadyState state;

    RestingState(Network network, Storage storage) throws LungbenchException {
        this.network = network;
        sparse = storage == Storage.SPARSE;
        Topology topology = new Topology(network.map(this::resistive));
        state = sparse ? new SparseSteadyState(topology, BEFORE) : new DenseSteadyState(topology, BEFORE);
    }

    private Branch resistive(Branch branch) {
        if (branch instanceof Branch.Compliance compliance && compliance.compliance() > 0) {
            return new Branch.Resistance(branch.from(), branch.to(), 1 / (CREEP * compliance.compliance()));
        }
        if (branch instanceof Branch.Inertance inertance) {
            return new Branch.Resistance(
                    branch.from(),
                    branch.to(),
                    sparse
                            ? Math.max(SPARSE_LEAST, SPARSE_CREEP * inertance.inertance())
                            : CREEP * inertance.inertance());
        }
        // Tissue stores energy, and so carries no steady flow.
        return branch instanceof Branch.FrequencyOnly
                ? new Branch.Resistance(branch.from(), branch.to(), 1 / CREEP)
                : branch;
    }

    /** Returns the network with this state as its initial one. */
    Network network() throws LungbenchException {
        List<Network.Part> parts = new ArrayList<>();
        for (Network.Part part : network.parts()) {
            Branch branch = part.branch();
            if (branch instanceof Branch.Compliance compliance) {
                branch = new Branch.Compliance(
                        branch.from(),
                        branch.to(),
                        compliance.compliance(),
                        bounded(part, state.drop(parts.size()), UNBOUNDED));
            } else if (branch instanceof Branch.Inertance inertance) {
                branch = new Branch.Inertance(
                        branch.from(),
                        branch.to(),
                        inertance.inertance(),
                        bounded(part, state.flow(parts.size()), sparse ? SPARSE_UNBOUNDED : UNBOUNDED));
            }
            parts.add(new Network.Part(part.element(), part.terminal(), branch));
        }
        return new Network(parts);
    }

    private static double bounded(Network.Part part, double value, double bound) throws LungbenchException {
        if (!(Math.abs(value) < bound)) {
            throw new LungbenchException(
                    Topology.CIRCUIT,
                    "the circuit never comes to rest, because a steady source drives " + part.element()
                            + " without limit; start from given values (UIC)");
        }
        return value;
    }

    /** Returns the slopes of each law's residual at rest, by the index of its branch. */
    Map<Integer, double[]> slopes() {
        Map<Integer, double[]> all = new HashMap<>();

        for (int b = 0; b < network.parts().size(); b++) {
            Branch branch = network.parts().get(b).branch();

            if (branch instanceof Branch.Governed governed) {
                double[] slopes = new double[3];
                governed.law().slopes(state.drop(b), state.flow(b), state.sensed(b), BEFORE, slopes);
                all.put(b, slopes);
            } else if (branch instanceof Branch.Switch toggle) {
                all.put(b, new double[] {
                    1, state.sensed(b) > toggle.threshold() + toggle.hysteresis() ? -toggle.on() : -toggle.off(), 0
                });
            }
        }
        return all;
    }
}
