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
record BreathSignals(Signal pressure, Signal flow, Signal volume) {
    /** Takes a span of a recording whose flow is recorded so many samples later than the pressure. */
    static BreathSignals of(Signal pressure, Breathing breathing, Span span, double delay) {
        Signal flow = breathing.flow(span);
        return new BreathSignals(
                delay == 0
                        ? pressure.slice(span.from(), span.to())
                        : Signal.generate(span.length(), i -> pressure.interpolate(span.from() + i - delay)),
                flow,
                flow.integral(breathing.rate()));
    }

    int size() {
        return flow.size();
    }
}
