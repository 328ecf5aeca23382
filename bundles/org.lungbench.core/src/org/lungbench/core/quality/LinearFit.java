package org.lungbench.core.quality;

import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.lungbench.core.recording.Signal;

/**
 * The least-squares fit of a signal by a constant and some other signals.
 *
 * @param constant the constant
 * @param slopes the weight of each of the other signals
 * @param residual the signal less the fit
 * @since 1.2
 */
public record LinearFit(double constant, Signal slopes, Signal residual) {
    /** Terms whose correlations leave a smaller pivot cannot be told apart. */
    private static final double LEAST_PIVOT = 1e-6;

    private static final int SAMPLES_PER_TERM = 3;

    /** Fits a signal, unless samples are missing or too few, or the terms cannot be told apart. */
    public static Optional<LinearFit> of(Signal signal, List<Signal> terms) {
        int count = terms.size();
        int size = signal.size();
        if (size < SAMPLES_PER_TERM * count) {
            return Optional.empty();
        }
        Signal target = centred(signal);
        List<Signal> centred = terms.stream().map(LinearFit::centred).toList();
        double[] norms =
                centred.stream().mapToDouble(term -> Math.sqrt(term.dot(term))).toArray();
        // As correlations, the normal equations are well scaled, and a small pivot means what it says.
        RealMatrix correlations = MatrixUtils.createRealMatrix(count, count);
        RealVector withTarget = new ArrayRealVector(count);
        for (int a = 0; a < count; a++) {
            withTarget.setEntry(a, centred.get(a).dot(target) / norms[a]);
            for (int b = 0; b <= a; b++) {
                correlations.setEntry(a, b, centred.get(a).dot(centred.get(b)) / (norms[a] * norms[b]));
                correlations.setEntry(b, a, correlations.getEntry(a, b));
            }
        }
        DecompositionSolver solver = new LUDecomposition(correlations, LEAST_PIVOT).getSolver();
        if (withTarget.isNaN() || !solver.isNonSingular()) {
            return Optional.empty();
        }
        RealVector weights = solver.solve(withTarget);
        Signal slopes = Signal.generate(count, a -> weights.getEntry(a) / norms[a]);
        double constant = signal.mean(0, size);

        for (int a = 0; a < count; a++) {
            constant -= slopes.get(a) * terms.get(a).mean(0, size);
        }
        return Optional.of(new LinearFit(constant, slopes, less(target, slopes, centred)));
    }

    /** Returns the SD of a signal, with n in the denominator. */
    public static double spread(Signal signal) {
        return rms(centred(signal));
    }

    private static double rms(Signal signal) {
        return Math.sqrt(signal.dot(signal) / signal.size());
    }

    private static Signal centred(Signal signal) {
        double mean = signal.mean(0, signal.size());
        return signal.map(value -> value - mean);
    }

    /** Returns the RMS of the residual. */
    public double rms() {
        return rms(residual);
    }

    /** Returns the SD of what the fit leaves of other samples of its signal and terms. */
    public double spreadLeft(Signal signal, List<Signal> terms) {
        return spread(less(signal, slopes, terms));
    }

    private static Signal less(Signal signal, Signal slopes, List<Signal> terms) {
        double[] left = signal.toArray();
        for (int a = 0; a < terms.size(); a++) {
            double slope = slopes.get(a);
            double[] term = terms.get(a).toArray();
            for (int i = 0; i < left.length; i++) {
                left[i] -= slope * term[i];
            }
        }
        return Signal.of(left);
    }
}
