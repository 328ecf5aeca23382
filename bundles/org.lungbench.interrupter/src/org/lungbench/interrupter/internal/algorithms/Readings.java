package org.lungbench.interrupter.internal.algorithms;

import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.StepReading;

/** What the algorithms share: the width of a mean of pressure, and the test that a closure is long enough. */
final class Readings {
    static final Setting<Double> WINDOW =
            Setting.number("window", Unit.TIME, 0.010, 0, 0.1, "Width of each mean of pressure");

    /** Ringing has died when the pressure stays smooth for this long, in s. */
    static final double CALM = 0.02;

    private static final Unit MS = Unit.of("ms");

    private Readings() {}

    static StepReading.Point mean(OcclusionSignals signals, Settings settings, double time) {
        return new StepReading.Point(time, signals.pressure().mean(time, settings.get(WINDOW)));
    }

    static StepReading.Point beforeReopening(Occlusion occlusion, OcclusionSignals signals, Settings settings)
            throws Rejection {
        requireClosed(occlusion, signals, occlusion.shut(), settings.get(WINDOW) + CALM);
        return mean(signals, settings, occlusion.end() - 1 / signals.rate() - settings.get(WINDOW) / 2);
    }

    /** Rejects an occlusion that reopens sooner than some time after a time zero. */
    static void requireClosed(Occlusion occlusion, OcclusionSignals signals, double zero, double needed)
            throws Rejection {
        if (zero + needed > occlusion.end() + 1 / (2 * signals.rate())) {
            throw new Rejection(
                    "too short",
                    "it is closed for " + inMilliseconds(occlusion.end() - zero) + ", and the algorithm needs "
                            + MS.format(needed));
        }
    }

    static String inMilliseconds(double seconds) {
        return MS.format(MS.toBase(Math.round(MS.fromBase(seconds))));
    }
}
