package org.lungbench.estimation.internal;

import java.util.List;
import org.lungbench.core.recording.Signal;
import org.lungbench.estimation.Evaluation;

/** Half the gradient of the chi-square, Jᵀr. The covariance times this is how far the residuals r move the minimum. */
final class Gradient {
    private Gradient() {}

    static double[] of(List<Signal> jacobian, Signal residuals) {
        return jacobian.stream().mapToDouble(residuals::dot).toArray();
    }

    static double[] of(Evaluation evaluation) {
        return of(evaluation.jacobian(), evaluation.residuals());
    }
}
