package org.lungbench.occlusion;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Numbers;

/** Explains why a recording has no sound occlusion, by searching it again under each other assumption. */
final class HiddenOcclusions {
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

    private final OcclusionSignals signals;
    private final Signal flow;

    private HiddenOcclusions(OcclusionSignals signals) {
        this.signals = signals;
        flow = signals.flow().between(0, SEARCHED);
    }

    /** Returns a clause that starts with a semicolon, or an empty text. */
    static String hint(OcclusionSignals signals, boolean noneFound) {
        return new HiddenOcclusions(signals).hint(noneFound);
    }

    private String hint(boolean noneFound) {
        int known = 2 * found(flow, 0, 1).size();
        if (found(flow, 0, SLOWER).size() > known) {
            return "; there are closures that are too short, under 20 ms,"
                    + " and too noisy or slow for the impedance that such closures give";
        }
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put(
                "; more would be found with the other sign of flow, so check it (--invert-flow)",
                found(flow.map(each -> -each), 0, 1).size());
        for (int way : new int[] {1, -1}) {
            counts.put(
                    "; more would be found if the flow were " + (way > 0 ? "earlier" : "later")
                            + ", so there seems to be a delay between the channels (--set flow_delay)",
                    IntStream.rangeClosed(1, DELAY_STEPS)
                            .map(step -> found(flow, way * step * DELAY_STEP, 1).size())
                            .max()
                            .orElse(0));
        }
        Map.Entry<String, Integer> best = Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
        return best.getValue() > known ? best.getKey() : noneFound ? byFlow() : "";
    }

    private String byFlow() {
        int half = (int) (RINGING_PERIOD * signals.rate() / 2);
        List<Occlusion> smoothed = found(flow.movingMean(half).movingMean(half), 0, 1);
        double goesOn = OcclusionFinding.median(
                smoothed, each -> each.closedFlow() / each.before().flow());
        if (goesOn <= LEAK) {
            return "; the flow sensor rings for the whole closure, or is very noisy";
        }
        int partial = Math.max(smoothed.size(), PartialClosures.count(signals));
        return partial > 0
                ? "; it drops abruptly " + Numbers.count(partial, "time")
                        + " but goes on, as through a valve that leaks"
                : "";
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
