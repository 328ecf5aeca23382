package org.lungbench.simulation.internal.equations;

import java.util.Arrays;
import java.util.Map;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.simulation.solver.Matrix;

/**
 * The input impedance of a network for small oscillations, by nodal analysis with complex numbers. Sources are silent,
 * and each law is replaced by its slopes at rest.
 */
public final class SmallSignal {
    private final Topology topology;
    private final Map<Integer, double[]> slopes;
    private final int[] withOwnFlow;
    private final int size;

    /** Takes the slopes of each law's residual against drop, flow and sensed pressure, by the index of its branch. */
    public SmallSignal(Topology topology, Map<Integer, double[]> slopes) {
        this.topology = topology;
        this.slopes = slopes;
        withOwnFlow = topology.select(b -> topology.kind(b) == Topology.Kind.PRESSURE
                || slopes.containsKey(b)
                || topology.branch(b) instanceof Branch.FrequencyOnly);
        size = topology.nodes().size() - 1 + withOwnFlow.length;
    }

    /** Returns the equations at a frequency, with the real and imaginary part of each unknown side by side. */
    public Matrix at(double hertz) {
        Matrix matrix = new Matrix(2 * size, 2 * size, 1);
        double omega = 2 * Math.PI * hertz;
        for (int b = 0; b < topology.size(); b++) {
            Branch branch = topology.branch(b);
            int own = Arrays.binarySearch(withOwnFlow, b);
            double value = topology.value(b);
            if (own >= 0) {
                addOwnFlow(matrix, b, topology.nodes().size() - 1 + own, hertz);
            } else if (topology.kind(b) != Topology.Kind.FLOW) {
                double real = topology.kind(b) == Topology.Kind.RESISTANCE ? 1 / value : 0;
                double imaginary = topology.kind(b) == Topology.Kind.COMPLIANCE
                        ? omega * value
                        : topology.kind(b) == Topology.Kind.INERTANCE ? -1 / (omega * value) : 0;
                addAcross(matrix, unknown(branch.from()), branch.from(), branch.to(), real, imaginary);
                addAcross(matrix, unknown(branch.to()), branch.to(), branch.from(), real, imaginary);
            }
        }
        return matrix;
    }

    private void addOwnFlow(Matrix matrix, int b, int row, double hertz) {
        Branch branch = topology.branch(b);
        double[] slope = slopes.getOrDefault(b, new double[] {1, 0, 0});
        add(matrix, unknown(branch.from()), row, 1, 0);
        add(matrix, unknown(branch.to()), row, -1, 0);
        addAcross(matrix, row, branch.from(), branch.to(), slope[0], 0);
        add(matrix, row, row, slope[1], 0);
        if (!branch.sensed().isEmpty()) {
            addAcross(matrix, row, branch.sensed().get(0), branch.sensed().get(1), slope[2], 0);
        }
        if (branch instanceof Branch.FrequencyOnly only) {
            Impedance impedance = only.atHertz().apply(hertz);
            add(matrix, row, row, -impedance.resistance(), -impedance.reactance());
        }
    }

    /** Returns the index of a node's pressure among the complex unknowns, or -1 for the atmosphere. */
    public int unknown(String node) {
        return topology.node(node) - 1;
    }

    private void addAcross(Matrix matrix, int row, String plus, String minus, double real, double imaginary) {
        add(matrix, row, unknown(plus), real, imaginary);
        add(matrix, row, unknown(minus), -real, -imaginary);
    }

    private static void add(Matrix matrix, int row, int column, double real, double imaginary) {
        if (row >= 0 && column >= 0) {
            matrix.add(0, 2 * row, 2 * column, real);
            matrix.add(0, 2 * row + 1, 2 * column + 1, real);
            matrix.add(0, 2 * row, 2 * column + 1, -imaginary);
            matrix.add(0, 2 * row + 1, 2 * column, imaginary);
        }
    }
}
