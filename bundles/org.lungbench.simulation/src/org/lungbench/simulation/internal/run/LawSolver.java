package org.lungbench.simulation.internal.run;

import java.util.Arrays;
import java.util.stream.Stream;
import org.lungbench.simulation.internal.equations.Elimination;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.network.TimedResistance;
import org.lungbench.simulation.solver.Matrix;

/** Newton's method, with backtracking, on the unknowns of the laws alone: everything else in a circuit is linear. */
final class LawSolver {
    private static final int MOST_ITERATIONS = 60;
    private static final int MOST_HALVINGS = 40;
    private static final double CLOSE_ENOUGH = 1e-9;

    /** By member of the family, then by law. */
    private final Law[][] laws;

    private final boolean linear;
    private final double[] slopes = new double[3];
    private Newton newton;

    LawSolver(Law[][] laws) {
        this.laws = laws;
        linear = Stream.of(laws[0]).allMatch(TimedResistance.class::isInstance);
        newton = new Newton(0);
    }

    /** Tells whether every residual is its slopes times its inputs, so that one round of Newton's method is exact. */
    boolean isLinear() {
        return linear;
    }

    boolean solve(Matrix inputs, double[] times, double[][] values) {
        if (newton.count != inputs.rows() / 3) {
            newton = new Newton(inputs.rows() / 3);
        }
        return newton.solve(inputs, times, values);
    }

    /** The method for one number of unknowns, with arrays that each solution uses again. */
    private final class Newton {

        private final int count;
        private final double[][] inputsByLayer;
        private final double[] inputs;
        private final double[] step;
        private final double[] trial;
        private final double[] gradient;
        private final double[][] jacobian;
        private Matrix matrix = new Matrix(0, 0, 1);
        private double[] times = {};
        private double[][] values = {};
        private int first;

        Newton(int count) {
            this.count = count;
            inputsByLayer = new double[laws.length][3 * count];
            inputs = inputsByLayer[0];
            step = new double[count];
            trial = new double[count];
            gradient = new double[3 * count];
            jacobian = new double[count][count];
        }

        boolean solve(Matrix toInputs, double[] atTimes, double[][] guess) {
            matrix = toInputs;
            times = atTimes;
            values = guess;
            first = matrix.columns() - count;
            matrix.apply(new double[][] {values[0]}, inputsByLayer);
            return linear ? solveAtOnce() : iterate();
        }

        private boolean solveAtOnce() {
            Elimination elimination = linearise();
            for (int k = 0; k < count; k++) {
                step[k] = -alongGradient(k, inputs);
            }
            elimination.solve(step);
            for (int k = 0; k < count; k++) {
                values[0][first + k] += step[k];
            }
            if (values.length > 1) {
                differentiate(elimination);
            }
            return Double.isFinite(largest(step));
        }

        private boolean iterate() {
            for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
                Elimination elimination = linearise();
                double size = correction(elimination, step);
                if (Double.isNaN(size)) {
                    return false;
                }
                move(1);
                double left = correction(elimination, trial);
                for (int halving = 0;
                        !(left < size || left < CLOSE_ENOUGH * scale()) && halving < MOST_HALVINGS;
                        halving++) {
                    move(-Math.pow(0.5, halving + 1));
                    left = correction(elimination, trial);
                }
                if (left < CLOSE_ENOUGH * scale()) {
                    if (values.length > 1) {
                        differentiate(linearise());
                    }
                    return true;
                }
            }
            return false;
        }

        private double residual(int member, int k) {
            Law[] own = laws[member];
            return own[k % own.length].residual(
                    inputs[3 * k], inputs[3 * k + 1], inputs[3 * k + 2], times[k / own.length]);
        }

        private double alongGradient(int k, double[] change) {
            return gradient[3 * k] * change[3 * k]
                    + gradient[3 * k + 1] * change[3 * k + 1]
                    + gradient[3 * k + 2] * change[3 * k + 2];
        }

        private Elimination linearise() {
            Law[] own = laws[0];

            for (int k = 0; k < count; k++) {
                own[k % own.length].slopes(
                        inputs[3 * k], inputs[3 * k + 1], inputs[3 * k + 2], times[k / own.length], slopes);
                System.arraycopy(slopes, 0, gradient, 3 * k, 3);
                for (int c = 0; c < count; c++) {
                    jacobian[c][k] = slopes[0] * matrix.get(0, 3 * k, first + c)
                            + slopes[1] * matrix.get(0, 3 * k + 1, first + c)
                            + slopes[2] * matrix.get(0, 3 * k + 2, first + c);
                }
            }
            return new Elimination(jacobian);
        }

        /** Writes Newton's correction, and returns its size in Pa. */
        private double correction(Elimination elimination, double[] into) {
            for (int k = 0; k < count; k++) {
                into[k] = -residual(0, k);
            }
            elimination.solve(into);
            return largest(into);
        }

        private static double largest(double[] changes) {
            double size = 0;
            for (double each : changes) {
                size = Math.max(size, Math.abs(each));
            }
            return size;
        }

        /** The size of the pressures involved, and at least 1 Pa. */
        private double scale() {
            double scale = 1;
            for (int k = 0; k < count; k++) {
                scale = Math.max(scale, Math.abs(inputs[3 * k + 2]) + Math.abs(values[0][first + k]));
            }
            return scale;
        }

        private void move(double share) {
            for (int c = 0; c < count; c++) {
                values[0][first + c] += share * step[c];
                for (int r = 0; r < inputs.length; r++) {
                    inputs[r] += share * step[c] * matrix.get(0, r, first + c);
                }
            }
        }

        /** The implicit function theorem: the unknowns move with a parameter so as to keep each residual at zero. */
        private void differentiate(Elimination elimination) {
            int parameters = values.length - 1;
            for (int layer = 1; layer <= parameters; layer++) {
                Arrays.fill(values[layer], first, first + count, 0);
            }
            matrix.apply(values, inputsByLayer);
            double[] changes = new double[count * parameters];
            for (int k = 0; k < count; k++) {
                int law = k % laws[0].length;
                for (int layer = 1; layer <= parameters; layer++) {
                    double ofLaw = laws[layer][law] == laws[0][law]
                            ? 0
                            : Family.derivative(residual(layer, k), residual(0, k));
                    changes[k * parameters + layer - 1] = -ofLaw - alongGradient(k, inputsByLayer[layer]);
                }
            }
            elimination.solve(changes, parameters);
            for (int layer = 1; layer <= parameters; layer++) {
                for (int k = 0; k < count; k++) {
                    values[layer][first + k] = changes[k * parameters + layer - 1];
                }
            }
        }
    }
}
