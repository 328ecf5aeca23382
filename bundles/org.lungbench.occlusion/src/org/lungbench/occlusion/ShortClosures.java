package org.lungbench.occlusion;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Finds closures that are too short for an {@link Occlusion}, as those of the high-speed interrupter are (Frey et al.
 * 1997). They give no resistance at rest, but excite the lung at high frequencies.
 */
final class ShortClosures {

    /** A short closure stops the flow for between these times, in s, and for at least so many samples. */
    private static final double SHORTEST = 0.004;

    private static final double LONGEST = 0.06;
    private static final int FEWEST_SAMPLES = 4;

    /** The flow before it is the mean over this time, which ends this long before the flow has stopped. */
    private static final double BEFORE = 0.003;

    /** The flow has stopped below the first part of that, and has started again above the second. */
    private static final double STOPPED = 0.15;

    private static final double STARTED = 0.4;

    /**
     * The flow before it, in L/s, and the step in pressure, in Pa, are at least these, and so many SDs of their noise.
     */
    private static final double LEAST_FLOW = 0.05;

    private static final double LEAST_STEP = 10;
    private static final double NOISE_SDS = 10;

    private ShortClosures() {}

    /** Returns the samples over which the flow is stopped, for each closure. */
    static List<Span> in(OcclusionSignals signals) {
        Signal flow = signals.flow().signal();
        int before = (int) Math.max(1, Math.round(BEFORE * signals.rate()));
        int shortest = (int) Math.max(FEWEST_SAMPLES, SHORTEST * signals.rate());
        int longest = (int) (LONGEST * signals.rate());
        double least = Math.max(LEAST_FLOW, NOISE_SDS * signals.noise().flow());
        List<Span> found = new ArrayList<>();
        for (int i = 2 * before; i < flow.size(); i++) {
            double earlier = Math.abs(flow.get(i - before));
            if (!(earlier > least && Math.abs(flow.get(i)) < STOPPED * earlier)) {
                continue;
            }
            double level = flow.mean(i - 2 * before, i - before);
            int end = i;
            while (end < flow.size() && Math.abs(flow.get(end)) < STARTED * Math.abs(level)) {
                end++;
            }
            Span span = new Span(i, end);
            if (end < flow.size()
                    && span.length() >= shortest
                    && span.length() <= longest
                    && stepsAgainst(signals, span, before, level)) {
                found.add(span);
            }
            i = end;
        }
        return found;
    }

    private static boolean stepsAgainst(OcclusionSignals signals, Span span, int before, double flow) {
        Signal pressure = signals.pressure().signal();
        double step =
                pressure.mean(span.from(), span.to()) - pressure.mean(span.from() - 2 * before, span.from() - before);
        return -Math.signum(flow) * step
                > Math.max(LEAST_STEP, NOISE_SDS * signals.noise().pressure() / Math.sqrt(span.length()));
    }
}
