package org.lungbench.eit.internal;

import java.util.List;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;

/**
 * What the fit of one lung to some occlusions found.
 *
 * @param airways before it is compared with the total
 * @param misfit how many times the expected error the model misses the data by
 * @param smallness how many times an adult's impedance the size of the fitted body gives
 * @param fitted for each occlusion, the samples that were used and the model's pressure there
 * @param figures of the whole fit
 */
record Split(Airways airways, double misfit, double smallness, List<Fitted> fitted, List<Figure> figures) {
    record Fitted(Span span, Signal pressure) {}
}
