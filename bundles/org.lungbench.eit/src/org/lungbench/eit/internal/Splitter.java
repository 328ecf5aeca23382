package org.lungbench.eit.internal;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;
import org.lungbench.occlusion.RintMeasurement;

/** A way to find the resistance of the airways from some occlusions. */
interface Splitter {

    /**
     * What it found.
     *
     * @param airways before it is compared with the total
     * @param misfit how many times the expected error the model misses the data by
     * @param smallness how many times an adult's impedance the size of the fitted body gives
     * @param fitted for each occlusion, the samples that were used and the model's pressure there
     * @param figures of the whole fit
     */
    record Outcome(Airways airways, double misfit, double smallness, List<Fitted> fitted, List<Figure> figures) {}

    record Fitted(Span span, Signal pressure) {}

    /** Fits one lung to all of some occlusions. */
    Outcome split(List<RintMeasurement> measurements, Progress progress) throws LungbenchException;
}
