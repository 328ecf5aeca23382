package org.lungbench.occlusion;

import java.util.Optional;

/**
 * One occlusion and what became of it.
 *
 * @param occlusion as it was found
 * @param reading what the algorithm read, if it was accepted
 * @param rejection why it was not
 * @param rint in Pa·s/L without the apparatus, or NaN
 * @since 1.1
 */
public record RintMeasurement(
        Occlusion occlusion, Optional<StepReading> reading, Optional<Rejection> rejection, double rint) {

    /** Tells whether it gave a value. */
    public boolean isAccepted() {
        return reading.isPresent();
    }

    /** Returns why it was rejected, or an empty text. */
    public String reason() {
        return rejection.map(Rejection::getMessage).orElse("");
    }
}
