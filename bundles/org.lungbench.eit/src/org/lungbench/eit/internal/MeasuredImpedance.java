package org.lungbench.eit.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;

/**
 * The input impedance that the closing and the reopening of some occlusions show, with its full covariance, by
 * generalised least squares. An impedance is a spectrum as {@link Harmonics} lays it out.
 *
 * @param sharp the impedance, but NaN where it is too noisy to be drawn
 * @param factor the lower Cholesky factor of the covariance, by columns
 */
record MeasuredImpedance(double[] hertz, double[] impedance, Signal sharp, double[][] factor) {

    /** A model misses a lung's impedance by this part of it, alike over this span of the logarithm of frequency. */
    private static final double MODEL_ERROR = 0.002;

    private static final double MODEL_ERROR_SPAN = 0.4;

    /** Unknown filters add this part at the highest frequency, falling with its square. */
    private static final double TOP_ERROR = 0.01;

    /** The SD of an impedance of which the data say nothing, in Pa·s/L. */
    private static final double UNKNOWN = 1e4;

    /** Before anything is known, the noise of the flow is weighted with this impedance, in Pa·s/L. */
    private static final double USUAL = 800;

    /** A harmonic is drawn if its noise is under this part of its impedance. */
    private static final double SHARP = 0.1;

    /** Measures with the weights of a guess. A good one, which is close to the lung, also takes noise off the flow. */
    static MeasuredImpedance of(List<Window> windows, double[] guess, boolean good) {
        double[] hertz = windows.get(0).harmonics().hertz();
        double[] sizes = new double[hertz.length];
        Arrays.setAll(sizes, k -> Math.hypot(guess[2 * k], guess[2 * k + 1]));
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
        double[] impedance = MathArrays.ebeAdd(covariance.operate(sums), guess);
        Signal sds = Signal.generate(guess.length, i -> Math.sqrt(covariance.getEntry(i, i)));
        IntPredicate isSharp = k -> Math.max(sds.get(2 * k), sds.get(2 * k + 1)) < SHARP * sizes[k];
        Signal sharp = Signal.generate(guess.length, i -> isSharp.test(i / 2) ? impedance[i] : Double.NaN);
        double[][] whole = withModelError(covariance.getData(), hertz, sizes);
        return new MeasuredImpedance(
                hertz, impedance, sharp, WindowResidual.cholesky(whole).getLT().getData());
    }

    /** Measures without knowing the lung. The noise of the flow is then weighted only roughly. */
    static MeasuredImpedance roughly(List<Window> windows) {
        Signal usual = Signal.generate(windows.get(0).flow().length, i -> i % 2 == 0 ? USUAL : 0);
        return of(windows, usual.toArray(), false);
    }

    private static double[][] withModelError(double[][] covariance, double[] hertz, double[] sizes) {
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

    /** Draws it beside a model's impedance. */
    Figure figure(double[] model) {
        return new Figure(
                "Impedance from closing and reopening",
                new Field("frequency", Unit.FREQUENCY),
                panel("resistance", model, 0),
                panel("reactance", model, 1));
    }

    private Figure.Panel panel(String name, double[] model, int part) {
        Signal measured = Signal.generate(hertz.length, k -> sharp.get(2 * k + part));
        Signal fitted = Signal.generate(hertz.length, k -> model[2 * k + part]);
        return new Figure.Panel(
                name,
                Unit.RESISTANCE,
                new Figure.Series("measured", Figure.Style.POINTS, Signal.of(hertz), measured),
                new Figure.Series("model", Figure.Style.DASHED, Signal.of(hertz), fitted));
    }

    /** Returns the difference of two impedances as independent errors with an SD of 1, divided by a unit. */
    double[] whitened(double[] one, double[] other, double unit) {
        double[] difference = new double[one.length];
        Arrays.setAll(difference, i -> (one[i] - other[i]) / unit);
        for (int i = 0; i < difference.length; i++) {
            double[] column = factor[i];
            double error = difference[i] / column[i];
            for (int k = i + 1; k < difference.length; k++) {
                difference[k] -= column[k] * error;
            }
            difference[i] = error;
        }
        return difference;
    }
}
