package org.lungbench.occlusion;

import java.util.List;
import org.lungbench.core.Progress;
import org.lungbench.core.quality.DelayEstimate;

/** Finds a delay between the channels that is too long for the timing of a closure to allow for. */
final class ClosureDelay {
    /** The timing allows for a flow or a pressure that is this late, in s. */
    static final double LATEST_FLOW = 0.0125;

    private static final double LATEST_PRESSURE = 0.0225;

    /** A search under another assumption looks at this much of a recording, in s. */
    private static final double SEARCHED = 120;

    /** It tries delays in steps of this, in s, up to this many steps either way. */
    private static final double STEP = 0.03;

    private static final int STEPS = 10;

    private ClosureDelay() {}

    /** Returns the whole delay of the flow, including what its signals were corrected by. */
    static DelayEstimate of(Occlusions found) {
        OcclusionSignals signals = found.signals();
        double rest = atEdges(signals, found.all());
        if (Double.isNaN(rest) && found.pauses() == 0 && signals.shortClosures().isEmpty()) {
            rest = bySearch(signals, 1);
        }
        double assumed = signals.delay().seconds();
        return new DelayEstimate(rest > LATEST_FLOW || rest < -LATEST_PRESSURE ? assumed + rest : assumed, true);
    }

    /**
     * A long delay hides the closures, so they are sought under each delay in turn.
     *
     * @param sign by which the flow is multiplied
     * @return the delay in s that shows the most closures, or NaN unless that more than doubles their number
     */
    static double bySearch(OcclusionSignals signals, int sign) {
        double delay = Double.NaN;
        int most = 2 * sound(changed(signals, 1, 0, 1)).size();
        for (int step = -STEPS; step <= STEPS; step++) {
            OcclusionSignals moved = changed(signals, sign, step * STEP, 1);
            List<Occlusion> found = sound(moved);
            if (found.size() > most) {
                most = found.size();
                delay = step * STEP + atEdges(moved, found);
            }
        }
        return delay;
    }

    /** Returns the start of some signals with another sign of flow, a further delay in s, and time running slower. */
    static OcclusionSignals changed(OcclusionSignals signals, int sign, double delay, double slower) {
        return OcclusionSignals.of(
                signals.pressure().between(0, SEARCHED),
                signals.flow().between(0, SEARCHED).map(flow -> sign * flow),
                signals.rate() / slower,
                delay);
    }

    /** Returns the closures after which the flow resumes, and whose two edges show in both channels at once. */
    static List<Occlusion> sound(OcclusionSignals signals) {
        return Occlusions.in(signals, Progress.NONE).all().stream()
                .filter(each ->
                        VentilatorPauses.resumes(each, signals) && Math.abs(atEdges(signals, List.of(each))) < STEP)
                .toList();
    }

    private static double atEdges(OcclusionSignals signals, List<Occlusion> occlusions) {
        List<DelayEstimate.Closure> closures = occlusions.stream()
                .map(each -> new DelayEstimate.Closure(
                        (each.start() + each.shut()) / 2,
                        each.reopens() && each.shut() > each.start() ? each.end() : Double.NaN,
                        each.direction()))
                .toList();
        return DelayEstimate.atEdges(signals.pressure().signal(), signals.rate(), closures)
                .seconds();
    }
}
