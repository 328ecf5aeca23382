package org.lungbench.lungs.internal.valves;

import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.Valve;

/** A blade with a straight edge slides across the tube, and leaves a segment of the circle open. */
public final class Shutter implements Valve {
    @Override
    public DoubleUnaryOperator geometry(Settings settings) {
        return travel -> segment(2 * travel - 1);
    }

    /** The part of a unit circle that lies beyond a chord at a distance from its centre. */
    static double segment(double distance) {
        return (Math.acos(distance) - distance * Math.sqrt(1 - distance * distance)) / Math.PI;
    }
}
