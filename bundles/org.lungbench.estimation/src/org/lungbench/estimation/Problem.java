package org.lungbench.estimation;

import java.util.List;
import org.lungbench.core.LungbenchException;

/**
 * A least-squares problem, as estimators see it. It must be safe to evaluate on several threads.
 *
 * @since 1.0
 */
public interface Problem {
    /** Returns the unknowns. */
    List<Variable> variables();

    /**
     * Evaluates the model at a point, which has one coordinate for each variable.
     *
     * @throws LungbenchException if the model cannot be run there; an estimator should step back
     */
    Evaluation evaluate(double[] point) throws LungbenchException;

    /** Tells whether residuals are nothing but noise, so that no better minimum need be sought. */
    default boolean isExplained(Evaluation evaluation) {
        return false;
    }
}
