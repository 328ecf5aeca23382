package org.lungbench.lungs.internal.elements;

import static org.lungbench.lungs.internal.elements.SingleBranch.COMPLIANCE;
import static org.lungbench.lungs.internal.elements.SingleBranch.INITIAL_PRESSURE;
import static org.lungbench.lungs.internal.elements.SingleBranch.RESISTANCE;

import java.util.List;
import java.util.function.UnaryOperator;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.network.Branch;

/** A Kelvin body: a static compliance, and a stress that builds up with flow and relaxes with a time constant. */
public final class ViscoelasticTissue implements ElementType {
    private static final Setting<Double> RELAXATION =
            Setting.number("time_constant", Unit.TIME, Double.NaN, 1e-9, 1e6, "Time constant of stress relaxation");

    @Override
    public List<Setting<?>> settings() {
        return List.of(COMPLIANCE, RESISTANCE, RELAXATION, INITIAL_PRESSURE);
    }

    @Override
    public List<Branch> branches(List<String> nodes, UnaryOperator<String> inner, Settings values) {
        String middle = inner.apply("static");
        double resistance = values.get(RESISTANCE);
        return List.of(
                new Branch.Resistance(nodes.get(0), middle, resistance),
                new Branch.Compliance(
                        nodes.get(0), middle, resistance == 0 ? 0 : values.get(RELAXATION) / resistance, 0),
                new Branch.Compliance(middle, nodes.get(1), values.get(COMPLIANCE), values.get(INITIAL_PRESSURE)));
    }
}
