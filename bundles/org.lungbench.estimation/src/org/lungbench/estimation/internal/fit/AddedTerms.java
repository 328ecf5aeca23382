package org.lungbench.estimation.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.FDistribution;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.estimation.Covariance;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Evaluation;
import org.lungbench.estimation.Misfit;

/** Asks whether a fit would be clearly better with terms that it did not have. */
final class AddedTerms {

    /** With three times that are right, the chi-square falls by more than this in one of 10,000 fits. */
    private static final double SIGNIFICANT_FALL = 21.1;

    /** A model that misses the data is blamed on the timing only if that explains this part of the excess. */
    private static final double MAIN_PART = 0.5;

    /** Noise shows such a trend in this part of all fits, as in the other tests of {@link Misfit}. */
    private static final double RARE = 1e-4;

    private AddedTerms() {}

    /**
     * Returns the times that were not fitted, if the data contradict them (Rao's score test). A timing that is off by a
     * part of a sample is too small to be read off the recording, and still biases a lung.
     */
    static List<String> contradictedTimes(FitProblem problem, Estimate estimate, Misfit misfit)
            throws LungbenchException {
        List<String> names = problem.observation().timing().stream()
                .filter(name -> !problem.unknowns().names().contains(name))
                .toList();
        if (names.isEmpty()) {
            return names;
        }
        Signal residuals = estimate.evaluation().residuals();
        List<Signal> jacobian = new ArrayList<>(estimate.evaluation().jacobian());
        int fitted = jacobian.size();
        jacobian.addAll(problem.slopes(estimate.point().toArray(), names));
        double[] pulls = new Evaluation(residuals, jacobian).gradient();
        Arrays.fill(pulls, 0, fitted, 0);
        double fall = Math.pow(Covariance.of(jacobian).sd(pulls), 2);
        double excess = residuals.dot(residuals) - (residuals.size() - fitted);
        return fall > SIGNIFICANT_FALL && (misfit.isNoise() || fall > MAIN_PART * excess) ? names : List.of();
    }

    /**
     * Returns a misfit that is patterned if some smooth courses explain more of the residuals than chance would (F
     * test). A spectrum has too few values for the likeness of neighbours to be significant, however plain its trend.
     */
    static Misfit withTrends(Misfit plain, Evaluation evaluation, List<Signal> trends) {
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
