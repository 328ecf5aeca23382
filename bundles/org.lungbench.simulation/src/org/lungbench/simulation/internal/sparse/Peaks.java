package org.lungbench.simulation.internal.sparse;

import org.lungbench.simulation.internal.run.Tolerance;

/** The largest pressure and the largest flow that a run has held so far, against which its errors are measured. */
final class Peaks {

    private double pressure = Tolerance.LEAST_PRESSURE;
    private double flow = Tolerance.LEAST_FLOW;

    void note(Layout layout, State state) {
        pressure = largest(
                state.held(), layout.first(Layout.Group.COMPLIANCE), layout.end(Layout.Group.COMPLIANCE), pressure);
        flow = largest(state.flows(), layout.first(Layout.Group.INERTANCE), state.flows().length, flow);
    }

    private static double largest(double[] values, int first, int end, double soFar) {
        double largest = soFar;
        for (int i = first; i < end; i++) {
            largest = Math.abs(values[i]) > largest ? Math.abs(values[i]) : largest;
        }
        return largest;
    }

    double pressure() {
        return pressure;
    }

    double flow() {
        return flow;
    }
}
