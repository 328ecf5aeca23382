package org.lungbench.lungs.internal.elements;

import java.util.List;
import java.util.function.UnaryOperator;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.network.Branch;

/**
 * Flow = drop × control, where the control pressure stands for a conductance. Netlists hold a moving valve this way.
 */
public final class ControlledConductance implements ElementType {
    @Override
    public List<String> terminals() {
        return List.of("from", "to", "control");
    }

    @Override
    public List<Branch> branches(List<String> nodes, UnaryOperator<String> inner, Settings values) {
        return List.of(new Branch.Governed(
                nodes.get(0),
                nodes.get(1),
                (drop, flow, control, time) -> drop * control - flow,
                List.of(nodes.get(2), Branch.ATMOSPHERE)));
    }
}
