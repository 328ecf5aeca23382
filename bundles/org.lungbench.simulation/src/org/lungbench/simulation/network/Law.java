package org.lungbench.simulation.network;

import java.util.Optional;

/**
 * A relation between the drop and the flow of a branch that is not a constant resistance. It must be smooth between
 * its events, and have no memory: give an element memory with compliances and inertances.
 *
 * @since 1.0
 */
@FunctionalInterface
public interface Law {
    /** The resistance of something that is shut, in Pa·s/L. It passes 1 µL/s at 1 kPa. */
    double SHUT = 1e9;

    /**
     * Returns a number that is zero where the law holds, such as {@code drop - k * flow * Math.abs(flow)}.
     *
     * @param drop in Pa
     * @param flow in L/s
     * @param sensed the pressure that the branch senses, in Pa, or 0
     * @param time in s; before 0 it is the state in which a run comes to rest
     */
    double residual(double drop, double flow, double sensed, double time);

    /** Fills in the slopes of the residual against drop, flow and sensed pressure. The default takes differences. */
    default void slopes(double drop, double flow, double sensed, double time, double[] slopes) {
        double dp = 1e-6 * (Math.abs(drop) + Math.abs(sensed) + 1);
        double dq = 1e-6 * (Math.abs(flow) + 1e-4);
        slopes[0] = (residual(drop + dp, flow, sensed, time) - residual(drop - dp, flow, sensed, time)) / (2 * dp);
        slopes[1] = (residual(drop, flow + dq, sensed, time) - residual(drop, flow - dq, sensed, time)) / (2 * dq);
        slopes[2] = (residual(drop, flow, sensed + dp, time) - residual(drop, flow, sensed - dp, time)) / (2 * dp);
    }

    /** Returns the first time after this one at which the law jumps or bends, or infinity. Solvers land on it. */
    default double nextEvent(double time) {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the resistance, if the law is a constant one between the events around this time, or else NaN. */
    default double constantResistance(double time) {
        return Double.NaN;
    }

    /** Returns the drop as a formula in the flow {@code q}, for export. It may use + - * / abs() and pow(). */
    default Optional<String> formula() {
        return Optional.empty();
    }
}
