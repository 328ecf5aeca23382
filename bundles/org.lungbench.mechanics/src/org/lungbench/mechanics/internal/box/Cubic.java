package org.lungbench.mechanics.internal.box;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.lungbench.core.recording.Signal;

/**
 * A cubic in time, fitted to a signal.
 *
 * @param fitted its value at each sample
 * @param rSquared the part of the signal's variance that it explains
 */
record Cubic(Signal fitted, double rSquared) {
    static Cubic of(Signal signal) {
        int size = signal.size();
        RealMatrix powers = new Array2DRowRealMatrix(
                IntStream.range(0, size)
                        .mapToObj(i -> DoubleStream.iterate(1, power -> power * (2.0 * i / size - 1))
                                .limit(4)
                                .toArray())
                        .toArray(double[][]::new),
                false);
        RealVector values = new ArrayRealVector(signal.toArray(), false);
        RealVector fitted =
                powers.operate(new QRDecomposition(powers).getSolver().solve(values));
        return new Cubic(
                Signal.of(fitted.toArray()),
                1
                        - Math.pow(
                                values.getDistance(fitted)
                                        / values.mapSubtract(signal.mean(0, size))
                                                .getNorm(),
                                2));
    }

    double change(int i) {
        return fitted.get(i + 1) - fitted.get(i);
    }
}
