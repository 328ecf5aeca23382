package org.lungbench.lungs.internal.valves;

import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.Valve;

/** A disc turns a quarter turn about a diameter of the tube: eq. 2 of the paper. */
public final class RotatingDisc implements Valve {
    static double area(double travel) {
        return 1 - Math.sin(Math.PI / 2 * travel);
    }

    @Override
    public DoubleUnaryOperator geometry(Settings settings) {
        return RotatingDisc::area;
    }
}
