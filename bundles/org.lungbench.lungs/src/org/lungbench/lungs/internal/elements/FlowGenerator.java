package org.lungbench.lungs.internal.elements;

import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.network.Branch;

/** Pumps a waveform from its first node to its second. */
public final class FlowGenerator extends SingleBranch {
    public FlowGenerator() {
        super(Values.WAVEFORM);
    }

    @Override
    Branch branch(String from, String to, Settings values) throws UsageException {
        return new Branch.FlowSource(from, to, Values.waveform(values));
    }
}
