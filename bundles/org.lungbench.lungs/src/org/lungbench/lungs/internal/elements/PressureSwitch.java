package org.lungbench.lungs.internal.elements;

import java.util.List;
import java.util.function.UnaryOperator;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.network.Branch;

/** SPICE's voltage-controlled switch. */
public final class PressureSwitch implements ElementType {
    private static final Setting<Double> ON =
            Setting.number("on", Unit.RESISTANCE, 1, 1e-12, SingleBranch.HUGE, "Resistance when on");
    private static final Setting<Double> OFF =
            Setting.number("off", Unit.RESISTANCE, 1e12, 1e-12, SingleBranch.HUGE, "Resistance when off");
    private static final Setting<Double> THRESHOLD = Setting.number(
            "threshold", Unit.PRESSURE, 0, -SingleBranch.HUGE, SingleBranch.HUGE, "Control pressure at which it turns");
    private static final Setting<Double> HYSTERESIS =
            Setting.number("hysteresis", Unit.PRESSURE, 0, 0, SingleBranch.HUGE, "How far past the threshold it turns");

    @Override
    public List<Setting<?>> settings() {
        return List.of(ON, OFF, THRESHOLD, HYSTERESIS);
    }

    @Override
    public List<String> terminals() {
        return List.of("from", "to", "control", "reference");
    }

    @Override
    public List<Branch> branches(List<String> nodes, UnaryOperator<String> inner, Settings values) {
        return List.of(new Branch.Switch(
                nodes.get(0),
                nodes.get(1),
                List.copyOf(nodes.subList(2, 4)),
                values.get(ON),
                values.get(OFF),
                values.get(THRESHOLD),
                values.get(HYSTERESIS)));
    }
}
