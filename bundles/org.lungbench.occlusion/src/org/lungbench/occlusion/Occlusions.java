package org.lungbench.occlusion;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;

/**
 * The occlusions of a recording.
 *
 * @param signals its pressure and flow
 * @param all the occlusions, in order
 * @param pauses how many stops of the flow were left out as a ventilator's ordinary pauses
 * @since 1.1
 */
public record Occlusions(OcclusionSignals signals, List<Occlusion> all, int pauses) {
    /** These faults come by degrees, so an occlusion can pass their limits and still be biased. */
    private static final List<Cause> BY_DEGREES = List.of(Cause.LEAK, Cause.EFFORT, Cause.OFFSET, Cause.NOISE);

    /** They are warned of if they spoil this part of the occlusions. Real sessions lose at most a tenth. */
    private static final double MANY = 1.0 / 3;

    /**
     * Finds those of a recording. A delay between its channels is corrected if {@link Screening#SETTINGS} state it, or
     * if the closures clearly show it.
     *
     * @since 1.2
     */
    public static Occlusions of(Recording recording, Settings settings, Progress progress) throws LungbenchException {
        Signal pressure = recording.pressure();
        Signal flow = recording.flow();
        double assumed = settings.get(Delay.FLOW).isNaN() ? 0 : settings.get(Delay.FLOW);
        Occlusions first = in(OcclusionSignals.of(pressure, flow, recording.rate(), assumed), progress);
        Delay delay =
                Delay.settle("flow", Delay.FLOW, settings, ClosureDelay.LATEST_FLOW, each -> ClosureDelay.of(first));
        Occlusions found = delay.seconds() == assumed
                ? first
                : in(OcclusionSignals.of(pressure, flow, recording.rate(), delay.seconds()), Progress.NONE);
        return new Occlusions(found.signals.with(delay), found.all, found.pauses);
    }

    /** Finds them from the signals alone, without a ventilator's ordinary pauses. */
    public static Occlusions in(OcclusionSignals signals, Progress progress) {
        List<Occlusion> stops = OcclusionSearch.find(signals, progress);
        Set<Occlusion> pauses = new HashSet<>(VentilatorPauses.among(stops, signals));
        return new Occlusions(
                signals, stops.stream().filter(each -> !pauses.contains(each)).toList(), pauses.size());
    }

    /**
     * Tells of a delay between the channels, and warns if a fault has spoilt many occlusions. It fails the result if
     * each occlusion has a reason against it.
     */
    public void explain(List<Rejection> reasons, Result.Builder result) {
        signals.delay().finding().ifPresent(result::add);
        List<Finding> rejections = reasons.stream().map(Rejection::finding).toList();
        List<Finding> faults = rejections.stream()
                .filter(each -> BY_DEGREES.contains(each.cause()))
                .toList();
        int accepted = all.size() - reasons.size();
        if (accepted == 0) {
            result.fail(NoOcclusion.why(signals, rejections, pauses));
        } else if (faults.size() >= MANY * (faults.size() + accepted)) {
            result.add(Finding.warning(
                            NoOcclusion.commonest(faults).cause(),
                            "Many occlusions were rejected (" + Finding.counted(faults.stream())
                                    + "). The accepted ones may have the same fault to a lesser degree.")
                    .or(faults.stream().map(Finding::cause).toArray(Cause[]::new)));
        }
    }

    /** Tells whether the flow sensor rings at most closures. */
    public boolean flowRings() {
        return 2 * all.stream().filter(each -> each.ringing() > 0).count() > all.size();
    }
}
