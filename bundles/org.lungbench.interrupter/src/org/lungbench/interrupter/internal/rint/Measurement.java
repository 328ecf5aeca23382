package org.lungbench.interrupter.internal.rint;

import java.util.Optional;
import org.lungbench.interrupter.internal.occlusion.Occlusion;
import org.lungbench.interrupter.internal.occlusion.Rejection;

/**
 * One occlusion and what became of it.
 *
 * @param occlusion as it was found
 * @param reading what the algorithm read, if it was accepted
 * @param rejection why it was not
 * @param rint in Pa·s/L without the apparatus, or NaN
 */
public record Measurement(Occlusion occlusion, Optional<Reading> reading, Optional<Rejection> rejection, double rint) {
    public boolean isAccepted() {
        return reading.isPresent();
    }

    public String reason() {
        return rejection.map(Rejection::getMessage).orElse("");
    }
}
