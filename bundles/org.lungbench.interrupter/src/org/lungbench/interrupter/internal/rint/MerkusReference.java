package org.lungbench.interrupter.internal.rint;

import java.util.Map;
import java.util.function.BiPredicate;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;

/** Merkus et al. 2002, for children of 3 to 13: log10 Rint [kPa·s/L] = 0.645 − 0.00668 × height [cm]. */
public final class MerkusReference implements Reference {
    private static final double RESIDUAL_SD = 0.093;
    private static final double RESPONSE = 1.25;

    @Override
    public Map<String, Prediction> predict(Subject subject) throws LungbenchException {
        // A child is 13 until the fourteenth birthday.
        Subject.require("age", Math.floor(subject.age()), 3, 13);
        Subject.require("height", subject.height(), 0.8, 1.9);
        double predicted = 1000 * Math.pow(10, 0.645 - 0.668 * subject.height());
        return Map.of("rint", new Prediction(predicted, rint -> Math.log10(rint / predicted) / RESIDUAL_SD));
    }

    @Override
    public Map<String, BiPredicate<Double, Double>> responses() {
        return Map.of("rint", (before, after) -> Math.log10(before / after) / RESIDUAL_SD >= RESPONSE);
    }
}
