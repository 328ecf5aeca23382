package org.lungbench.occlusion;

import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.recording.Span;

/**
 * A least-squares polynomial in time, of at most the second degree.
 *
 * @param origin the time about which it is written
 * @param value its value at the origin
 * @param slope its slope at the origin
 * @param bend half its second derivative
 * @param scatter the SD of the samples about it
 * @since 1.1
 */
public record Curve(double origin, double value, double slope, double bend, double scatter) {
    static Curve constant(double value) {
        return new Curve(0, value, 0, 0, 0);
    }

    /** Returns the line through two points. */
    public static Curve through(double time1, double value1, double time2, double value2) {
        return new Curve(time1, value1, (value2 - value1) / (time2 - time1), 0, 0);
    }

    /** Fits with a weight for each time, by polynomials that are orthogonal under those weights. */
    public static Curve fit(Trace trace, Span span, int degree, DoubleUnaryOperator weight) {
        double origin = (span.from() + span.to() - 1) / (2 * trace.rate());
        double step = 1 / trace.rate();
        double[] moments = new double[5];
        double[] products = new double[3];
        for (int i = span.from(); i < span.to(); i++) {
            double x = i * step - origin;
            double term = weight.applyAsDouble(i * step);
            double square = term * x * x;
            double y = trace.signal().get(i);
            moments[0] += term;
            moments[1] += term * x;
            moments[2] += square;
            moments[3] += square * x;
            moments[4] += square * x * x;
            products[0] += term * y;
            products[1] += term * x * y;
            products[2] += square * y;
        }
        int order = Math.min(degree, span.length() - 1);
        double centre = moments[1] / moments[0];
        double spread = moments[2] - centre * moments[1];
        double slope = order < 1 ? 0 : (products[1] - centre * products[0]) / spread;
        double value = products[0] / moments[0] - slope * centre;
        double bend = 0;
        if (order == 2) {
            // What is left of x² after its own regression on 1 and x.
            double lean = (moments[3] - centre * moments[2]) / spread;
            double lift = moments[2] / moments[0] - lean * centre;
            bend = (products[2] - lean * products[1] - lift * products[0])
                    / (moments[4] - lean * moments[3] - lift * moments[2]);
            slope -= bend * lean;
            value -= bend * lift;
        }
        double squares = 0;
        for (int i = span.from(); i < span.to(); i++) {
            double x = i * step - origin;
            double residual = trace.signal().get(i) - value - (slope + bend * x) * x;
            squares += residual * residual;
        }
        return new Curve(origin, value, slope, bend, Math.sqrt(squares / Math.max(1, span.length() - order - 1)));
    }

    /** Returns its value at a time. */
    public double at(double time) {
        return value + (slope + bend * (time - origin)) * (time - origin);
    }
}
