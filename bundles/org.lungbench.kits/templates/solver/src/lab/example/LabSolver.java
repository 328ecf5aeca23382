package lab.example;

import java.util.Arrays;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.solver.Dynamics;
import org.lungbench.simulation.solver.Solver;

/**
 * The classical Runge–Kutta method. It halves its steps until two results agree, and so is slow on stiff
 * circuits.
 */
public final class LabSolver implements Solver {
    private static final int MOST_STEPS = 1 << 14;

    @Override
    public Stepper start(Dynamics dynamics) {
        return (state, time, span) -> {
            double[][] coarse = cross(dynamics, state, time, span, 1);
            for (int steps = 2; steps <= MOST_STEPS; steps *= 2) {
                double[][] fine = cross(dynamics, state, time, span, steps);
                if (dynamics.error(coarse[0], fine[0]) <= 1
                        && Arrays.stream(fine[0]).allMatch(Double::isFinite)) {
                    for (int layer = 0; layer < state.length; layer++) {
                        System.arraycopy(fine[layer], 0, state[layer], 0, state[layer].length);
                    }
                    return;
                }
                coarse = fine;
            }
            throw new LungbenchException(
                    Solver.FAILURE, "at " + time + " s the circuit is too stiff for the solver @id@");
        };
    }

    private static double[][] cross(Dynamics dynamics, double[][] start, double time, double span, int steps) {
        double[][] state = moved(start, new double[start.length][0], 0);
        double step = span / steps;
        for (int k = 0; k < steps; k++) {
            double now = time + k * step;
            double[][] first = rates(dynamics, now, state);
            double[][] second = rates(dynamics, now + step / 2, moved(state, first, step / 2));
            double[][] third = rates(dynamics, now + step / 2, moved(state, second, step / 2));
            double[][] fourth = rates(dynamics, now + step, moved(state, third, step));
            state = moved(
                    moved(moved(moved(state, first, step / 6), second, step / 3), third, step / 3), fourth, step / 6);
        }
        // This also makes the unknowns of the laws fit the new state.
        return moved(state, rates(dynamics, time + span, state), 0);
    }

    private static double[][] rates(Dynamics dynamics, double time, double[][] state) {
        double[][] rates = new double[state.length][dynamics.states()];
        if (!dynamics.rates(time, state, rates)) {
            Arrays.fill(rates[0], Double.NaN);
        }
        return rates;
    }

    /** Layer 0 is the solution, and the others are its derivatives by the parameters of a fit. */
    private static double[][] moved(double[][] state, double[][] rates, double span) {
        double[][] next = new double[state.length][];
        for (int layer = 0; layer < state.length; layer++) {
            next[layer] = state[layer].clone();
            for (int i = 0; i < rates[layer].length; i++) {
                next[layer][i] += span * rates[layer][i];
            }
        }
        return next;
    }
}
