package org.lungbench.occlusion;

import java.util.List;
import org.lungbench.core.recording.Signal;

/**
 * Tells a ventilator's ordinary pauses from occlusions. On a ventilator, a stop of the flow is an occlusion only if it
 * is made for the purpose: abrupt, finely sampled, and either followed by the same flow or a small part of the time.
 */
final class VentilatorPauses {
    /** An inspiration with more pressure than this, in Pa, is driven by a ventilator. */
    private static final double DRIVEN = 200;

    /** There is a PEEP if the pressure lies under half of that for less than this part of the time. */
    private static final double LOW = 0.1;

    /** The flow after a stop is the mean over this time, in s, which starts half as long after it. */
    private static final double AFTER = 0.06;

    /** A valve made for interruption closes within this time, in s. */
    private static final double ABRUPT = 0.035;

    /** Pauses that take more than this part of the time are the ventilator's pattern of breathing. */
    private static final double PATTERN = 0.06;

    private VentilatorPauses() {}

    /** Returns those of some stops, which are in order, that are ordinary pauses. */
    static List<Occlusion> among(List<Occlusion> stops, OcclusionSignals signals) {
        boolean positive = !stops.isEmpty() && signals.coarsePressure().signal().quantile(LOW) > DRIVEN / 2;
        List<Occlusion> driven = stops.stream()
                .filter(each -> each.isExpiratory() && meetsFlow(each)
                        ? positive || isPushedOpen(each, signals)
                        : each.before().pressure() > DRIVEN)
                .toList();
        List<Occlusion> turning =
                driven.stream().filter(each -> !resumes(each, signals)).toList();
        boolean pattern = turning.size() > 1
                && Signal.medianOf(turning, each -> each.end() - each.start()) > PATTERN * spacing(turning);
        return driven.stream()
                .filter(each -> signals.isCoarse()
                        || !meetsFlow(each)
                        || each.shut() - each.start() > ABRUPT
                        || pattern && !resumes(each, signals))
                .toList();
    }

    private static double spacing(List<Occlusion> stops) {
        Signal starts = Signal.of(stops, Occlusion::start);
        return Signal.generate(stops.size() - 1, i -> starts.get(i + 1) - starts.get(i))
                .median();
    }

    /** Tells whether the flow takes up its direction again, with at least a quarter of its size. */
    static boolean resumes(Occlusion stop, OcclusionSignals signals) {
        return stop.reopens()
                && meetsFlow(stop)
                && flowAfter(stop, signals) / stop.before().flow() > 1.0 / 4;
    }

    private static double flowAfter(Occlusion stop, OcclusionSignals signals) {
        return signals.flow().mean(stop.end() + AFTER, AFTER) - stop.closedFlow();
    }

    /** Tells whether a stop ends with an inspiration that the pressure drives. */
    private static boolean isPushedOpen(Occlusion stop, OcclusionSignals signals) {
        return stop.reopens()
                && flowAfter(stop, signals) > 0
                && signals.pressure().mean(stop.end() + AFTER, AFTER) > signals.pressureBeforeReopening(stop);
    }

    private static boolean meetsFlow(Occlusion stop) {
        return stop.shut() > stop.start();
    }
}
