package org.lungbench.occlusion;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;

/**
 * The occlusions of a recording.
 *
 * @param signals its pressure and flow
 * @param all the occlusions, in order
 * @param pauses how many stops of the flow were left out as a ventilator's ordinary pauses
 * @since 1.1
 */
public record Occlusions(OcclusionSignals signals, List<Occlusion> all, int pauses) {
    /** The timing of a closure allows for a flow or a pressure that is this late, in s. */
    private static final double LATEST_FLOW = 0.0125;

    private static final double LATEST_PRESSURE = 0.035;

    /** Finds them from the signals alone, without a ventilator's ordinary pauses. */
    public static Occlusions in(OcclusionSignals signals, Progress progress) {
        List<Occlusion> stops = OcclusionSearch.find(signals, progress);
        Set<Occlusion> pauses = new HashSet<>(VentilatorPauses.among(stops, signals));
        return new Occlusions(
                signals, stops.stream().filter(each -> !pauses.contains(each)).toList(), pauses.size());
    }

    /** Finds them, and takes a ventilator's pauses for occlusions too. */
    public static Occlusions withPauses(OcclusionSignals signals, Progress progress) {
        return new Occlusions(signals, OcclusionSearch.find(signals, progress), 0);
    }

    /** Warns of a delay between the channels, and fails the result if each occlusion has a reason against it. */
    public void explain(List<Rejection> reasons, Result.Builder result) {
        double delay = EdgeDelay.of(signals, all);
        if (delay > LATEST_FLOW || delay < -LATEST_PRESSURE) {
            long ms = Math.round(1000 * delay);
            result.warn(Cause.DELAY, "The flow " + (ms > 0 ? "lags" : "leads") + " the pressure by " + Math.abs(ms) + " ms.");
        }
        if (reasons.size() == all.size()) {
            List<Finding> rejections = reasons.stream().map(Rejection::finding).toList();
            result.fail(new LungbenchException(NoOcclusion.why(signals, rejections, pauses), null));
        }
    }

    /** Tells whether the flow sensor rings at most closures. */
    public boolean flowRings() {
        return 2 * all.stream().filter(each -> each.ringing() > 0).count() > all.size();
    }
}
