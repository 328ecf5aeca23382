package org.lungbench.estimation.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.estimation.Covariance;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Evaluation;
import org.lungbench.estimation.Misfit;

/**
 * Asks whether a fit would be clearly better if the timing that it took from the settings were free (Rao's score
 * test). A timing that is off by a part of a sample is too small to be read off the recording, and still biases a lung.
 */
final class TimingCheck {

    /** With three times that are right, the chi-square falls by more than this in one of 10,000 fits. */
    private static final double SIGNIFICANT_FALL = 21.1;

    /** A model that misses the data is blamed on the timing only if that explains this part of the excess. */
    private static final double MAIN_PART = 0.5;

    private TimingCheck() {}

    /** Returns the times that were not fitted, if the data contradict them. */
    static List<String> contradicted(FitProblem problem, Estimate estimate, Misfit misfit) throws LungbenchException {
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
}
