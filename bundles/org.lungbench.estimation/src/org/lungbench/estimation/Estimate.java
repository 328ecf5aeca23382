package org.lungbench.estimation;

import org.lungbench.core.recording.Signal;

/**
 * Where an estimator ended.
 *
 * @param point the coordinate of each variable
 * @param evaluation the problem at that point, without any priors
 * @param converged whether no further step would lower the cost noticeably
 * @param evaluations how often the model was run
 * @param priorSd for each variable, the SD of a Gaussian prior about coordinate 0, or infinity for none
 * @since 1.0
 */
public record Estimate(Signal point, Evaluation evaluation, boolean converged, int evaluations, Signal priorSd) {
    /** Returns what was minimised: chi-square, with the terms of the priors. */
    public double cost() {
        Signal pulls = Signal.generate(point.size(), k -> point.get(k) / priorSd.get(k));
        return evaluation.chiSquare() + pulls.dot(pulls);
    }
}
