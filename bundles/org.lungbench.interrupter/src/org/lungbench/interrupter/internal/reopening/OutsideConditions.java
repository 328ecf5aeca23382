package org.lungbench.interrupter.internal.reopening;

import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.core.result.Cause;
import org.lungbench.occlusion.Occlusion;

/** How a spike lies outside the conditions of the flow-limitation paper: quiet, spontaneous breathing of adults. */
enum OutsideConditions {
    LOW_FLOW(Cause.SCALE, "the flow before closure is under 0.27 L/s"),
    HIGH_FLOW(Cause.REFERENCE, "the flow before closure is over 1.0 L/s"),
    FORCED(Cause.EFFORT, "the expiration is forced"),
    LOADED(Cause.REFERENCE, "the subject breathes out against a pressure"),
    BRIEF(Cause.of("too short"), "the closure lasts under 0.1 s"),
    COARSE(Cause.SAMPLING, "the sampling rate is under 100 Hz");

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

    private final Cause cause;
    private final String phrase;

    OutsideConditions(Cause cause, String phrase) {
        this.cause = cause;
        this.phrase = phrase;
    }

    /** Returns the first condition that a spike does not meet. */
    static Optional<OutsideConditions> of(Spike spike) {
        Occlusion occlusion = spike.occlusion();
        double goesOn = spike.lineFlow((occlusion.end() + spike.until()) / 2);
        return Stream.of(values())
                .filter(each -> switch (each) {
                    case LOW_FLOW -> spike.occlusionFlow() < LEAST_FLOW;
                    case HIGH_FLOW -> spike.occlusionFlow() > MOST_FLOW;
                    case FORCED -> goesOn > QUIET_FLOW || spike.pressure() > QUIET_PRESSURE;
                    case LOADED -> occlusion.before().pressure() > OPEN_PRESSURE;
                    case BRIEF -> occlusion.end() - occlusion.start() < SHORTEST;
                    case COARSE -> spike.signals().rate() < LOWEST_RATE;
                })
                .findFirst();
    }

    Cause cause() {
        return cause;
    }

    String phrase() {
        return phrase;
    }
}
