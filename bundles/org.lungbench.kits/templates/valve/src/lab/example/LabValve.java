package lab.example;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Valve;

/** An iris diaphragm: its opening's radius shrinks in step with the travel of its blades in the tube. */
public final class LabValve implements Valve {
    private static final Setting<Double> ENTERS =
            Setting.number("blades_enter", Unit.FRACTION, 0, 0, 1, "The travel at which the blades enter the tube");
    private static final Setting<Double> MEETS =
            Setting.number("blades_meet", Unit.FRACTION, 1, 0, 1, "The travel at which the blades meet");

    @Override
    public List<Setting<?>> settings() {
        return List.of(ENTERS, MEETS);
    }

    /** Returns the open part of the tube against travel, from 0 (open) to 1 (shut). */
    @Override
    public DoubleUnaryOperator geometry(Settings settings) throws UsageException {
        double enters = settings.get(ENTERS);
        double meets = settings.get(MEETS);
        // Each setting is in its range by now. Only the valve knows whether they suit each other.
        if (meets <= enters) {
            throw new UsageException("the blades must enter the tube before they meet");
        }
        return whole -> {
            double travel = Math.max(0, Math.min(1, (whole - enters) / (meets - enters)));
            return (1 - travel) * (1 - travel);
        };
    }
}
