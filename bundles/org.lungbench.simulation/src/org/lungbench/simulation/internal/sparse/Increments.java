package org.lungbench.simulation.internal.sparse;

import java.util.Arrays;

/**
 * Turns the pressures in the modes of a step into what the compliances and inertances gain over it.
 *
 * <p>Every such quantity is a weighted sum over the modes of a drop. So the sums are taken once for each node, and each
 * branch needs only their difference.
 */
final class Increments {

    private final Layout layout;
    private final double[] sums;

    /** The real part of the weights, summed over the modes: what a constant pressure of 1 gives. */
    private double ofConstant;

    Increments(Layout layout) {
        this.layout = layout;
        sums = new double[layout.nodes()];
    }

    /** Sums the modes for a part of the step: the pressure itself, its rate (power 1) or its integral (power -1). */
    private void sum(Collocation method, double size, double[][] pressures, double part, int power, double[] into) {
        Arrays.fill(into, 0);
        ofConstant = 0;
        for (int m = 0; m < method.modes().size(); m++) {
            Collocation.Mode mode = method.modes().get(m);
            double[] weight = method.weightAt(mode, part);
            double scale =
                    power < 0 ? size / (mode.real() * mode.real() + mode.imaginary() * mode.imaginary()) : 1 / size;
            double x = power == 0 ? 1 : scale * mode.real();
            double y = power * scale * mode.imaginary();
            double real = weight[0] * x - weight[1] * y;
            double imaginary = weight[0] * y + weight[1] * x;
            double[] p = pressures[m];
            for (int node = 0; node < into.length; node++) {
                into[node] += real * p[2 * node] - imaginary * p[2 * node + 1];
            }
            ofConstant += real;
        }
    }

    /** Writes the pressures, and the drops and flows of the compliances and inertances, at the end of a step. */
    void finish(Collocation method, double size, double[][] pressures, Member member) {
        int[] from = layout.from();
        int[] to = layout.to();
        double[] coefficients = member.coefficients();
        double[] held = member.start().held();
        State end = member.end();
        sum(method, size, pressures, 1, 0, end.pressures());
        sum(method, size, pressures, 1, 1, sums);
        for (int b = layout.first(Layout.Group.COMPLIANCE), last = layout.end(Layout.Group.COMPLIANCE); b < last; b++) {
            end.held()[b] = end.pressures()[from[b]] - end.pressures()[to[b]];
            end.flows()[b] = coefficients[b] * (sums[from[b]] - sums[to[b]] - ofConstant * held[b]);
        }
        sum(method, size, pressures, 1, -1, sums);
        for (int b = layout.first(Layout.Group.INERTANCE); b < held.length; b++) {
            end.held()[b] = held[b] + coefficients[b] * (sums[from[b]] - sums[to[b]]);
            end.flows()[b] = end.held()[b];
        }
    }

    /**
     * Returns how far the polynomial through the stages misses the pressures and flows at the start, as a part of the
     * peaks. For four stages this grows with the fourth power of the step, and for a sudden jump it is the size of that
     * jump.
     */
    double defect(Collocation method, double size, double[][] pressures, Member member, Peaks peaks) {
        int[] from = layout.from();
        int[] to = layout.to();
        double[] held = member.start().held();
        double[] coefficients = member.coefficients();
        double[] start = member.start().pressures();
        double pressure = 0;
        double peak = peaks.pressure();
        sum(method, size, pressures, 0, 0, sums);
        for (int node = 0; node < start.length; node++) {
            double missed = Math.abs(sums[node] - start[node]);
            if (missed > pressure * peak) {
                pressure = Math.max(pressure, missed / Math.max(peak, Math.abs(start[node])));
            }
        }
        double flow = 0;
        sum(method, size, pressures, 0, -1, sums);
        for (int b = layout.first(Layout.Group.INERTANCE); b < held.length; b++) {
            double missed = Math.abs(coefficients[b] * (sums[from[b]] - sums[to[b]]));
            flow = missed > flow ? missed : flow;
        }
        return Math.max(pressure, flow / peaks.flow());
    }
}
