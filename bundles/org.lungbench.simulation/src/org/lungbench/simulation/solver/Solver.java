package org.lungbench.simulation.solver;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.result.Cause;

/**
 * A method of integration. Contributed to {@code org.lungbench.simulation.solvers}. One instance serves all threads.
 *
 * <p>The platform cuts a run at every sample and every event, so a solver only ever crosses a smooth stretch.
 *
 * @since 1.0
 */
public interface Solver {
    /** The extension point. */
    ExtensionPoint<Solver> POINT = new ExtensionPoint<>("org.lungbench.simulation.solvers", "solver", Solver.class);

    /**
     * The cause of a run whose equations could not be solved.
     *
     * @since 1.2
     */
    Cause FAILURE = Cause.of("solver");

    /**
     * Carries the state of one set of equations forward. It belongs to one run, and may keep what it has worked out.
     */
    @FunctionalInterface
    interface Stepper {
        /**
         * Advances a state in place, in all its layers.
         *
         * @param state as {@link Dynamics} describes it; the laws' unknowns must fit the new states on return
         * @param time where it stands, in s
         * @param span how far to go, which is at most {@link Dynamics#interval()}
         * @throws LungbenchException if the tolerance cannot be met
         */
        void advance(double[][] state, double time, double span) throws LungbenchException;
    }

    /** Tells whether it can solve these equations at all. */
    default boolean accepts(Dynamics dynamics) {
        return true;
    }

    /**
     * Returns its rank for the automatic choice, in which the highest that accepts wins. At 0 it runs on request only.
     */
    default int rank() {
        return 0;
    }

    /** Prepares to solve equations that it accepts. */
    Stepper start(Dynamics dynamics);
}
