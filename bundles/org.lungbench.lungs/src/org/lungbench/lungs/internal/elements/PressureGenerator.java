package org.lungbench.lungs.internal.elements;

import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.network.Branch;

/** Holds the pressure of its first node over its second to a waveform. */
public final class PressureGenerator extends SingleBranch {
    public PressureGenerator() {
        super(Values.WAVEFORM);
    }

    @Override
    Branch branch(String from, String to, Settings values) throws UsageException {
        return new Branch.PressureSource(from, to, Values.waveform(values));
    }
}
