package org.lungbench.simulation.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Equations;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Network;
import org.lungbench.simulation.solver.Matrix;

/**
 * The state in which a network comes to rest, as before time 0: SPICE's operating point.
 *
 * <p>Each compliance is replaced by a tiny conductance in proportion to it, and each inertance by a tiny resistance.
 * Air that has no way out then spreads over its compliances as it would in time.
 */
public final class Rest {
    /** In 1/s: slower than any process of interest. */
    private static final double CREEP = 1e-14;

    private static final double BEFORE = -1e-9;
    private static final double UNBOUNDED = 1e10;

    private final Network network;
    private final Equations equations;
    private final double[] solution;

    public Rest(Network network) throws LungbenchException {
        this.network = network;
        equations = new Equations(new Topology(network.map(Rest::resistive)));
        Family family = new Family(List.of(equations), 1);
        int width = equations.width();
        Matrix everything = new Matrix(width, width, 1).addDiagonal(1);
        double[][] state = family.initialState();
        family.setSources(state, 0, BEFORE);
        Phase phase = new Phases(family, everything, new Tolerance(equations, 1), 1).enter(BEFORE, BEFORE, state);
        double[][] full = new double[1][width];
        phase.outputs().apply(state, full);
        solution = full[0];
    }

    private static Branch resistive(Branch branch) {
        if (branch instanceof Branch.Compliance compliance && compliance.compliance() > 0) {
            return new Branch.Resistance(branch.from(), branch.to(), 1 / (CREEP * compliance.compliance()));
        }
        if (branch instanceof Branch.Inertance inertance) {
            return new Branch.Resistance(branch.from(), branch.to(), CREEP * inertance.inertance());
        }
        // Tissue stores energy, and so carries no steady flow.
        return branch instanceof Branch.FrequencyOnly
                ? new Branch.Resistance(branch.from(), branch.to(), 1 / CREEP)
                : branch;
    }

    private double value(double[] form) {
        double sum = 0;
        for (int i = 0; i < form.length; i++) {
            sum += form[i] * solution[i];
        }
        return sum;
    }

    /** Returns the network with this state as its initial one. */
    public Network network() throws LungbenchException {
        List<Network.Part> parts = new ArrayList<>();
        for (Network.Part part : network.parts()) {
            Branch branch = part.branch();
            if (branch instanceof Branch.Compliance compliance) {
                branch = new Branch.Compliance(
                        branch.from(),
                        branch.to(),
                        compliance.compliance(),
                        bounded(part, value(equations.drop(parts.size()))));
            } else if (branch instanceof Branch.Inertance inertance) {
                branch = new Branch.Inertance(
                        branch.from(),
                        branch.to(),
                        inertance.inertance(),
                        bounded(part, value(equations.flow(parts.size()))));
            }
            parts.add(new Network.Part(part.element(), part.terminal(), branch));
        }
        return new Network(parts);
    }

    private static double bounded(Network.Part part, double value) throws LungbenchException {
        if (!(Math.abs(value) < UNBOUNDED)) {
            throw new LungbenchException("the circuit never comes to rest, because a steady source drives "
                    + part.element() + " without limit; start from given values (UIC)");
        }
        return value;
    }

    /** Returns the slopes of each law's residual at rest, by the index of its branch. */
    public Map<Integer, double[]> slopes() {
        Map<Integer, double[]> all = new HashMap<>();
        double[][] inputs = equations.lawInputs();
        for (int b = 0; b < network.parts().size(); b++) {
            Branch branch = network.parts().get(b).branch();
            int row = 3 * all.size();
            if (branch instanceof Branch.Governed governed) {
                double[] slopes = new double[3];
                governed.law()
                        .slopes(value(inputs[row]), value(inputs[row + 1]), value(inputs[row + 2]), BEFORE, slopes);
                all.put(b, slopes);
            } else if (branch instanceof Branch.Switch toggle) {
                all.put(b, new double[] {
                    1,
                    value(inputs[row + 2]) > toggle.threshold() + toggle.hysteresis() ? -toggle.on() : -toggle.off(),
                    0
                });
            }
        }
        return all;
    }
}
