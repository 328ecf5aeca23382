package org.lungbench.mechanics.internal.box;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.settings.Settings;
import org.lungbench.mechanics.internal.Conditions;

/**
 * The maximal breath that follows a panting manoeuvre, in either order: fully in and then fully out, or the reverse.
 * Volumes are in L from the end-expiratory level, and NaN for a part that was not done.
 *
 * @param inspiratory the inspiratory capacity
 * @param expiratory the expiratory reserve volume
 */
record LinkedBreath(double inspiratory, double expiratory) {
    /** It is over within this time of the shutter's opening, in s. Later, the integral of the flow has drifted. */
    private static final double LONGEST = 30;
    /** A full inspiration is at least this many quiet breaths, even with hyperinflation. */
    private static final double FULL = 1.5;
    /** A full expiration goes at least this many quiet breaths below the resting level, even in obesity. */
    private static final double EMPTY = 0.35;

    /** The flow has stopped if it is under this, in L/s, over this time in s. */
    private static final double STOPPED = 0.1;

    private static final double STOP_TIME = 0.1;

    /**
     * Reads it from the flow as it was measured. Behind the closed shutter that shows the sensor's zero.
     *
     * @param until the index at which the next panting begins, or the signal ends
     * @param tidal the size of a quiet breath
     */
    static LinkedBreath after(GasVolume gas, int until, double tidal, Recording recording, Settings settings)
            throws LungbenchException {
        Span shut = gas.panting().span();
        Signal measured = recording.flow();
        double zero = gas.panting().zero(measured);
        int end = shut.to();
        while (end < Math.min(until, shut.to() + recording.samplesIn(LONGEST)) && !Double.isNaN(measured.get(end))) {
            end++;
        }
        Signal volume = Conditions.atBtps(measured.slice(shut.to(), end).map(each -> each - zero), settings)
                .integral(recording.rate())
                .map(each -> each + gas.aboveRest());
        boolean sound =
                gas.panting().isAccepted() && volume.size() > 1 && !recording.isClipped(new Span(shut.to(), end));
        boolean full = sound && volume.max() >= FULL * tidal && isReached(volume, volume.max(), recording.rate());
        boolean empty = sound && -volume.min() >= EMPTY * tidal && isReached(volume, volume.min(), recording.rate());
        return new LinkedBreath(full ? volume.max() : Double.NaN, empty ? -volume.min() : Double.NaN);
    }

    /** An extreme at the very end counts only if the flow has nearly stopped there. */
    private static boolean isReached(Signal volume, double extreme, double rate) {
        int last = volume.size() - 1;
        double moved = Math.abs(volume.get(last) - volume.interpolate(last - STOP_TIME * rate));
        return volume.get(last) != extreme || moved < STOPPED * STOP_TIME;
    }
}
