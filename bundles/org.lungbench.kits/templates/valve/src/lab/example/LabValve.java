package lab.example;

import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.Valve;

/** An iris diaphragm: its opening's radius shrinks in step with the travel. */
public final class LabValve implements Valve {
    /** Returns the open part of the tube against travel, from 0 (open) to 1 (shut). */
    @Override
    public DoubleUnaryOperator geometry(Settings settings) {
        return travel -> (1 - travel) * (1 - travel);
    }
}
