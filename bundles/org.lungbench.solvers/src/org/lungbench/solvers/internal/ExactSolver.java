package org.lungbench.solvers.internal;

import org.hipparchus.util.CombinatoricsUtils;
import org.lungbench.simulation.solver.Dynamics;
import org.lungbench.simulation.solver.Matrix;
import org.lungbench.simulation.solver.Solver;

/**
 * Propagates linear, constant equations by the matrix exponential, so that its only error is rounding.
 *
 * <p>It holds F = exp(A·h) − I for the sampling interval and for its halves, quarters and so on. The finest comes from
 * Taylor's series, and each coarser one from F ← 2F + F². Leaving out the identity keeps slow processes accurate beside
 * very fast ones. Any other span is a sum of those fractions, so landing on an event costs only a few vector products.
 */
public final class ExactSolver implements Solver {
    /** With a norm of at most a half, the terms past the twelfth are below rounding. */
    private static final double SMALL = 0.5;

    private static final int TERMS = 12;
    private static final int MOST_HALVINGS = 100;

    @Override
    public boolean accepts(Dynamics dynamics) {
        return dynamics.laws() == 0;
    }

    @Override
    public int rank() {
        return 200;
    }

    @Override
    public Stepper start(Dynamics dynamics) {
        return new Ladder(dynamics);
    }

    private static final class Ladder implements Stepper {
        private final Matrix system;
        private final double interval;
        private final Matrix[] powers;
        private final double[][] change;
        private final double[][] term;

        Ladder(Dynamics dynamics) {
            system = dynamics.system();
            interval = dynamics.interval();
            int states = dynamics.states();
            // Sources feed the circuit and are not fed back, so how strongly they do has no bearing on convergence.
            double norm = interval
                    * Math.max(system.norm(0, dynamics.circuitStates()), system.norm(dynamics.circuitStates(), states));
            int halvings = norm > SMALL ? Math.min(MOST_HALVINGS, Math.getExponent(norm / SMALL) + 1) : 0;
            powers = new Matrix[halvings + 1];
            powers[halvings] = series(system.scaled(Math.scalb(interval, -halvings)));
            for (int k = halvings; k > 0; k--) {
                powers[k - 1] =
                        powers[k].times(powers[k]).add(0, 0, 2, powers[k]).flushNegligible();
            }
            change = new double[system.layers()][states];
            term = new double[system.layers()][states];
        }

        /** Sums X + X²/2! + … in groups of three powers, after Paterson and Stockmeyer. */
        private static Matrix series(Matrix x) {
            Matrix square = x.times(x);
            Matrix cube = square.times(x);
            Matrix sum = new Matrix(x.rows(), x.columns(), x.layers());
            for (int power = TERMS - 2; power > 0; power -= 3) {
                sum = power == TERMS - 2 ? sum : sum.times(cube);
                double factor = 1.0 / CombinatoricsUtils.factorial(power);
                sum.add(0, 0, factor, x)
                        .add(0, 0, factor / (power + 1), square)
                        .add(0, 0, factor / (power + 1) / (power + 2), cube)
                        .flushNegligible();
            }
            return sum;
        }

        @Override
        public void advance(double[][] state, double time, double span) {
            double left = span / interval;
            for (int k = 0; k < powers.length && left > 0; k++) {
                if (left >= Math.scalb(1.0, -k)) {
                    left -= Math.scalb(1.0, -k);
                    powers[k].apply(state, change);
                    add(state, change);
                }
            }
            for (int n = 1; n <= TERMS && left > 0; n++) {
                system.apply(n == 1 ? state : term, change);
                for (int layer = 0; layer < state.length; layer++) {
                    for (int i = 0; i < term[layer].length; i++) {
                        term[layer][i] = change[layer][i] * left * interval / n;
                    }
                }
                add(state, term);
            }
        }

        private static void add(double[][] state, double[][] change) {
            for (int layer = 0; layer < state.length; layer++) {
                double[] own = state[layer];
                double[] by = change[layer];
                for (int i = 0; i < by.length; i++) {
                    double sum = own[i] + by[i];
                    // A state that has decayed away would otherwise become subnormal, which is slow.
                    own[i] = Math.abs(sum) < 1e-150 ? 0 : sum;
                }
            }
        }
    }
}
