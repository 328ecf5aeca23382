package org.lungbench.mechanics.internal.box;

import java.util.Comparator;
import java.util.List;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Finding;

/**
 * The gas in the lung during one panting manoeuvre, by Boyle's law. Volumes are in L, and NaN without a calibration.
 *
 * @param panting the manoeuvre
 * @param gas the volume behind the shutter, without that of the apparatus
 * @param aboveRest how far the lung was above its end-expiratory level, or NaN without quiet breaths
 */
record GasVolume(Panting panting, double gas, double aboveRest) {
    /** The end-expiratory level comes from this many quiet breaths. */
    private static final int BREATHS = 5;

    /**
     * Works out one manoeuvre.
     *
     * @param boyle the dry gas's pressure times the shift volume for one unit of the box's signal
     * @param volume the integral of the flow over the whole recording
     */
    static GasVolume of(Panting panting, double boyle, double deadSpace, List<Breath> quiet, Signal volume) {
        int shut = panting.span().from();
        // The breaths before the shutter are preferred, since panting and the blows after it move the level.
        List<Breath> before = quiet.stream().filter(each -> each.start() < shut).toList();
        List<Breath> nearest = (before.isEmpty() ? quiet : before)
                .stream()
                        .sorted(Comparator.comparingInt(each -> Math.abs(each.start() - shut)))
                        .limit(BREATHS)
                        .toList();
        double level = Signal.medianOf(nearest, each -> volume.get(Math.min(volume.size() - 1, each.end())));
        return new GasVolume(panting, boyle / Math.abs(panting.conversion()) - deadSpace, volume.get(shut) - level);
    }

    double frc() {
        return gas - aboveRest;
    }

    GasVolume rejected(Finding reason) {
        return new GasVolume(panting.rejected(reason), gas, aboveRest);
    }
}
