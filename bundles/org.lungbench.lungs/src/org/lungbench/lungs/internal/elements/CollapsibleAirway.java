package org.lungbench.lungs.internal.elements;

import static org.lungbench.lungs.internal.elements.SingleBranch.HUGE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.network.Branch;

/**
 * An airway that narrows as the pressure outside it rises.
 *
 * <p>Its local resistance goes as 1/α². Integrated along it, R·Q = ∫α² dP between the transmural pressures at its ends.
 * That integral is bounded however low the pressure downstream falls, so the flow is limited. Half of its volume sits
 * at each end: the downstream half fills during an occlusion, and empties as a spike on reopening.
 */
public final class CollapsibleAirway implements ElementType {
    private static final Setting<Double> RESISTANCE =
            Setting.number("resistance", Unit.RESISTANCE, Double.NaN, 1e-6, HUGE, "Resistance when fully distended");
    private static final Setting<Double> VOLUME =
            Setting.number("volume", Unit.VOLUME, Double.NaN, 1e-9, 100, "Volume when fully distended");
    private static final Setting<Integer> GENERATION =
            Setting.integer("generation", 8, 0, TubeLaw.LAST, "The generation whose tube law it follows");
    private static final Setting<Double> WALL = Setting.number(
            "wall_resistance", Unit.RESISTANCE, 20, 1e-3, HUGE, "Viscous resistance of the wall at each end");
    private static final Setting<Double> INITIAL =
            Setting.number("initial", Unit.PRESSURE, 0, -1e5, 1e5, "Transmural pressure at time 0");
    /** A trace of plain compliance, as a part of the tube's own at rest, keeps a shut or full tube solvable. */
    private static final double TRACE = 1e-3;

    @Override
    public List<Setting<?>> settings() {
        return List.of(RESISTANCE, VOLUME, GENERATION, WALL, INITIAL);
    }

    @Override
    public List<String> terminals() {
        return List.of("from", "to", "outside");
    }

    @Override
    public List<Branch> branches(List<String> nodes, UnaryOperator<String> inner, Settings values) {
        TubeLaw tube = TubeLaw.of(values.get(GENERATION));
        double resistance = values.get(RESISTANCE);
        double viscosity = values.get(WALL);
        String outside = nodes.get(2);
        List<Branch> branches = new ArrayList<>();
        branches.add(new Branch.Governed(
                nodes.get(0),
                nodes.get(1),
                (drop, flow, downstream, time) -> tube.conductanceIntegral(downstream + drop)
                        - tube.conductanceIntegral(downstream)
                        - resistance * flow,
                List.of(nodes.get(1), outside)));
        // A linear compliance counts the volume of each end, and a law in series makes the pressure follow the tube
        // law.
        DoubleUnaryOperator counted = pressure -> (tube.area(pressure) - tube.rest()) / tube.slope() + TRACE * pressure;
        for (int end = 0; end < 2; end++) {
            String wall = inner.apply("wall" + end);
            branches.add(new Branch.Governed(
                    nodes.get(end),
                    wall,
                    (drop, flow, volume, time) -> counted.applyAsDouble(volume + drop - viscosity * flow) - volume,
                    List.of(wall, outside)));
            branches.add(new Branch.Compliance(
                    wall, outside, values.get(VOLUME) / 2 * tube.slope(), counted.applyAsDouble(values.get(INITIAL))));
        }
        return branches;
    }
}
