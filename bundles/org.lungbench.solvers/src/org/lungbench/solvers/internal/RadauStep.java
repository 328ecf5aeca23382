package org.lungbench.solvers.internal;

import org.lungbench.simulation.solver.Dynamics;
import org.lungbench.simulation.solver.Matrix;
import org.lungbench.simulation.solver.RadauMethod;

/** One Radau IIA step of a fixed size, with the states eliminated from its stage equations. */
final class RadauStep {
    /** The last stage is kept this part inside the step, so that a law is never read beyond its next event. */
    private static final double INSIDE = 1e-8;

    private final Dynamics dynamics;
    private final RadauMethod method;
    private final double size;
    private final int states;
    private final int laws;
    private final int width;

    /** Both act on the states at the start, followed by the unknowns of each stage. */
    private final Matrix lawInputs;

    private final Matrix end;
    private final double[][] values;
    private final double[] times;

    /** Prepares for states of one layer, or of all that the equations have. */
    RadauStep(Dynamics dynamics, RadauMethod method, double size, int layers) {
        this.dynamics = dynamics;
        this.method = method;
        this.size = size;
        states = dynamics.states();
        laws = dynamics.laws();
        int stages = method.stages();
        width = states + stages * laws;
        Matrix system = dynamics.system().firstLayers(layers);
        Matrix a = system.block(0, 0, states, states);
        Matrix e = system.block(0, states, states, laws);
        Matrix inputs = dynamics.lawInputs().firstLayers(layers);
        Matrix ofStates = inputs.block(0, 0, 3 * laws, states);
        Matrix ofUnknowns = inputs.block(0, states, 3 * laws, laws);
        lawInputs = new Matrix(stages * 3 * laws, width, layers);
        for (int i = 0; i < stages; i++) {
            lawInputs.add(i * 3 * laws, 0, 1, ofStates).add(i * 3 * laws, states + i * laws, 1, ofUnknowns);
        }
        end = new Matrix(states, width, layers);
        for (int first = 0; first < stages; first += method.blockSize(first)) {
            Matrix block = changes(first, a, e);
            for (int k = 0; k < method.blockSize(first); k++) {
                Matrix mode = block.block(k * states, 0, states, width);
                Matrix ofMode = ofStates.times(mode);
                for (int i = 0; i < stages; i++) {
                    lawInputs.add(i * 3 * laws, 0, method.toStage(i, first + k), ofMode);
                }
                end.add(0, 0, method.toStage(stages - 1, first + k), mode);
            }
        }
        end.addDiagonal(1);
        values = new double[layers][width];
        times = new double[stages];
    }

    /** Solves for how far one block of modes lies from the states at the start, where w′ = A·w + E·y. */
    private Matrix changes(int first, Matrix a, Matrix e) {
        int modes = method.blockSize(first);
        Matrix left = new Matrix(modes * states, modes * states, a.layers()).addDiagonal(1);
        Matrix right = new Matrix(modes * states, width, a.layers());
        for (int k = 0; k < modes; k++) {
            for (int other = 0; other < modes; other++) {
                left.add(k * states, other * states, -size * method.coupling(first + k, first + other), a);
            }
            double sum = 0;
            for (int i = 0; i < method.stages(); i++) {
                double weight = size * method.fromRate(first + k, i);
                right.add(k * states, states + i * laws, weight, e);
                sum += weight;
            }
            right.add(k * states, 0, sum, a);
        }
        return left.solve(right).flushNegligible();
    }

    /** Steps into an array that may be the same. False if the laws fail. */
    boolean take(double[][] from, double time, double[][] to) {
        for (int layer = 0; layer < values.length; layer++) {
            System.arraycopy(from[layer], 0, values[layer], 0, states);
        }
        double latest = Math.min(time + (1 - INSIDE) * size, time + size - 16 * Math.ulp(time + size));
        for (int i = 0; i < times.length; i++) {
            System.arraycopy(from[0], states, values[0], states + i * laws, laws);
            times[i] = Math.min(time + method.node(i) * size, latest);
        }
        if (!dynamics.solveLaws(lawInputs, times, values)) {
            return false;
        }
        end.apply(values, to);
        for (int layer = 0; layer < values.length; layer++) {
            System.arraycopy(values[layer], width - laws, to[layer], states, laws);
        }
        return true;
    }
}
