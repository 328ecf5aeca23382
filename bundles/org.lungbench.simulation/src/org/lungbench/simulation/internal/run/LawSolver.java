package org.lungbench.simulation.internal.run;

import java.util.Arrays;
import org.lungbench.simulation.internal.equations.Elimination;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.solver.Matrix;

/** Newton's method, with backtracking, on the unknowns of the laws alone: everything else in a circuit is linear. */
final class LawSolver {
    private static final int MOST_ITERATIONS = 60;
    private static final int MOST_HALVINGS = 40;
    private static final double CLOSE_ENOUGH = 1e-9;

    private final Family family;
    /** By member of the family, then by law. */
    private final Law[][] laws;

    private final double[] slopes = new double[3];

    LawSolver(Family family, Law[][] laws) {
        this.family = family;
        this.laws = laws;
    }

    boolean solve(Matrix inputs, double[] times, double[][] values) {
        return new Attempt(inputs, times, values).solve();
    }

    private final class Attempt {
        private final Matrix matrix;
        private final double[] times;
        private final double[][] values;
        private final int count;
        private final int first;
        private final double[] inputs;
        private final double[] step;
        private final double[] trial;
        private final double[] gradient;
        private final double[][] jacobian;

        Attempt(Matrix matrix, double[] times, double[][] values) {
            this.matrix = matrix;
            this.times = times;
            this.values = values;
            count = matrix.rows() / 3;
            first = matrix.columns() - count;
            inputs = new double[3 * count];
            step = new double[count];
            trial = new double[count];
            gradient = new double[3 * count];
            jacobian = new double[count][];
            Arrays.setAll(jacobian, k -> new double[count]);
        }

        boolean solve() {
            matrix.apply(new double[][] {values[0]}, new double[][] {inputs});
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
            double size = 0;
            for (double each : into) {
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
            double[][] moved = new double[values.length][];
            for (int layer = 0; layer < values.length; layer++) {
                moved[layer] = new double[inputs.length];
                if (layer > 0) {
                    Arrays.fill(values[layer], first, first + count, 0);
                }
            }
            matrix.apply(values, moved);
            for (int k = 0; k < count; k++) {
                trial[k] = residual(0, k);
            }
            for (int layer = 1; layer < values.length; layer++) {
                double[] change = moved[layer];
                for (int k = 0; k < count; k++) {
                    int law = k % laws[0].length;
                    step[k] = -(laws[layer][law] == laws[0][law] ? 0 : family.derivative(residual(layer, k), trial[k]))
                            - gradient[3 * k] * change[3 * k]
                            - gradient[3 * k + 1] * change[3 * k + 1]
                            - gradient[3 * k + 2] * change[3 * k + 2];
                }
                elimination.solve(step);
                System.arraycopy(step, 0, values[layer], first, count);
            }
        }
    }
}
