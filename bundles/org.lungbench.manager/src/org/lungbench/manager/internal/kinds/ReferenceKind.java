package org.lungbench.manager.internal.kinds;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;

/** The kit for reference equations. */
public final class ReferenceKind implements PluginKind {
    private static final double NEAR_ZERO = 1e-6;
    private static final List<Subject> SUBJECTS = List.of(
            new Subject(Subject.Sex.FEMALE, 0.5, 0.66, 7),
            new Subject(Subject.Sex.MALE, 6, 1.16, 21),
            new Subject(Subject.Sex.FEMALE, 35, 1.65, 62),
            new Subject(Subject.Sex.MALE, 70, 1.76, 80));

    @Override
    public ExtensionPoint<?> point() {
        return Reference.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(new Check(
                "gives a z of 0 at the predicted value, which rises with the value", (id, given) -> check(id)));
    }

    private static void check(String id) throws LungbenchException {
        Reference reference = Reference.POINT.get(id).instance();
        int covered = 0;
        for (Subject subject : SUBJECTS) {
            Map<String, Reference.Prediction> predictions;
            try {
                predictions = reference.predict(subject);
            } catch (LungbenchException outsideItsRange) {
                continue;
            }
            covered++;
            for (Map.Entry<String, Reference.Prediction> each : predictions.entrySet()) {
                double predicted = each.getValue().predicted();
                DoubleUnaryOperator z = each.getValue().zScore();
                PluginKind.require(
                        Math.abs(z.applyAsDouble(predicted)) < NEAR_ZERO
                                && z.applyAsDouble(predicted + Math.abs(predicted) / 10) > 0,
                        "that fails for " + each.getKey() + " at the age of " + subject.age());
            }
        }
        if (covered == 0) {
            throw new NotApplicable("it covers none of the infant, child and adults that are tried");
        }
    }
}
