package org.lungbench.occlusion;

import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/** Counts the closures that only throttle the flow, as with a valve that leaks badly. */
final class PartialClosures {
    /** The flow and the pressure are compared as means over this time, in s, with as long between them. */
    private static final double WINDOW = 0.025;

    /** The flow keeps between these parts of its size. */
    private static final double LEAST_KEPT = 0.1;

    private static final double MOST_KEPT = 0.75;

    /** The pressure steps against it by at least this, in Pa, and both change by this many SDs of their noise. */
    private static final double LEAST_STEP = 30;

    private static final double OVER_NOISE = 6;

    /** The flow is steady afterwards, to this part of its change. */
    private static final double STEADY = 0.35;

    private PartialClosures() {}

    static int count(OcclusionSignals signals) {
        int width = signals.blocksIn(WINDOW);
        Signal flow = signals.coarseFlow().signal().blockMeans(width);
        Signal pressure = signals.coarsePressure().signal().blockMeans(width);
        double leastFall = OVER_NOISE * signals.noise().coarseFlow();
        double leastStep = Math.max(LEAST_STEP, OVER_NOISE * signals.noise().coarsePressure());
        return Span.where(flow.size() - 3, i -> {
                    if (i == 0) {
                        return false;
                    }
                    double earlier = flow.get(i - 1) / flow.get(i);
                    double kept = flow.get(i + 3) / flow.get(i);
                    double fall = Math.abs(flow.get(i) - flow.get(i + 2));
                    double step = -Math.signum(flow.get(i)) * (pressure.get(i + 2) - pressure.get(i));
                    return kept > LEAST_KEPT
                            && kept < MOST_KEPT
                            && fall > leastFall
                            && step > leastStep
                            && earlier > 0
                            && (earlier - 1) * Math.abs(flow.get(i)) < fall
                            && Math.abs(flow.get(i + 3) - flow.get(i + 2)) < STEADY * fall
                            && Math.abs(pressure.get(i)) < step;
                })
                .size();
    }
}
