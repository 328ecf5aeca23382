package org.lungbench.lungs.internal.elements;

import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Impedance;

/** Z = (G − iH)/ω^α, with α = (2/π)·atan(H/G) and ω in rad/s. It has no equation in time. */
public final class ConstantPhaseTissue extends SingleBranch {
    private static final Setting<Double> DAMPING = Values.required("damping", Unit.ELASTANCE, "Tissue damping G");
    private static final Setting<Double> ELASTANCE = Values.required("elastance", Unit.ELASTANCE, "Tissue elastance H");

    public ConstantPhaseTissue() {
        super(DAMPING, ELASTANCE);
    }

    @Override
    Branch branch(String from, String to, Settings values) {
        double damping = values.get(DAMPING);
        double elastance = values.get(ELASTANCE);
        return new Branch.FrequencyOnly(from, to, hertz -> {
            double scale = Math.pow(2 * Math.PI * hertz, -2 / Math.PI * Math.atan2(elastance, damping));
            return new Impedance(damping * scale, -elastance * scale);
        });
    }
}
