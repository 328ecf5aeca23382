package org.lungbench.estimation.internal.fit;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.LeastSquares;
import org.lungbench.estimation.Problem;
import org.lungbench.estimation.Variable;

/** Finds where the cost, minimised over all other variables, rises by the 95 % point of chi-square. */
record Profile(Problem problem, Estimate best, double quantile) {
    private static final int MOST_ROUNDS = 14;
    private static final int RUNS = 40;
    private static final double CLOSE = 0.01;

    /** Returns the coordinate on one side (-1 or 1), or NaN if the cost stays lower all the way to the bound. */
    double limit(int variable, int side, double sd) throws LungbenchException {
        Variable bounds = problem.variables().get(variable);
        double centre = best.point().get(variable);
        double near = 0;
        double nearHeight = 0;
        double far = Double.NaN;
        double farHeight = Double.NaN;
        double distance = Math.min(1, quantile * sd);
        Signal from = best.point();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double x = bounds.clamp(centre + side * distance);
            double[] start = from.toArray();
            start[variable] = x;
            Estimate held =
                    new LeastSquares(problem, best.priorSd(), RUNS).from(Signal.of(start), variable, Progress.NONE);
            // The square root of the rise is nearly linear in the distance.
            double height = Math.sqrt(Math.max(0, held.cost() - best.cost()));
            distance = Math.abs(x - centre);
            if (Math.abs(height - quantile) < CLOSE * quantile) {
                return centre + side * distance * quantile / height;
            }
            if (height > quantile) {
                far = distance;
                farHeight = height;
            } else if (x == (side < 0 ? bounds.lowest() : bounds.highest())) {
                return Double.NaN;
            } else {
                near = distance;
                nearHeight = height;
                from = held.point();
            }
            distance = Double.isNaN(far)
                    ? Math.min(distance + 2, distance * Math.min(3, 1.02 * quantile / height))
                    : near + (far - near) * Math.max(0.1, (quantile - nearHeight) / (farHeight - nearHeight));
        }
        return Double.isNaN(far) ? Double.NaN : centre + side * distance;
    }
}
