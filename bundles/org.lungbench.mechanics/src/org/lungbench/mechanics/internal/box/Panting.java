package org.lungbench.mechanics.internal.box;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.stat.regression.SimpleRegression;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Panting against a closed shutter, when the pressure at the mouth is that in the alveoli.
 *
 * @param span its samples
 * @param conversion alveolar pressure over the box's signal
 * @param rSquared of that line
 * @param box the box's signal without its drift, about its mean
 */
record Panting(Span span, double conversion, double rSquared, Signal box) {
    private static final double SHORTEST = 1;
    private static final double LEAST_SWING = 150;
    private static final double STILL = 0.06;
    private static final double MARGIN = 0.1;

    /** Finds each stretch without flow in which the mouth pressure swings there and back. */
    static List<Panting> in(Recording recording, Signal flow, Signal pressure, Signal box) {
        int block = recording.samplesIn(0.05);
        Signal coarse = flow.blockMeans(block).map(Math::abs);
        double band = STILL * coarse.quantile(0.8) + 0.01;
        List<Panting> found = new ArrayList<>();
        for (Span still : Span.where(coarse.size(), i -> coarse.get(i) < band)) {
            Span span = new Span(
                    still.from() * block + recording.samplesIn(MARGIN),
                    still.to() * block - recording.samplesIn(MARGIN));
            if (span.length() < (SHORTEST - 2 * MARGIN) * recording.rate() || recording.isClipped(span)) {
                continue;
            }
            Signal mouth = detrended(pressure.slice(span.from(), span.to()));
            Signal shift = detrended(box.slice(span.from(), span.to()));
            if (mouth.max() - mouth.min() > LEAST_SWING && shift.dot(shift) > 0) {
                // The box is the noisier signal, so it is the one that is explained.
                found.add(new Panting(
                        span,
                        mouth.dot(mouth) / mouth.dot(shift),
                        Math.pow(mouth.dot(shift), 2) / mouth.dot(mouth) / shift.dot(shift),
                        shift));
            }
        }
        return found;
    }

    private static Signal detrended(Signal signal) {
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < signal.size(); i++) {
            line.addData(i, signal.get(i));
        }
        return Signal.generate(signal.size(), i -> signal.get(i) - line.predict(i));
    }
}
