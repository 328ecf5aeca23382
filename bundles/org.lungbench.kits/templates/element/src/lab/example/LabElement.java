package lab.example;

import java.util.List;
import java.util.function.UnaryOperator;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Law;

/** A resistor whose drop is R·Q·(1 + (Q/Q₂)²). */
public final class LabElement implements ElementType {
    private static final Setting<Double> RESISTANCE =
            Setting.number("resistance", Unit.RESISTANCE, 100, 1e-3, 1e8, "Resistance at low flow");
    private static final Setting<Double> DOUBLING =
            Setting.number("doubling", Unit.FLOW, 1, 1e-6, 100, "Flow at which it has doubled");

    @Override
    public List<Setting<?>> settings() {
        return List.of(RESISTANCE, DOUBLING);
    }

    @Override
    public List<Branch> branches(List<String> nodes, UnaryOperator<String> inner, Settings settings) {
        double resistance = settings.get(RESISTANCE);
        double doubling = settings.get(DOUBLING);
        // A law is zero where the drop, in Pa, fits the flow, in L/s.
        Law law = (drop, flow, sensed, time) -> drop - resistance * flow * (1 + Math.pow(flow / doubling, 2));
        return List.of(new Branch.Governed(nodes.get(0), nodes.get(1), law));
    }
}
