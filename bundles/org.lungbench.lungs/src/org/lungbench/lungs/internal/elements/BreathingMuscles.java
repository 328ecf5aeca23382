package org.lungbench.lungs.internal.elements;

import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.network.Branch;

/** The pressure source that protocols drive. */
public final class BreathingMuscles extends SingleBranch {
    @Override
    Branch branch(String from, String to, Settings values) {
        return new Branch.Muscle(from, to);
    }
}
