package org.lungbench.occlusion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Finds occlusions from the signals alone.
 *
 * <p>An occlusion is a flow that stops within about 70 ms and stays stopped, while the pressure steps against the
 * direction that the flow had. A closure that meets no flow shows only in the pressure, and is found by its reopening.
 */
final class OcclusionSearch {
    /** The time that the flow may take to stop, and the time that it must then rest: fast, usual and slow valves. */
    private static final double[][] SHAPES = {{0.010, 0.020}, {0.035, 0.030}, {0.070, 0.040}};

    /** The flow and the pressure before a stop are the means over this time, in s. */
    private static final double BEFORE = 0.015;

    /** The pressure's step is read this much later than the flow's rest, in s, since it is often smoothed. */
    private static final double PRESSURE_LAG = 0.010;

    /** A flow counts from this many SDs of its noise, and from this part of its amplitude. */
    private static final double FLOW_OVER_NOISE = 3.5;

    private static final double LEAST_FLOW = 0.03;

    /** At the end of the rest, at most this part of the flow is left. The two halves of it differ by this part. */
    private static final double MOST_LEFT = 0.8;

    private static final double STEADY = 0.1;

    /** The pressure's step is at least this many SDs of its noise. */
    private static final double STEP_OVER_NOISE = 4;

    /** No airway has less resistance, in Pa·s/L. */
    private static final double LEAST_RESISTANCE = 15;

    private final OcclusionSignals signals;
    private final Signal flow;
    private final Signal pressure;
    private final double leastFlow;

    private OcclusionSearch(OcclusionSignals signals) {
        this.signals = signals;
        flow = signals.coarseFlow().signal();
        pressure = signals.coarsePressure().signal();
        leastFlow = Math.max(FLOW_OVER_NOISE * signals.noise().coarseFlow(), LEAST_FLOW * signals.amplitude());
    }

    /** Returns the occlusions in order of time. */
    static List<Occlusion> find(OcclusionSignals signals, Progress progress) {
        OcclusionSearch search = new OcclusionSearch(signals);
        List<Occlusion> found = search.byFlow(progress);
        found.addAll(new StillClosures(signals, search.leastFlow).besides(found));
        found.sort(Comparator.comparingDouble(Occlusion::start));
        return found;
    }

    private List<Occlusion> byFlow(Progress progress) {
        List<Occlusion> found = new ArrayList<>();
        int lead = signals.blocksIn(BEFORE);
        int[] gaps =
                Stream.of(SHAPES).mapToInt(shape -> signals.blocksIn(shape[0])).toArray();
        int[] rests = Stream.of(SHAPES)
                .mapToInt(shape -> Math.max(2, signals.blocksIn(shape[1])))
                .toArray();
        for (int i = lead; i < flow.size(); i++) {
            if (i % (1 << 16) == 0) {
                progress.report((double) i / flow.size());
            }
            double before = flow.mean(i - lead, i);
            for (int shape = 0; shape < SHAPES.length && Math.abs(before) > leastFlow; shape++) {
                Span rest = new Span(i + gaps[shape], Math.min(flow.size(), i + gaps[shape] + rests[shape]));
                Optional<Occlusion> occlusion = stops(before, rest) && steps(before, new Span(i - lead, i), rest)
                        ? new ClosureTiming(signals, before > 0 ? 1 : -1).time(new Span(i, rest.to()))
                        : Optional.empty();
                if (occlusion.isPresent()) {
                    found.add(occlusion.get());
                    i = Math.max(i, signals.blockAt(occlusion.get().end()) + lead);
                    break;
                }
            }
        }
        return found;
    }

    private boolean stops(double before, Span rest) {
        if (rest.length() < 2 || !(Math.abs(flow.get(rest.to() - 1)) < MOST_LEFT * Math.abs(before))) {
            return false;
        }
        int middle = (rest.from() + rest.to()) / 2;
        double early = flow.mean(rest.from(), middle);
        double late = flow.mean(middle, rest.to());
        return Math.abs(early + late) < Math.abs(before)
                && Math.abs(early - late)
                        < STEADY * Math.abs(before) + 2 * signals.noise().coarseFlow();
    }

    private boolean steps(double before, Span lead, Span rest) {
        int lag = Math.min(signals.blocksIn(PRESSURE_LAG), pressure.size() - rest.to());
        double step = -Math.signum(before)
                * (pressure.mean(rest.from() + lag, rest.to() + lag) - pressure.mean(lead.from(), lead.to()));
        return step > Math.max(STEP_OVER_NOISE * signals.noise().coarsePressure(), LEAST_RESISTANCE * Math.abs(before));
    }
}
