package org.lungbench.simulation;

import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Settings;

/**
 * An interrupter valve. Contributed to {@code org.lungbench.simulation.valves}. One instance serves all threads.
 *
 * <p>Its resistance is that of the open valve over the square of the open area (Jabłoński and Mroczka 2007, eq. 2). It
 * reopens by the same motion, played backwards.
 *
 * @since 1.0
 */
public interface Valve extends Configurable {
    /** The extension point. */
    ExtensionPoint<Valve> POINT = new ExtensionPoint<>("org.lungbench.simulation.valves", "valve", Valve.class);

    /**
     * Returns the open area, as a part of the tube's, against travel from 0 (open) to 1 (shut).
     *
     * @throws UsageException if the settings contradict each other
     */
    DoubleUnaryOperator geometry(Settings settings) throws UsageException;

    /**
     * Returns the travel against the part of the closing time that has passed. The default is a constant speed.
     *
     * @throws UsageException if the settings contradict each other
     */
    default DoubleUnaryOperator motion(Settings settings) throws UsageException {
        return DoubleUnaryOperator.identity();
    }
}
