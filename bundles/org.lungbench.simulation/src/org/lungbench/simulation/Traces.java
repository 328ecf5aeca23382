package org.lungbench.simulation;

import java.util.List;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * The pressure and flow at the mouth in a run without noise, with their derivatives by some parameters.
 *
 * @param times in s
 * @param pressure the pressure in Pa, then its derivative by each parameter
 * @param flow the flow in L/s, then its derivative by each parameter
 * @param occluded the samples from the start of each closing to the end of its reopening, both included
 * @since 1.0
 */
public record Traces(Signal times, List<Signal> pressure, List<Signal> flow, List<Span> occluded) {
    /** Copies the lists. */
    public Traces {
        pressure = List.copyOf(pressure);
        flow = List.copyOf(flow);
        occluded = List.copyOf(occluded);
    }
}
