package org.lungbench.core.internal.reference;

import java.util.Map;
import java.util.function.BiPredicate;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/**
 * The change from a baseline, judged as a response to a bronchodilator.
 *
 * @param predictions for the subject; there may be none
 */
record Response(Subject subject, Row before, Row after, Map<String, Reference.Prediction> predictions) {
    void addTo(Result.Builder result, Contribution<Reference> reference, Settings settings) {
        try {
            reference.call(each -> {
                Reference chosen = each.with(settings);
                return addTo(result.summary(), chosen, covers(chosen, result));
            });
        } catch (LungbenchException e) {
            result.add(Interpretation.withheld("No response could be judged", e));
        }
    }

    private Row.Builder addTo(Row.Builder summary, Reference reference, boolean covered) {
        Map<String, BiPredicate<Double, Double>> tests = reference.responses(subject);
        for (Field field : after.fields()) {
            String name = field.name();
            double was = before.number(name);
            double is = after.number(name);
            boolean inPercent = reference.inPercent().contains(name);
            if (inPercent || tests.containsKey(name)) {
                summary.number(name + "_baseline", field.unit(), was)
                        .number(name + "_change", Unit.FRACTION, (is - was) / Math.abs(was));
            }
            if (inPercent && predictions.containsKey(name)) {
                summary.number(
                        name + "_change_of_predicted",
                        Unit.FRACTION,
                        (is - was) / predictions.get(name).predicted());
            }
            if (tests.containsKey(name)) {
                summary.flag(
                        name + "_response",
                        !covered || Double.isNaN(was + is)
                                ? null
                                : Boolean.valueOf(tests.get(name).test(was, is)));
            }
        }
        return summary;
    }

    private boolean covers(Reference reference, Result.Builder result) {
        try {
            reference.checkMeasurement(before);
            reference.checkMeasurement(after);
            reference.checkResponseCovers(subject);
            return true;
        } catch (LungbenchException e) {
            result.add(Interpretation.withheld("The change is not judged as a response", e));
            return false;
        }
    }
}
