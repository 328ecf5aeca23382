package org.lungbench.estimation;

import java.util.List;
import org.lungbench.core.recording.Signal;

/**
 * A model at one point.
 *
 * @param residuals model less data, each over the SD of its noise
 * @param jacobian for each variable, the slopes of the residuals against its coordinate
 * @since 1.0
 */
public record Evaluation(Signal residuals, List<Signal> jacobian) {
    /** Copies the list. */
    public Evaluation {
        jacobian = List.copyOf(jacobian);
    }

    /**
     * Returns Jᵀr, half the gradient of the chi-square. The covariance times this is how far the minimum lies behind.
     *
     * @since 1.2
     */
    public double[] gradient() {
        return jacobian.stream().mapToDouble(residuals::dot).toArray();
    }

    /** Returns the sum of the squared residuals. */
    public double chiSquare() {
        return residuals.dot(residuals);
    }
}
