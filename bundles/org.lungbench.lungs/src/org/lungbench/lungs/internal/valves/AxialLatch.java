package org.lungbench.lungs.internal.valves;

import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.Valve;

/** A plate moves along the axis onto the end of the tube, so the open rim shrinks in proportion to its travel. */
public final class AxialLatch implements Valve {
    @Override
    public DoubleUnaryOperator geometry(Settings settings) {
        return travel -> 1 - travel;
    }
}
