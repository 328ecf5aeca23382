package org.lungbench.mechanics.internal.reference;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;

/** What the references for spirometry share: a response is a rise of FEV1 or FVC by over 10 % of predicted. */
abstract class SpirometryReference implements Reference {
    /** ERS/ATS 2022. */
    private static final double RESPONSE = 0.1;

    @Override
    public final void checkResponseCovers(Subject subject) throws LungbenchException {
        predict(subject);
    }

    @Override
    public final Map<String, BiPredicate<Double, Double>> responses(Subject subject) {
        return Map.of("fev1", rises("fev1", subject), "fvc", rises("fvc", subject));
    }

    private BiPredicate<Double, Double> rises(String value, Subject subject) {
        return (before, after) -> {
            try {
                return after - before
                        > RESPONSE
                                * Objects.requireNonNull(predict(subject).get(value))
                                        .predicted();
            } catch (LungbenchException e) {
                throw new IllegalStateException("a response is judged only for a subject who is covered", e);
            }
        };
    }

    @Override
    public final Set<String> inPercent() {
        return Set.of("fev1", "fvc", "fev6", "vc", "tlc", "frc", "rv");
    }
}
