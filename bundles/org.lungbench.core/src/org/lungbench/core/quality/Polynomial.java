package org.lungbench.core.quality;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealVector;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * A least-squares polynomial in time.
 *
 * @param origin the time about which it is written
 * @param coefficients of the powers of the time since the origin, from the constant on
 * @param scatter the SD of the samples about it
 * @since 1.2
 */
public record Polynomial(double origin, Signal coefficients, double scatter) {
    /** Returns the line through a point. */
    public static Polynomial line(double time, double value, double slope) {
        return new Polynomial(time, Signal.of(value, slope), 0);
    }

    /** Fits some samples evenly, with their index as the time. */
    public static Polynomial fit(Signal signal, Span span, int degree) {
        return fit(signal, 1, span, degree, time -> 1);
    }

    /**
     * Fits some samples with a weight for each time. Too few samples lower the degree, and a missing one makes it NaN.
     *
     * @param rate in Hz; sample 0 is at time 0
     */
    public static Polynomial fit(Signal signal, double rate, Span span, int degree, DoubleUnaryOperator weight) {
        int terms = Math.max(1, Math.min(degree + 1, span.length()));
        double origin = (span.from() + span.to() - 1) / (2 * rate);
        // The normal equations are well scaled in a time that runs from -1 to 1.
        double half = span.length() / (2 * rate);
        double[] moments = new double[2 * terms - 1];
        double[] products = new double[moments.length];
        for (int i = span.from(); i < span.to(); i++) {
            double x = (i / rate - origin) / half;
            double value = signal.get(i);
            double term = weight.applyAsDouble(i / rate);
            for (int k = 0; k < moments.length; k++, term *= x) {
                moments[k] += term;
                products[k] += term * value;
            }
        }
        double[][] normal = new double[terms][];
        Arrays.setAll(normal, row -> Arrays.copyOfRange(moments, row, row + terms));
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(normal, false)).getSolver();
        RealVector scaled = solver.isNonSingular()
                ? solver.solve(new ArrayRealVector(products, 0, terms))
                : new ArrayRealVector(terms, Double.NaN);
        Polynomial fit = new Polynomial(origin, Signal.generate(terms, k -> scaled.getEntry(k) / Math.pow(half, k)), 0);
        Signal left =
                Signal.generate(span.length(), i -> signal.get(span.from() + i) - fit.at((span.from() + i) / rate));
        return new Polynomial(origin, fit.coefficients, Math.sqrt(left.dot(left) / Math.max(1, left.size() - terms)));
    }

    /** Returns its value at a time. */
    public double at(double time) {
        double value = 0;
        for (int k = coefficients.size() - 1; k >= 0; k--) {
            value = value * (time - origin) + coefficients.get(k);
        }
        return value;
    }

    /** Returns its slope at the origin, which for a fit is the middle of its samples. */
    public double slope() {
        return coefficients.size() > 1 ? coefficients.get(1) : 0;
    }
}
