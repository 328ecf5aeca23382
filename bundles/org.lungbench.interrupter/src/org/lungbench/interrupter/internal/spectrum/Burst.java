package org.lungbench.interrupter.internal.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.occlusion.OcclusionSignals;

/**
 * A series of short closures with free breathing on either side, ready for Fourier sums. The lung starts and ends at
 * rest, so the transforms of pressure and flow over the whole series have the impedance as their ratio. Taking the
 * changes from sample to sample, under a window that is flat over the series, removes the breathing.
 *
 * @param span its samples
 * @param pressure the windowed changes of pressure
 * @param flow those of the flow
 * @param weight the sum of the squares of the window, which scales the noise
 */
record Burst(Span span, Signal pressure, Signal flow, double weight) {

    /** The window rises over this time, in s, and is flat from this time before the first closure. */
    private static final double RISE = 0.06;

    private static final double LEAD = 0.01;

    /** The ringing dies within this time after the last closure, and the window then falls. */
    private static final double TAIL = 0.06;

    /** Gathers closures whose windows would overlap into series. */
    static List<Span> series(List<Span> closures, double rate) {
        List<Span> series = new ArrayList<>();
        for (Span closure : closures) {
            boolean joins = !series.isEmpty()
                    && closure.from() - series.get(series.size() - 1).to() < (TAIL + RISE + LEAD) * rate;
            series.add(joins ? new Span(series.remove(series.size() - 1).from(), closure.to()) : closure);
        }
        return series;
    }

    /** Cuts out a series, unless the recording ends, has a gap or is clipped within its window. */
    static Optional<Burst> of(Recording recording, OcclusionSignals signals, Span series) {
        double rate = signals.rate();
        Span span = new Span(series.from() - (int) ((LEAD + RISE) * rate), series.to() + (int) ((TAIL + RISE) * rate));
        if (span.from() < 0 || span.to() >= recording.size() || recording.isClipped(span)) {
            return Optional.empty();
        }
        Signal window = Signal.generate(
                span.length(),
                i -> Math.pow(
                        Math.sin(Math.PI / 2 * Math.min(1, Math.min(i + 0.5, span.length() - i - 0.5) / (RISE * rate))),
                        2));
        Burst burst = new Burst(
                span,
                changes(signals.pressure().signal(), span, window),
                changes(signals.flow().signal(), span, window),
                window.dot(window));
        return Optional.of(burst).filter(each -> Double.isFinite(each.pressure.dot(each.flow)));
    }

    private static Signal changes(Signal signal, Span span, Signal window) {
        return Signal.generate(
                span.length(), i -> window.get(i) * (signal.get(span.from() + i + 1) - signal.get(span.from() + i)));
    }
}
