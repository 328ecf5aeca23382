package org.lungbench.estimation.internal.fit;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.distribution.continuous.FDistribution;
import org.lungbench.core.recording.Signal;
import org.lungbench.estimation.Evaluation;
import org.lungbench.estimation.Misfit;

/**
 * Looks for a smooth trend in residuals whose noise is unknown, by the F test of added terms. A spectrum has too few
 * values for the likeness of neighbours to be significant, however plain its trend is.
 */
final class TrendCheck {
    /** Noise shows such a trend in this part of all fits, as in the other tests of {@link Misfit}. */
    private static final double RARE = 1e-4;

    /** A column is left out if the earlier ones make up all but this part of it. */
    private static final double REDUNDANT = 1e-6;

    private TrendCheck() {}

    /** Returns a misfit that is patterned if some smooth courses explain more of the residuals than chance would. */
    static Misfit judge(Misfit plain, Evaluation evaluation, List<Signal> trends) {
        if (trends.isEmpty() || !plain.isNoise()) {
            return plain;
        }
        List<Signal> basis = new ArrayList<>();
        double ofModel = remainder(evaluation.residuals(), basis, evaluation.jacobian());
        int fitted = basis.size();
        double left = remainder(evaluation.residuals(), basis, trends);
        int added = basis.size() - fitted;
        int freedom = evaluation.residuals().size() - basis.size();
        // The noise has a floor, so residuals far below it are only the rounding of exact data.
        if (added < 1 || freedom < 1 || plain.reducedChiSquare() < FitProblem.NEGLIGIBLE_CHI_SQUARE) {
            return plain;
        }
        double ratio = (ofModel - left) / added / (left / freedom + Double.MIN_NORMAL);
        if (!(ratio > new FDistribution(added, freedom).inverseCumulativeProbability(1 - RARE))) {
            return plain;
        }
        // The trend is as large as the residuals, and holds only as many independent values as it has terms.
        return new Misfit(plain.reducedChiSquare(), false, true, Math.sqrt((double) (added + freedom) / added));
    }

    /** Adds columns to an orthonormal basis, and returns the sum of the squares that it leaves of the residuals. */
    private static double remainder(Signal residuals, List<Signal> basis, List<Signal> columns) {
        for (Signal column : columns) {
            Signal own = without(column, basis);
            double length = Math.sqrt(own.dot(own));
            if (length > REDUNDANT * Math.sqrt(column.dot(column))) {
                basis.add(own.map(value -> value / length));
            }
        }
        Signal left = without(residuals, basis);
        return left.dot(left);
    }

    private static Signal without(Signal signal, List<Signal> basis) {
        Signal left = signal;
        for (Signal each : basis) {
            Signal before = left;
            double share = each.dot(before);
            left = Signal.generate(signal.size(), i -> before.get(i) - share * each.get(i));
        }
        return left;
    }
}
