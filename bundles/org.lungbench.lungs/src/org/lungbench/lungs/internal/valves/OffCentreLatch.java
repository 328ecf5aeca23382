package org.lungbench.lungs.internal.valves;

import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.Valve;

/** A disc as wide as the tube swings in from the side, and leaves a crescent open. */
public final class OffCentreLatch implements Valve {
    @Override
    public DoubleUnaryOperator geometry(Settings settings) {
        return travel -> 1 - 2 * Shutter.segment(1 - travel);
    }
}
