package org.lungbench.occlusion;

import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Settings;

/**
 * A way to read the pressure step of an occlusion. Contributed to {@code org.lungbench.occlusion.algorithms}, and
 * chosen by the setting {@code algorithm}. One instance serves all threads.
 *
 * @since 1.1
 */
public interface RintAlgorithm extends Configurable {
    /** The extension point. */
    ExtensionPoint<RintAlgorithm> POINT =
            new ExtensionPoint<>("org.lungbench.occlusion.algorithms", "algorithm", RintAlgorithm.class);

    /**
     * Reads one occlusion that has passed the {@link Screening}.
     *
     * @param settings values for those that {@link #settings()} declares
     * @throws Rejection if this algorithm cannot read it, as when the closure is too short
     */
    StepReading read(Occlusion occlusion, OcclusionSignals signals, Settings settings) throws Rejection;

    /**
     * Checks its settings, once for each recording.
     *
     * @throws UsageException if they contradict each other
     */
    default void check(Settings settings) throws UsageException {
        // By default, every combination of values will do.
    }
}
