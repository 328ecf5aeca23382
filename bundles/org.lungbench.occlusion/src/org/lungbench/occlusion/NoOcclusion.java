package org.lungbench.occlusion;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Says why a recording has no sound occlusion. It searches the recording again under each other assumption. */
final class NoOcclusion {
    /** Closures under this time, in s, are sought as if time ran this many times slower. */
    private static final double BRIEF = 0.02;

    private static final double SLOWER = 10;

    /** Closures under a lasting ringing are sought after smoothing the flow over this time, in s. */
    private static final double RINGING_PERIOD = 0.02;

    /** Those are said to leak if this part of the flow goes on. */
    private static final double LEAK = 0.04;

    /** A breath under this volume, in L, is an infant's or an animal's. A child of three breathes about 0.1 L. */
    private static final double SMALL_BREATH = 0.08;

    private static final Unit ML = Unit.of("mL");
    private static final String NONE = "no occlusion was found";
    private static final Cause TOO_SHORT = Cause.of("too short");

    private NoOcclusion() {}

    /** Takes the reason against each occlusion that was found, and the number of a ventilator's pauses. */
    static Finding why(OcclusionSignals signals, List<Finding> rejections, int pauses) {
        Finding found = diagnosis(signals, rejections, pauses);
        double breath = pauses > 0 ? Double.NaN : breathVolume(signals);
        if (!(breath < SMALL_BREATH)) {
            return found;
        }
        String text = found.text() + "; the breaths hold only " + ML.format(breath)
                + ", and the limits are set for children and adults";
        return found.saying(text).or(Cause.SCALE);
    }

    private static double breathVolume(OcclusionSignals signals) {
        Recording flow =
                Recording.builder(signals.rate()).flow(signals.flow().signal()).build();
        try {
            return Signal.medianOf(Breathing.of(flow).breaths(), Breath::inspiredVolume);
        } catch (LungbenchException e) {
            throw new IllegalStateException("a recording that was given a flow has none", e);
        }
    }

    private static Finding diagnosis(OcclusionSignals signals, List<Finding> rejections, int pauses) {
        if (rejections.isEmpty() && pauses > 0) {
            return Finding.withheld(
                    Cause.TOO_FEW,
                    NONE + ", only " + Numbers.count(pauses, "ordinary pause") + " of a ventilator",
                    methodFor("pauses", "measures those"));
        }
        int brief = signals.shortClosures().size();
        String outcome = rejections.isEmpty()
                ? NONE
                : "every occlusion was rejected (" + Finding.counted(rejections.stream()) + ")";
        if (brief > 0 && brief >= rejections.size()) {
            return Finding.withheld(
                    TOO_SHORT,
                    outcome + ": " + Numbers.count(brief, "closure") + " lasted a few hundredths of a second or less",
                    methodFor("short closures", "gives the impedance from those"));
        }
        OcclusionSignals start = ClosureDelay.changed(signals, 1, 0, 1);
        return underOtherAssumptions(signals, start)
                .orElseGet(() -> rejections.isEmpty() ? byFlow(signals, start) : commonest(rejections))
                .after(outcome + ": ");
    }

    private static Remedy[] methodFor(String signals, String effect) {
        return Analysis.POINT.usable().stream()
                .filter(each -> each.attribute("suits").equals(signals))
                .limit(1)
                .map(each -> Remedy.method(each.id(), effect))
                .toArray(Remedy[]::new);
    }

    /** Gives the first rejection for the commonest cause as an example, with its remedies. */
    static Finding commonest(List<Finding> rejections) {
        Map<Cause, Long> counts =
                rejections.stream().collect(Collectors.groupingBy(Finding::cause, Collectors.counting()));
        Finding first = Collections.max(rejections, Comparator.comparing(each -> counts.get(each.cause())));
        return Finding.withheld(
                        first.cause(),
                        "for example, " + first.text(),
                        first.remedies().toArray(Remedy[]::new))
                .or(rejections.stream().flatMap(each -> each.causes().stream()).toArray(Cause[]::new));
    }

    private static Optional<Finding> underOtherAssumptions(OcclusionSignals signals, OcclusionSignals start) {
        OcclusionSignals slower = ClosureDelay.changed(signals, 1, 0, SLOWER);
        long brief = Occlusions.in(slower, Progress.NONE).all().stream()
                .filter(each -> VentilatorPauses.resumes(each, slower) && each.end() - each.shut() < BRIEF * SLOWER)
                .count();
        if (brief > 2 * ClosureDelay.sound(start).size()) {
            return Optional.of(Finding.withheld(
                            TOO_SHORT,
                            "there are closures of under 20 ms, as for a small animal, which are too noisy or slow"
                                    + " to give an impedance")
                    .or(Cause.SCALE));
        }
        return Double.isNaN(ClosureDelay.bySearch(signals, -1))
                ? Optional.empty()
                : Optional.of(Finding.withheld(
                        Cause.SIGN,
                        "more would be found with the other sign of flow",
                        Remedy.read("invert_flow", "", "states the sign")));
    }

    private static Finding byFlow(OcclusionSignals signals, OcclusionSignals start) {
        int half = (int) (RINGING_PERIOD * signals.rate() / 2);
        Signal flow = start.flow().signal().movingMean(half).movingMean(half);
        List<Occlusion> smoothed =
                ClosureDelay.sound(OcclusionSignals.of(start.pressure().signal(), flow, start.rate(), 0));
        double goesOn = Signal.medianOf(
                smoothed, each -> each.closedFlow() / each.before().flow());
        if (goesOn <= LEAK) {
            return Finding.withheld(Cause.RINGING, "the flow sensor rings for the whole closure, or is very noisy")
                    .or(Cause.NOISE);
        }
        int partial = Math.max(smoothed.size(), PartialClosures.count(signals));
        return partial > 0
                ? Finding.withheld(
                        Cause.LEAK,
                        "the flow drops abruptly " + Numbers.count(partial, "time")
                                + " but goes on, as through a valve that leaks")
                : Finding.withheld(
                        Cause.TOO_FEW,
                        "nowhere does the flow stop within 70 ms and stay stopped while the pressure steps against it");
    }
}
