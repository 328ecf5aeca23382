package org.lungbench.core.quality;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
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
     * Fits some samples with a weight for each time, by polynomials that are orthogonal under those weights. Too few
     * samples lower the degree, and a missing one makes it NaN.
     *
     * @param rate in Hz; sample 0 is at time 0
     */
    public static Polynomial fit(Signal signal, double rate, Span span, int degree, DoubleUnaryOperator weight) {
        int size = span.length();
        int terms = Math.max(1, Math.min(degree + 1, size));
        double origin = (span.from() + span.to() - 1) / (2 * rate);
        double[] left = signal.slice(span.from(), span.to()).toArray();
        double[] weights = new double[size];
        Arrays.setAll(weights, i -> weight.applyAsDouble((span.from() + i) / rate));
        // Each orthogonal polynomial is kept as its values at the samples, followed by its coefficients.
        double[] before = new double[size + terms];
        double[] basis = new double[size + terms];
        Arrays.fill(basis, 0, size + 1, 1);
        double[] coefficients = new double[terms];
        double normBefore = 1;
        double first = span.from() / rate - origin;
        double step = 1 / rate;
        for (int k = 0; k < terms; k++) {
            double norm = 0;
            double moment = 0;
            double product = 0;
            for (int i = 0; i < size; i++) {
                norm += weights[i] * basis[i] * basis[i];
                moment += weights[i] * basis[i] * basis[i] * (first + i * step);
                product += weights[i] * basis[i] * left[i];
            }
            double share = product / norm;
            double centre = moment / norm;
            double ratio = norm / normBefore;
            for (int i = 0; i < size; i++) {
                left[i] -= share * basis[i];
                before[i] = (first + i * step - centre) * basis[i] - ratio * before[i];
            }
            for (int i = size; i < size + terms; i++) {
                coefficients[i - size] += share * basis[i];
                before[i] = (i > size ? basis[i - 1] : 0) - centre * basis[i] - ratio * before[i];
            }
            double[] next = before;
            before = basis;
            basis = next;
            normBefore = norm;
        }
        Signal residual = Signal.of(left);
        return new Polynomial(
                origin, Signal.of(coefficients), Math.sqrt(residual.dot(residual) / Math.max(1, size - terms)));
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
