package org.lungbench.eit.internal;

import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.lungbench.core.recording.Signal;

/**
 * The input impedance that the closing and the reopening of some occlusions show, with its full covariance, by
 * generalised least squares. An impedance is a spectrum as {@link Harmonics} lays it out.
 */
final class MeasuredImpedance {

    /** A model misses a lung's impedance by this part of it, alike over this span of the logarithm of frequency. */
    private static final double MODEL_ERROR = 0.002;

    private static final double MODEL_ERROR_SPAN = 0.4;

    /** Unknown filters add this part at the highest frequency, falling with its square. */
    private static final double TOP_ERROR = 0.01;

    /** The SD of an impedance of which the data say nothing, in Pa·s/L. */
    private static final double UNKNOWN = 1e4;

    /** Before anything is known, the noise of the flow is weighted with this impedance, in Pa·s/L. */
    private static final double USUAL = 800;

    private final double[] hertz;
    private final double[] sizes;
    private final double[] impedance;
    private final double[] sds;

    /** The lower Cholesky factor of the covariance, by columns. */
    private final double[][] factor;

    private MeasuredImpedance(List<Window> windows, double[] guess, boolean good) {
        hertz = windows.get(0).harmonics().hertz();
        sizes = Signal.generate(hertz.length, k -> Math.hypot(guess[2 * k], guess[2 * k + 1]))
                .toArray();
        double[][] information = new double[guess.length][guess.length];
        double[] sums = new double[guess.length];
        for (Window window : windows) {
            WindowResidual residual = new WindowResidual(window, guess);
            residual.addNormalEquations(good ? residual.likeliestFlow() : window.flow(), information, sums);
        }
        for (int i = 0; i < guess.length; i++) {
            information[i][i] += 1 / (UNKNOWN * UNKNOWN);
        }
        RealMatrix covariance = WindowResidual.cholesky(information).getSolver().getInverse();
        impedance = new ArrayRealVector(covariance.operate(sums))
                .add(new ArrayRealVector(guess))
                .toArray();
        sds = Signal.generate(guess.length, i -> Math.sqrt(covariance.getEntry(i, i)))
                .toArray();
        factor = WindowResidual.cholesky(withModelError(covariance.getData()))
                .getLT()
                .getData();
    }

    /** Measures without knowing the lung. The noise of the flow is then weighted only roughly. */
    static MeasuredImpedance roughly(List<Window> windows) {
        return new MeasuredImpedance(
                windows,
                Signal.generate(windows.get(0).flow().length, i -> i % 2 == 0 ? USUAL : 0)
                        .toArray(),
                false);
    }

    /** Measures with the weights that an impedance close to the lung's gives. */
    static MeasuredImpedance near(double[] impedance, List<Window> windows) {
        return new MeasuredImpedance(windows, impedance, true);
    }

    private double[][] withModelError(double[][] covariance) {
        for (int i = 0; i < covariance.length; i++) {
            for (int k = i % 2; k < covariance.length; k += 2) {
                double apart = Math.log(hertz[i / 2] / hertz[k / 2]) / MODEL_ERROR_SPAN;
                covariance[i][k] +=
                        MODEL_ERROR * MODEL_ERROR * sizes[i / 2] * sizes[k / 2] * Math.exp(-apart * apart / 2);
            }
            covariance[i][i] +=
                    Math.pow(TOP_ERROR * sizes[i / 2] * Math.pow(hertz[i / 2] / hertz[hertz.length - 1], 2), 2);
        }
        return covariance;
    }

    double[] hertz() {
        return hertz;
    }

    double[] impedance() {
        return impedance;
    }

    /** Tells whether the noise leaves a harmonic's impedance within a part of its size. */
    boolean isSharp(int harmonic, double part) {
        return Math.max(sds[2 * harmonic], sds[2 * harmonic + 1]) < part * sizes[harmonic];
    }

    /** Replaces a difference of impedances by independent errors with an SD of 1. */
    void whiten(double[] difference) {
        for (int i = 0; i < difference.length; i++) {
            double[] column = factor[i];
            double error = difference[i] / column[i];
            for (int k = i + 1; k < difference.length; k++) {
                difference[k] -= column[k] * error;
            }
            difference[i] = error;
        }
    }
}
