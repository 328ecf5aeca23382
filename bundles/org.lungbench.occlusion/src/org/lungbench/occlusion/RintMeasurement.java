package org.lungbench.occlusion;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Row;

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
        return rejection.map(each -> each.finding().text()).orElse("");
    }

    /**
     * Returns why it was rejected, on the clock of its recording, for {@link Row.Builder#verdict}.
     *
     * @since 1.2
     */
    public List<Finding> rejections(Recording recording) {
        return Rejection.ofRow(rejection, occlusion, recording);
    }
}
