package org.lungbench.interrupter.internal.reopening;

import org.lungbench.occlusion.Occlusion;

/** The conditions under which the flow-limitation paper's limits were found: quiet, spontaneous breathing of adults. */
final class SpikeConditions {
    /** The range of the flows before closure in the paper's Table 2, in L/s. */
    private static final double LEAST_FLOW = 0.27;

    private static final double MOST_FLOW = 1.0;

    /** An expiration is no longer quiet if it goes on above this flow, in L/s, or builds this pressure, in Pa. */
    private static final double QUIET_FLOW = 1.5;

    private static final double QUIET_PRESSURE = 3000;

    /** More pressure at the open mouth than this, in Pa, comes from a ventilator or an added load. */
    private static final double OPEN_PRESSURE = 400;

    /** The paper closes for 0.25 s. In less than this, in s, a compressed airway does not refill. */
    private static final double SHORTEST = 0.1;

    /** A spike lasts some tens of milliseconds, so it needs this rate, in Hz. */
    private static final double LOWEST_RATE = 99;

    private SpikeConditions() {}

    /** Says in a fixed phrase how a spike lies outside the conditions, or returns an empty text. */
    static String outside(Spike spike, double rate) {
        Occlusion occlusion = spike.occlusion();
        if (spike.occlusionFlow() < LEAST_FLOW || spike.occlusionFlow() > MOST_FLOW) {
            return "the flow before closure is " + (spike.occlusionFlow() < LEAST_FLOW ? "under 0.27" : "over 1.0")
                    + " L/s";
        } else if (spike.lineFlow((occlusion.end() + spike.until()) / 2) > QUIET_FLOW
                || spike.pressure() > QUIET_PRESSURE) {
            return "the expiration is forced";
        } else if (occlusion.before().pressure() > OPEN_PRESSURE) {
            return "the subject breathes out against a pressure";
        } else if (occlusion.end() - occlusion.start() < SHORTEST) {
            return "the closure lasts under 0.1 s";
        }
        return rate < LOWEST_RATE ? "the sampling rate is under 100 Hz" : "";
    }
}
