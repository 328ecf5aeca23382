package org.lungbench.estimation.internal.fit;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.FDistribution;
import org.lungbench.core.recording.Signal;
import org.lungbench.estimation.Covariance;
import org.lungbench.estimation.Evaluation;
import org.lungbench.estimation.Misfit;

/**
 * Looks for a smooth trend in residuals whose noise is unknown, by the F test of added terms. A spectrum has too few
 * values for the likeness of neighbours to be significant, however plain its trend is.
 */
final class TrendCheck {
    /** Noise shows such a trend in this part of all fits, as in the other tests of {@link Misfit}. */
    private static final double RARE = 1e-4;

    private TrendCheck() {}

    /** Returns a misfit that is patterned if some smooth courses explain more of the residuals than chance would. */
    static Misfit judge(Misfit plain, Evaluation evaluation, List<Signal> trends) {
        if (trends.isEmpty() || !plain.isNoise()) {
            return plain;
        }
        Evaluation wider = new Evaluation(
                evaluation.residuals(),
                Stream.concat(evaluation.jacobian().stream(), trends.stream()).toList());
        Covariance ofModel = Covariance.of(evaluation.jacobian());
        Covariance ofBoth = Covariance.of(wider.jacobian());
        int added = ofBoth.rank() - ofModel.rank();
        int freedom = evaluation.residuals().size() - ofBoth.rank();
        // The noise has a floor, so residuals far below it are only the rounding of exact data.
        if (added < 1 || freedom < 1 || plain.reducedChiSquare() < FitProblem.NEGLIGIBLE_CHI_SQUARE) {
            return plain;
        }
        double left = remainder(wider, ofBoth);
        double ratio = (remainder(evaluation, ofModel) - left) / added / (left / freedom + Double.MIN_NORMAL);
        if (!(ratio > new FDistribution(added, freedom).inverseCumulativeProbability(1 - RARE))) {
            return plain;
        }
        // The trend is as large as the residuals, and holds only as many independent values as it has terms.
        return new Misfit(plain.reducedChiSquare(), false, true, Math.sqrt((double) (added + freedom) / added));
    }

    /** Returns the sum of the squares that the best combination of the columns leaves of the residuals. */
    private static double remainder(Evaluation evaluation, Covariance covariance) {
        return Math.max(0, evaluation.chiSquare() - Math.pow(covariance.sd(evaluation.gradient()), 2));
    }
}
