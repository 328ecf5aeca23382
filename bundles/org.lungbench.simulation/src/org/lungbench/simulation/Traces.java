package org.lungbench.simulation;

import java.util.List;
import org.lungbench.core.recording.Signal;

/**
 * The pressure and flow at the mouth in a run without noise, with their derivatives along some directions.
 *
 * @param times in s
 * @param pressure the pressure in Pa, then its derivative along each direction
 * @param flow the flow in L/s, then its derivative along each direction
 * @since 1.0
 */
public record Traces(Signal times, List<Signal> pressure, List<Signal> flow) {
    /** Copies the lists. */
    public Traces {
        pressure = List.copyOf(pressure);
        flow = List.copyOf(flow);
    }
}
