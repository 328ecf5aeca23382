package org.lungbench.mechanics.internal;

import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * The signals of one breath, or of a part of it.
 *
 * @param pressure in Pa, moved by any delay so that it belongs to the flow
 * @param flow in L/s, without its offset
 * @param volume in L, from 0 at the first sample
 */
public record BreathSignals(Signal pressure, Signal flow, Signal volume) {
    /** Takes a span of a recording. */
    public static BreathSignals of(Signal pressure, Breathing breathing, Span span) {
        Signal flow = breathing.flow(span);
        return new BreathSignals(pressure.slice(span), flow, flow.integral(breathing.rate()));
    }

    public int size() {
        return flow.size();
    }
}
