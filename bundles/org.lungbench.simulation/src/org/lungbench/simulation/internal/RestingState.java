package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.SteadyState;
import org.lungbench.simulation.internal.sparse.SparseEngine;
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

    RestingState(Network network, boolean sparse) throws LungbenchException {
        this.network = network;
        this.sparse = sparse;
        Topology topology = new Topology(network.map(this::resistive));
        state = sparse ? SparseEngine.steadyState(topology, BEFORE) : SteadyState.dense(topology, BEFORE);
    }

    private Branch resistive(Branch branch) {
        if (branch instanceof Branch.Compliance compliance && compliance.compliance() > 0) {
            return new Branch.Resistance(branch.from(), branch.to(), 1 / (CREEP * compliance.compliance()));
        }
        if (branch instanceof Branch.Inertance inertance) {
            double value = inertance.inertance();
            double resistance = sparse ? Math.max(SPARSE_LEAST, SPARSE_CREEP * value) : CREEP * value;
            return new Branch.Resistance(branch.from(), branch.to(), resistance);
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
                double drop = bounded(part, state.drop().applyAsDouble(parts.size()), UNBOUNDED);
                branch = new Branch.Compliance(branch.from(), branch.to(), compliance.compliance(), drop);
            } else if (branch instanceof Branch.Inertance inertance) {
                double bound = sparse ? SPARSE_UNBOUNDED : UNBOUNDED;
                double flow = bounded(part, state.flow().applyAsDouble(parts.size()), bound);
                branch = new Branch.Inertance(branch.from(), branch.to(), inertance.inertance(), flow);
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
                double drop = state.drop().applyAsDouble(b);
                double flow = state.flow().applyAsDouble(b);
                governed.law().slopes(drop, flow, state.sensed().applyAsDouble(b), BEFORE, slopes);
                all.put(b, slopes);
            } else if (branch instanceof Branch.Switch toggle) {
                boolean on = state.sensed().applyAsDouble(b) > toggle.threshold() + toggle.hysteresis();
                all.put(b, new double[] {1, on ? -toggle.on() : -toggle.off(), 0});
            }
        }
        return all;
    }
}
