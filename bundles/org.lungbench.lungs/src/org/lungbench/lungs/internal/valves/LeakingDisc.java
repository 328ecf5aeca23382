package org.lungbench.lungs.internal.valves;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Valve;

/** A rotating disc that does not seal. */
public final class LeakingDisc implements Valve {
    private static final Setting<Double> GAP =
            Setting.number("leak_area", Unit.FRACTION, 0.06, 0, 1, "leak: the part of the tube that stays open");

    @Override
    public List<Setting<?>> settings() {
        return List.of(GAP);
    }

    @Override
    public DoubleUnaryOperator geometry(Settings settings) {
        double gap = settings.get(GAP);
        return travel -> gap + (1 - gap) * RotatingDisc.area(travel);
    }
}
