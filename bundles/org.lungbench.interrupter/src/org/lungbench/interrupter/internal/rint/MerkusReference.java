package org.lungbench.interrupter.internal.rint;

import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Row;
import org.lungbench.occlusion.RintSession;

/**
 * Merkus et al. 2002, for the expiratory Rint of children of 3 to 13: log10 Rint [kPa·s/L] = 0.645 − 0.00668 × height
 * [cm]. The criterion of a response is that of Mele et al. 2010, for preschool children.
 */
public final class MerkusReference implements Reference {
    /** The paper's regression of log10 of Rint in kPa·s/L on height in m. */
    private static final double INTERCEPT = 0.645;

    private static final double SLOPE = -0.668;
    private static final double RESIDUAL_SD = 0.093;

    /** Heights outside these, in m, are not those of children of its ages. */
    private static final double SHORTEST = 0.8;

    private static final double TALLEST = 1.9;

    /** A response is a fall of more than this, in Pa·s/L, in children between these ages in years. */
    private static final double RESPONSE = 260;

    private static final double YOUNGEST = 2.5;
    private static final double OLDEST = 6.5;

    @Override
    public Map<String, Prediction> predict(Subject subject) throws LungbenchException {
        // A child is 13 until the fourteenth birthday.
        Subject.require("age", Math.floor(subject.age()), 3, 13);
        Subject.require("height", subject.height(), SHORTEST, TALLEST);
        double predicted = 1000 * Math.pow(10, INTERCEPT + SLOPE * subject.height());
        return Map.of("rint", new Prediction(predicted, rint -> Math.log10(rint / predicted) / RESIDUAL_SD));
    }

    @Override
    public Map<String, BiPredicate<Double, Double>> responses() {
        return Map.of("rint", (before, after) -> before - after > RESPONSE);
    }

    @Override
    public void checkMeasurement(Row summary) throws LungbenchException {
        if (List.of("inspiration", "both").contains(summary.text("phase"))) {
            throw new LungbenchException(
                    Cause.REFERENCE,
                    "it holds for expiratory Rint, and occlusions in inspiration were accepted",
                    Remedy.set(RintSession.PHASE, "expiration", "leaves them out"));
        }
    }

    @Override
    public void checkResponseCovers(Subject subject) throws LungbenchException {
        String criterion =
                "the only criterion for Rint, a fall of over 0.26 kPa·s/L, holds for children of 2.5 to 6.5 years";
        if (Double.isNaN(subject.age())) {
            throw new LungbenchException(
                    Cause.REFERENCE,
                    criterion + ", and no age is given",
                    new Remedy(Remedy.Kind.SETTING, "age", "", "gives it"));
        }
        if (subject.age() < YOUNGEST || subject.age() > OLDEST) {
            throw new LungbenchException(Cause.REFERENCE, criterion);
        }
    }
}
