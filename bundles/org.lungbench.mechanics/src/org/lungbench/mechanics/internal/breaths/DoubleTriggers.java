package org.lungbench.mechanics.internal.breaths;

import java.util.List;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Signal;

/**
 * Finds double triggers: breaths that are hardly let out before the ventilator gives the next. The limits are those
 * that reproduce the labels of ventMAP (Adams et al. 2017).
 */
final class DoubleTriggers {
    /** The expiration lasts at most this long, in s. */
    private static final double LONGEST_EXPIRATION = 0.3;

    /** It lets out under this part of the breath. */
    private static final double LITTLE = 0.25;

    /** Or it lets out under this part, and under {@link #SMALL_VOLUME}, in L. */
    private static final double HALF = 0.5;

    private static final double SMALL_VOLUME = 0.1;

    /** Where all expirations are that brief, as in a mouse, it must also be under this part of the usual one. */
    private static final double OF_USUAL = 0.5;

    private final double longest;

    DoubleTriggers(List<Breath> breaths, double rate) {
        // Up to every second expiration may be that of a double trigger.
        double usual =
                Signal.of(breaths, each -> each.end() - each.expirationStart()).quantile(0.75);
        longest = Math.min(LONGEST_EXPIRATION * rate + 0.5, OF_USUAL * usual);
    }

    /** Tells whether a breath is the first of a double trigger. */
    boolean startsAt(Breath breath) {
        double part = breath.expiredVolume() / breath.inspiredVolume();
        return breath.followed()
                && breath.end() - breath.expirationStart() <= longest
                && (part < LITTLE || part < HALF && breath.expiredVolume() < SMALL_VOLUME);
    }
}
