package org.lungbench.simulation;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Settings;

/**
 * What is done to a lung: the apparatus at its mouth, the effort of its muscles, and for how long. Contributed to
 * {@code org.lungbench.simulation.protocols}. One instance serves all threads.
 *
 * @since 1.0
 */
public interface Protocol extends Configurable {
    /** The extension point. */
    ExtensionPoint<Protocol> POINT =
            new ExtensionPoint<>("org.lungbench.simulation.protocols", "protocol", Protocol.class);

    /**
     * Sets up the bench.
     *
     * @throws UsageException if the settings contradict each other
     */
    void arrange(Settings settings, Bench bench) throws LungbenchException;

    /** Returns the default sampling rate in Hz. */
    default double rate() {
        return 1000;
    }
}
