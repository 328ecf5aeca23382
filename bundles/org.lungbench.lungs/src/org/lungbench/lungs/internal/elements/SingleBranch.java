package org.lungbench.lungs.internal.elements;

import java.util.List;
import java.util.function.UnaryOperator;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.network.Branch;

/** An element that is one branch between its two terminals. */
abstract class SingleBranch implements ElementType {
    private final List<Setting<?>> settings;

    SingleBranch(Setting<?>... settings) {
        this.settings = List.of(settings);
    }

    @Override
    public final List<Setting<?>> settings() {
        return settings;
    }

    @Override
    public final List<Branch> branches(List<String> nodes, UnaryOperator<String> inner, Settings values)
            throws UsageException {
        return List.of(branch(nodes.get(0), nodes.get(1), values));
    }

    abstract Branch branch(String from, String to, Settings values) throws UsageException;
}
