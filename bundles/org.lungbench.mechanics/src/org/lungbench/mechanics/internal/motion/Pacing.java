package org.lungbench.mechanics.internal.motion;

import java.util.List;
import org.lungbench.core.breaths.Breath;

/** Tells whether a ventilator's clock starts the breaths. A patient never keeps so exact a rate. */
final class Pacing {
    /** Two cycles of a clock differ by under this part, and this many samples. */
    private static final double ALIKE = 0.02;

    private static final double SAMPLES = 2;

    /** The rate is judged from this many pairs of cycles on. */
    private static final int FEWEST = 5;

    private Pacing() {}

    /** Tells whether most cycles differ in length from the next. */
    static boolean isIrregular(List<Breath> breaths) {
        int pairs = 0;
        int unlike = 0;
        for (int k = 1; k < breaths.size(); k++) {
            if (breaths.get(k - 1).followed() && breaths.get(k).followed()) {
                int length = breaths.get(k).span().length();
                pairs++;
                unlike += Math.abs(breaths.get(k - 1).span().length() - length) > ALIKE * length + SAMPLES ? 1 : 0;
            }
        }
        return pairs >= FEWEST && 2 * unlike > pairs;
    }
}
