package org.lungbench.eit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.lungbench.core.recording.Signal;

/**
 * Pressure less impedance × flow in one window, with its covariance. The noise of the flow enters through the
 * impedance, and only while the valve is open, which makes the ringing behind the shut valve far more precise than the
 * rest.
 */
final class WindowResidual {

    /** The smooth part of the pressure has two powers of time, and one more for each so many seconds of the window. */
    private static final double SECONDS_A_POWER = 0.06;

    /** The SD of each of them, in Pa, which is large enough to leave them free. */
    private static final double SMOOTH_SD = 1000;

    private final Window window;
    private final Harmonics harmonics;
    private final double[] impedance;
    private final List<double[]> smooth = new ArrayList<>();
    private final RealMatrix precision;

    /** The residual times the inverse of its covariance. */
    private final double[] weighted;

    WindowResidual(Window window, double[] impedance) {
        this.window = window;
        this.impedance = impedance;
        harmonics = window.harmonics();
        int samples = harmonics.size();
        double[][] covariance = new double[impedance.length][impedance.length];
        for (int i = 0; i < samples; i++) {
            double[] sample = harmonics.ofSample(i);
            addOuter(covariance, window.pressureVariances().get(i), sample);
            addOuter(covariance, window.flowVariances().get(i), Harmonics.product(impedance, 1, sample));
        }
        IntStream.rangeClosed(1, 2 + (int) (samples / harmonics.rate() / SECONDS_A_POWER))
                .forEach(power -> smooth.add(harmonics.of(Signal.generate(
                        samples, i -> SMOOTH_SD * Math.cos(power * Math.acos(2.0 * i / (samples - 1) - 1))))));
        smooth.forEach(chebyshev -> addOuter(covariance, 1, chebyshev));
        precision = cholesky(covariance).getSolver().getInverse();
        weighted = precision.operate(residual(window.flow()));
    }

    private double[] residual(double[] flow) {
        return MathArrays.ebeSubtract(window.pressure(), Harmonics.product(impedance, 1, flow));
    }

    static CholeskyDecomposition cholesky(double[][] symmetric) {
        return new CholeskyDecomposition(new Array2DRowRealMatrix(symmetric, false), Double.POSITIVE_INFINITY, 0);
    }

    private static void addOuter(double[][] matrix, double weight, double[] vector) {
        for (int i = 0; weight != 0 && i < vector.length; i++) {
            double[] row = matrix[i];
            double factor = weight * vector[i];
            for (int k = 0; k < vector.length; k++) {
                row[k] += factor * vector[k];
            }
        }
    }

    /**
     * Returns the flow less the noise that the residual shows in it. The noisy flow would make the impedance too small.
     */
    double[] likeliestFlow() {
        Signal shown = harmonics.samplesOf(Harmonics.product(impedance, -1, weighted));
        double[] correction = harmonics.of(
                Signal.generate(shown.size(), i -> window.flowVariances().get(i) * shown.get(i) * shown.size() / 2));
        return MathArrays.ebeAdd(window.flow(), correction);
    }

    /** Adds the normal equations for the change in the impedance, which acts on a spectrum of flow. */
    void addNormalEquations(double[] flow, double[][] information, double[] sums) {
        double[] own = Harmonics.product(flow, -1, weighted);
        double[][] half = new double[flow.length][];
        Arrays.setAll(half, i -> Harmonics.product(flow, -1, precision.getRow(i)));
        for (int i = 0; i < sums.length; i++) {
            int column = i;
            double[] row = Harmonics.product(
                    flow, -1, Signal.generate(sums.length, k -> half[k][column]).toArray());
            sums[i] += own[i];
            information[i] = MathArrays.ebeAdd(information[i], row);
        }
    }

    /** Returns the pressure, up to the highest harmonic, that is neither the response to the flow nor smooth. */
    Signal unexplained() {
        double[] left = residual(likeliestFlow());
        for (double[] each : smooth) {
            left = MathArrays.ebeSubtract(
                    left, MathArrays.scale(Signal.of(weighted).dot(Signal.of(each)), each));
        }
        return harmonics.samplesOf(left);
    }
}
