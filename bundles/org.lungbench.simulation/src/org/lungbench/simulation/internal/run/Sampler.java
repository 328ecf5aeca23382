package org.lungbench.simulation.internal.run;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.solver.Solver;

/**
 * A run through time that is read at the sampling times. A sample that falls on an event shows the moment before it.
 */
public interface Sampler {

    /** Times within this part of a sampling interval are the same. */
    double SAME = 1e-9;

    /** Advances to a time at most one interval ahead, and returns the gauges by layer. The array is reused. */
    double[][] sample(double target) throws LungbenchException;

    /**
     * Promises that every sample up to a time will be read in turn, and no law will change, so that it may work ahead.
     */
    default void runsUntil(double time) {}

    /** Makes the next step look at the laws afresh. */
    void expectEvent();

    /** Names the methods of integration that have run so far. */
    List<String> solvers();

    /** Returns how far two times near one may differ and still be the same. */
    static double slack(double time, double interval) {
        return Math.max(SAME * interval, 8 * Math.ulp(time));
    }

    static LungbenchException lawsFail(double time) {
        return failure(time, "no flows and pressures were found that obey all the laws");
    }

    static LungbenchException switchChatters(double time) {
        return failure(time, "a switch turns itself on and off without end; give it some hysteresis");
    }

    static LungbenchException stalls(double time, String limit) {
        return failure(time, "there are more than " + limit + " between two samples");
    }

    private static LungbenchException failure(double time, String text) {
        return new LungbenchException(Solver.FAILURE, "at " + Unit.TIME.format(Math.max(0, time)) + " " + text);
    }
}
