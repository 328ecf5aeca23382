package org.lungbench.estimation;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Settings;

/**
 * A way to find the minimum of a problem. Contributed to {@code org.lungbench.estimation.estimators}. One instance
 * serves all threads. The platform works out the uncertainty from where it ends.
 *
 * @since 1.0
 */
public interface Estimator extends Configurable {
    /** The extension point. */
    ExtensionPoint<Estimator> POINT =
            new ExtensionPoint<>("org.lungbench.estimation.estimators", "estimator", Estimator.class);

    /**
     * Searches from coordinate 0, within the variables' bounds.
     *
     * @param settings its own, and also {@code seed} and {@code threads}
     * @throws LungbenchException if the model cannot be run at the start
     */
    Estimate estimate(Problem problem, Settings settings, Progress progress) throws LungbenchException;
}
