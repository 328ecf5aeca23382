package org.lungbench.lungs.internal.elements;

import java.util.Optional;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Law;

/**
 * ΔP = linear·Q + factor·Q·|Q|^(exponent − 1), rounded off below 0.1 mL/s so that it keeps a slope at zero flow.
 *
 * @param linear in Pa·s/L
 * @param factor the drop of the second term at 1 L/s, in Pa
 * @param exponent from 1 to 3
 */
record PowerLaw(double linear, double factor, double exponent) implements Law {
    private static final double ROUNDING = 1e-8;

    /** A law without a nonlinear term is a plain resistance, which the exact solver can take. */
    static Branch between(String from, String to, double linear, double factor, double exponent) {
        return factor == 0
                ? new Branch.Resistance(from, to, linear)
                : new Branch.Governed(from, to, new PowerLaw(linear, factor, exponent));
    }

    private double size(double flow) {
        double square = flow * flow + ROUNDING;
        return exponent == 2 ? Math.sqrt(square) : Math.pow(square, (exponent - 1) / 2);
    }

    @Override
    public double residual(double drop, double flow, double sensed, double time) {
        return drop - (linear + factor * size(flow)) * flow;
    }

    @Override
    public void slopes(double drop, double flow, double sensed, double time, double[] slopes) {
        slopes[0] = 1;
        slopes[1] = -linear - factor * size(flow) * (1 + (exponent - 1) * flow * flow / (flow * flow + ROUNDING));
        slopes[2] = 0;
    }

    @Override
    public Optional<String> formula() {
        return Optional.of("q*(" + linear + "+" + factor + "*pow(q*q+" + ROUNDING + "," + (exponent - 1) / 2 + "))");
    }
}
