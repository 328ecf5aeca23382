package org.lungbench.solvers.internal;

import org.lungbench.simulation.solver.Dynamics;
import org.lungbench.simulation.solver.Matrix;

/** One Radau IIA step of a fixed size, with the states eliminated from its stage equations. */
final class RadauStep {
    private static final double ROOT = Math.sqrt(6);
    /** The last node is 1. It is kept just inside the step, so that a law is never read beyond its next event. */
    private static final double[] NODES = {(4 - ROOT) / 10, (4 + ROOT) / 10, 1 - 1e-8};

    private static final double[][] WEIGHTS = {
        {(88 - 7 * ROOT) / 360, (296 - 169 * ROOT) / 1800, (-2 + 3 * ROOT) / 225},
        {(296 + 169 * ROOT) / 1800, (88 + 7 * ROOT) / 360, (-2 - 3 * ROOT) / 225},
        {(16 - ROOT) / 36, (16 + ROOT) / 36, 1.0 / 9}
    };
    private static final int STAGES = 3;

    private final Dynamics dynamics;
    private final double size;
    private final int states;
    private final int laws;
    /** Both act on the states at the start, followed by the unknowns of each stage. */
    private final Matrix lawInputs;

    private final Matrix end;
    private final double[][] values;
    private final double[] times = new double[STAGES];

    /** Prepares for states of one layer, or of all that the equations have. */
    RadauStep(Dynamics dynamics, double size, int layers) {
        this.dynamics = dynamics;
        this.size = size;
        states = dynamics.states();
        laws = dynamics.laws();
        Matrix system = dynamics.system().firstLayers(layers);
        Matrix inputs = dynamics.lawInputs().firstLayers(layers);
        int width = states + STAGES * laws;
        Matrix a = system.block(0, 0, states, states);
        Matrix e = system.block(0, states, states, laws);
        Matrix left = new Matrix(STAGES * states, STAGES * states, layers).addDiagonal(1);
        Matrix right = new Matrix(STAGES * states, width, layers);
        for (int i = 0; i < STAGES; i++) {
            for (int j = 0; j < STAGES; j++) {
                left.add(i * states, j * states, -size * WEIGHTS[i][j], a);
                right.add(i * states, states + j * laws, size * WEIGHTS[i][j], e);
            }
            for (int k = 0; k < states; k++) {
                right.add(0, i * states + k, k, 1);
            }
        }
        Matrix stages = left.solve(right).flushNegligible();
        Matrix ofStates = inputs.block(0, 0, 3 * laws, states);
        Matrix ofUnknowns = inputs.block(0, states, 3 * laws, laws);
        lawInputs = new Matrix(STAGES * 3 * laws, width, layers);
        for (int i = 0; i < STAGES; i++) {
            lawInputs
                    .add(i * 3 * laws, 0, 1, ofStates.times(stages.block(i * states, 0, states, width)))
                    .add(i * 3 * laws, states + i * laws, 1, ofUnknowns);
        }
        end = stages.block((STAGES - 1) * states, 0, states, width);
        values = new double[layers][width];
    }

    /** Steps into an array that may be the same. False if the laws fail. */
    boolean take(double[][] from, double time, double[][] to) {

        for (int layer = 0; layer < from.length; layer++) {
            System.arraycopy(from[layer], 0, values[layer], 0, states);
        }
        for (int i = 0; i < STAGES; i++) {
            System.arraycopy(from[0], states, values[0], states + i * laws, laws);
            times[i] = Math.min(time + NODES[i] * size, time + size - 16 * Math.ulp(time + size));
        }
        if (!dynamics.solveLaws(lawInputs, times, values)) {
            return false;
        }
        end.apply(values, to);
        for (int layer = 0; layer < from.length; layer++) {
            System.arraycopy(values[layer], states + (STAGES - 1) * laws, to[layer], states, laws);
        }
        return true;
    }
}
