package org.lungbench.interrupter.internal.reopening;

import org.lungbench.occlusion.Curve;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;

/**
 * The spike that a linear lung would give, predicted from how the pressure rose in the same closure.
 *
 * <p>Cheeks and gas of compliance C fill through a resistance R, so the pressure falls short of its final course by an
 * area D = Q·R²·C after a flow Q stops. On reopening they empty again. With P0 the final course taken back to the
 * closure and P1 its end, they give a spike of D·Q·P1/P0². Besides, a linear lung starts again at the flow Q·P1/P0, and
 * whatever of that lies above the line adds to the spike, until the line begins.
 */
final class LinearSpike {
    /** The final course of the pressure is the line through this last part of the closure. */
    private static final double LAST_PART = 0.35;

    /** Inertance hides L·Q of the area D. This is more than adults have, in Pa·s²/L. */
    private static final double INERTANCE = 3;

    /** The pressure sensor has followed the reopening within this time, in s. */
    private static final double FOLLOWED = 0.08;

    private LinearSpike() {}

    /** Returns the area in L, with a margin for where the samples fall on the closure and on the spike. */
    static double area(Spike spike, OcclusionSignals signals) {
        Occlusion occlusion = spike.occlusion();
        double duration = occlusion.end() - occlusion.start();
        double flow = spike.occlusionFlow();
        Curve course =
                signals.pressure().fit(occlusion.end() - LAST_PART * duration, occlusion.end() - 1 / signals.rate(), 1);
        double start = Math.max(course.at(occlusion.start()), spike.pressure() / 10);
        double middle = occlusion.start() + duration / 2;
        double step = start - occlusion.before().pressure();
        double shortfall = (course.at(middle) - signals.pressure().mean(middle, duration)) * duration
                - step * sensorDelay(spike, signals);
        double growth = spike.pressure() / start;
        double emptied = Math.max(0, shortfall + INERTANCE * flow) * flow * growth / start;
        double above =
                Math.max(0, flow * growth - spike.lineFlow(occlusion.end())) * (spike.from() - occlusion.end()) / 2;
        return emptied + above + (flow + spike.excess() / 2) / signals.rate();
    }

    /**
     * Through the open valve the pressure is proportional to the flow. What it reads above that after reopening shows
     * how late and smooth the pressure sensor is, which also adds to D.
     */
    private static double sensorDelay(Spike spike, OcclusionSignals signals) {
        Occlusion occlusion = spike.occlusion();
        double middle = occlusion.end() + FOLLOWED / 2;
        double apparatus = Math.max(0, occlusion.before().pressure()) / spike.occlusionFlow();
        double flow = occlusion.closedFlow() - signals.flow().mean(middle, FOLLOWED);
        return Math.max(
                0, (signals.pressure().mean(middle, FOLLOWED) - apparatus * flow) * FOLLOWED / spike.pressure());
    }
}
