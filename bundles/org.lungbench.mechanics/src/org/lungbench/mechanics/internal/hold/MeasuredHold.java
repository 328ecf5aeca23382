package org.lungbench.mechanics.internal.hold;

import java.util.List;
import org.lungbench.core.result.Finding;

/**
 * An end-inspiratory hold with the pressures that it is measured against, in Pa.
 *
 * @param hold as it was found
 * @param peep the airway pressure at the end of the expiration before it
 * @param totalPeep the pressure in the lung then, or NaN if it is unknown
 * @param estimated whether that comes from the flow that remained, and not from a hold or an emptied lung
 * @param meanFlow over the inspiration, in L/s
 * @param rejections why it does not count
 */
record MeasuredHold(
        Hold hold, double peep, double totalPeep, boolean estimated, double meanFlow, List<Finding> rejections) {
    /** Below this part of the mean inspiratory flow, the fast drop is too small to give a resistance. */
    private static final double LEAST_FLOW = 0.4;

    /** A passive lung's pressure never climbs in a hold. Noise and ringing may raise it by this part of its height. */
    private static final double CLIMB = 0.05;

    boolean isAccepted() {
        return rejections.isEmpty();
    }

    /** Returns a value if the hold is accepted, and otherwise NaN. */
    double sound(double value) {
        return isAccepted() ? value : Double.NaN;
    }

    double plateau() {
        return sound(hold.plateau());
    }

    double drivingPressure() {
        return plateau() - totalPeep;
    }

    double compliance() {
        return hold.breath().inspiredVolume() / drivingPressure();
    }

    double fastDrop() {
        return sound(hold.last() - hold.first());
    }

    double slowDrop() {
        return hold.first() - plateau();
    }

    /** Tells whether the pressure climbs to the plateau, because muscles that pulled at the stop relax. */
    boolean relaxes() {
        return slowDrop() < -CLIMB * (hold.plateau() - peep);
    }

    boolean stopsAtSpeed() {
        return hold.flow() > LEAST_FLOW * meanFlow;
    }

    double resistance() {
        return stopsAtSpeed() && hold.abrupt() && !relaxes() && fastDrop() > 0 ? fastDrop() / hold.flow() : Double.NaN;
    }
}
