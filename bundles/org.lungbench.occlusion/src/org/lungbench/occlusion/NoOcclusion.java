package org.lungbench.occlusion;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.units.Numbers;

/** Says why a recording has no sound occlusion. It searches the recording again under each other assumption. */
final class NoOcclusion {
    /** The searches look at this much of a recording, in s. */
    private static final double SEARCHED = 120;

    /** They try delays in steps of this, in s, up to this many steps either way. */
    private static final double DELAY_STEP = 0.03;

    private static final int DELAY_STEPS = 10;

    /** Briefer closures are sought as if time ran this many times slower. */
    private static final double SLOWER = 10;

    /** Closures under a lasting ringing are sought after smoothing the flow over this time, in s. */
    private static final double RINGING_PERIOD = 0.02;

    /** Those are said to leak if this part of the flow goes on. */
    private static final double LEAK = 0.04;

    private static final String NONE = "no occlusion was found";
    private static final Cause TOO_SHORT = Cause.of("too short");

    private final OcclusionSignals signals;
    private final Signal flow;

    private NoOcclusion(OcclusionSignals signals) {
        this.signals = signals;
        flow = signals.flow().between(0, SEARCHED);
    }

    /** Takes the reason against each occlusion that was found, and the number of a ventilator's pauses. */
    static Finding why(OcclusionSignals signals, List<Finding> rejections, int pauses) {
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
        NoOcclusion search = new NoOcclusion(signals);
        return search.underOtherAssumptions()
                .orElseGet(() -> rejections.isEmpty() ? search.byFlow() : commonest(rejections))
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
    private static Finding commonest(List<Finding> rejections) {
        Map<Cause, Long> counts =
                rejections.stream().collect(Collectors.groupingBy(Finding::cause, Collectors.counting()));
        Finding first = Collections.max(rejections, Comparator.comparing(each -> counts.get(each.cause())));
        return Finding.withheld(first.cause(), "for example, " + first.text(), first.remedies().toArray(Remedy[]::new))
                .or(rejections.stream().flatMap(each -> each.causes().stream()).toArray(Cause[]::new));
    }

    private Optional<Finding> underOtherAssumptions() {
        int known = 2 * found(flow, 0, 1).size();
        if (found(flow, 0, SLOWER).size() > known) {
            return Optional.of(Finding.withheld(
                            TOO_SHORT,
                            "there are closures of under 20 ms, as for a small animal, which are too noisy or slow"
                                    + " to give an impedance")
                    .or(Cause.SCALE));
        }
        Map<Finding, Integer> counts = new LinkedHashMap<>();
        counts.put(
                Finding.withheld(
                        Cause.SIGN,
                        "more would be found with the other sign of flow",
                        Remedy.read("invert_flow", "", "states the sign")),
                found(flow.map(each -> -each), 0, 1).size());
        for (int way : new int[] {1, -1}) {
            counts.put(
                    Finding.withheld(
                            Cause.DELAY,
                            "more would be found if the flow were " + (way > 0 ? "earlier" : "later"),
                            Remedy.state(Screening.FLOW_DELAY, "corrects a delay between the channels")),
                    IntStream.rangeClosed(1, DELAY_STEPS)
                            .map(step -> found(flow, way * step * DELAY_STEP, 1).size())
                            .max()
                            .orElse(0));
        }
        Map.Entry<Finding, Integer> best = Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
        return best.getValue() > known ? Optional.of(best.getKey()) : Optional.empty();
    }

    private Finding byFlow() {
        int half = (int) (RINGING_PERIOD * signals.rate() / 2);
        List<Occlusion> smoothed = found(flow.movingMean(half).movingMean(half), 0, 1);
        double goesOn = OcclusionFinding.median(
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

    /** The closures after which the flow resumes, and whose two edges show in both channels at once. */
    private List<Occlusion> found(Signal otherFlow, double delay, double slower) {
        OcclusionSignals changed =
                OcclusionSignals.of(signals.pressure().between(0, SEARCHED), otherFlow, signals.rate() / slower, delay);
        return Occlusions.in(changed, Progress.NONE).all().stream()
                .filter(each -> VentilatorPauses.resumes(each, changed)
                        && (slower > 1 || Math.abs(EdgeDelay.of(changed, List.of(each))) < DELAY_STEP))
                .toList();
    }
}
