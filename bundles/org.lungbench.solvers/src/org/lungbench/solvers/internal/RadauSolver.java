package org.lungbench.solvers.internal;

import java.util.HashMap;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.solver.Dynamics;
import org.lungbench.simulation.solver.RadauMethod;
import org.lungbench.simulation.solver.Solver;

/**
 * The L-stable Radau IIA methods, with the step size controlled by step doubling. A moving valve is smooth and linear,
 * and gets five stages, of order 9. Nonlinear laws get three, of order 5, since they often have corners, and the work
 * of Newton's method grows with the cube of the stages.
 *
 * <p>Steps are the span halved again and again. For each size the linear part of the stage equations is solved once,
 * so that a step is two matrix-vector products and Newton's method on the few unknowns of the laws.
 */
public final class RadauSolver implements Solver {
    private static final int DEEPEST = 36;
    private static final int MOST_STEPS = 200_000;
    private static final int MOST_KEPT = 120;
    /** Doubling a step makes its error at least 64 times as large. */
    private static final double ROOM_TO_GROW = 1.0 / 100;

    @Override
    public int rank() {
        return 100;
    }

    @Override
    public Stepper start(Dynamics dynamics) {
        return new Control(dynamics);
    }

    private static final class Control implements Stepper {
        private final Dynamics dynamics;
        private final RadauMethod method;
        private final Map<Double, RadauStep> plain = new HashMap<>();
        private final Map<Double, RadauStep> layered = new HashMap<>();
        private final double[][] rough;
        private final double[][] fine;
        private double usual = Double.POSITIVE_INFINITY;

        Control(Dynamics dynamics) {
            this.dynamics = dynamics;
            method = dynamics.hasLinearLaws() ? RadauMethod.FIVE_STAGES : RadauMethod.THREE_STAGES;
            fine = new double[1][dynamics.states() + dynamics.laws()];
            rough = new double[dynamics.system().layers()][dynamics.states() + dynamics.laws()];
        }

        @Override
        public void advance(double[][] state, double time, double span) throws LungbenchException {
            int depth = 0;
            while (depth < DEEPEST && Math.scalb(span, -depth) > 1.01 * usual) {
                depth++;
            }
            long done = 0;
            for (int count = 0; done < 1L << depth; count++) {
                double size = Math.scalb(span, -depth);
                double error = attempt(state, time + done * size, size);
                if (error <= 1) {
                    for (int layer = 0; layer < state.length; layer++) {
                        System.arraycopy(layer == 0 ? fine[0] : rough[layer], 0, state[layer], 0, fine[0].length);
                    }
                    done++;
                    usual = depth == 0 ? Math.max(size, Math.min(usual, dynamics.interval())) : size;
                    if (error < ROOM_TO_GROW && depth > 0 && done % 2 == 0) {
                        depth--;
                        done /= 2;
                        usual = 2 * size;
                    }
                } else if (depth < DEEPEST && count < MOST_STEPS) {
                    depth++;
                    done *= 2;
                } else {
                    throw new LungbenchException(
                            Solver.FAILURE,
                            "the run cannot meet its tolerance at "
                                    + Unit.TIME.format(time + done * size) + ", even with steps of "
                                    + Unit.TIME.format(size)
                                    + "; a law may jump there, or the tolerance is too tight");
                }
            }
        }

        /**
         * Takes the step whole and in halves, and returns their difference. The halves give the solution. The
         * sensitivities need fewer digits, and come from the whole step. A size is prepared for them only once a step
         * of that size has been accepted.
         */
        private double attempt(double[][] state, double time, double size) {
            RadauStep prepared = layered.get(size);
            RadauStep whole = prepared == null ? step(plain, size, 1) : prepared;
            RadauStep half = step(plain, size / 2, 1);
            boolean solved = whole.take(state, time, rough)
                    && half.take(state, time, fine)
                    && half.take(fine, time + size / 2, fine);
            // The halves are closer to the truth by the order left in stiff parts, which is the number of stages.
            double error = solved ? dynamics.error(fine[0], rough[0]) / (1 << method.stages()) : Double.NaN;
            if (error <= 1 && state.length > 1 && prepared == null) {
                return step(layered, size, state.length).take(state, time, rough) ? error : Double.NaN;
            }
            return error;
        }

        private RadauStep step(Map<Double, RadauStep> known, double size, int layers) {
            if (known.size() > MOST_KEPT && !known.containsKey(size)) {
                known.clear();
            }
            return known.computeIfAbsent(size, absent -> new RadauStep(dynamics, method, size, layers));
        }
    }
}
