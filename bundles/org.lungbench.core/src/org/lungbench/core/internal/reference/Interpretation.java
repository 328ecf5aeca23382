package org.lungbench.core.internal.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** Adds predicted values, z-scores and responses to a summary, for the methods that have references. */
public final class Interpretation {
    private static final Setting<String> SEX = Setting.choice(
            "sex", "unknown", List.of("unknown", "female", "male"), "The subject's sex, for reference values");
    private static final Setting<Double> AGE =
            Setting.number("age", Unit.NONE, Double.NaN, 0, 130, "The subject's age in years");
    private static final Setting<Double> HEIGHT =
            Setting.number("height", Unit.of("m"), Double.NaN, 0.2, 2.8, "The subject's height");
    private static final Setting<Double> WEIGHT =
            Setting.number("weight", Unit.NONE, Double.NaN, 0.2, 500, "The subject's weight in kg");
    private static final String CHOICE = "reference";

    private final List<Contribution<Reference>> references;

    public Interpretation(String method) {
        // A built-in stays the automatic choice, so that a new plug-in changes no result.
        references = Reference.POINT.usable().stream()
                .filter(each -> each.attribute("method").equals(method))
                .sorted(Comparator.comparing(each -> !each.bundle().startsWith("org.lungbench.")))
                .toList();
    }

    public List<Setting<?>> settings() {
        List<String> ids = Stream.concat(Stream.of("auto"), references.stream().map(Contribution::id))
                .toList();
        return references.isEmpty()
                ? List.of()
                : List.of(
                        SEX,
                        AGE,
                        HEIGHT,
                        WEIGHT,
                        Setting.choice(
                                CHOICE,
                                "auto",
                                ids,
                                "The reference equations; auto takes the first that covers the subject"));
    }

    /** Adds what the settings and the baseline allow, and returns the provenance with the reference that was used. */
    public Provenance addTo(
            Result.Builder result, Settings settings, Optional<Result> baseline, Provenance provenance) {
        if (references.isEmpty()) {
            return provenance;
        }
        Subject subject = new Subject(
                Subject.Sex.valueOf(settings.get(SEX).toUpperCase(Locale.ROOT)),
                settings.get(AGE),
                settings.get(HEIGHT),
                settings.get(WEIGHT));
        List<Contribution<Reference>> candidates = references.stream()
                .filter(each -> List.of("auto", each.id()).contains(String.valueOf(settings.value(CHOICE))))
                .toList();
        Row measured = result.summary().build();
        Contribution<Reference> used = candidates.get(0);
        List<String> refusals = new ArrayList<>();
        boolean described = !subject.equals(new Subject(Subject.Sex.UNKNOWN, Double.NaN, Double.NaN, Double.NaN));
        for (Contribution<Reference> candidate : described ? candidates : List.<Contribution<Reference>>of()) {
            try {
                candidate.call(each -> predict(each.predict(subject), measured, result.summary())
                        .text(CHOICE, candidate.id()));
                used = candidate;
                refusals.clear();
                break;
            } catch (LungbenchException e) {
                refusals.add("No prediction by " + candidate.id() + ": " + e.getMessage() + ".");
            }
        }
        refusals.forEach(result::warn);
        if (baseline.isPresent()) {
            compare(used, baseline.get().summary(), measured, result);
        }
        return described || baseline.isPresent() ? provenance.with(used) : provenance;
    }

    private static Row.Builder predict(
            Map<String, Reference.Prediction> predictions, Row measured, Row.Builder summary) {
        for (Field field : measured.fields()) {
            if (predictions.containsKey(field.name())) {
                Reference.Prediction prediction = predictions.get(field.name());
                summary.number(field.name() + "_predicted", field.unit(), prediction.predicted())
                        .number(
                                field.name() + "_z",
                                Unit.NONE,
                                prediction.zScore().applyAsDouble(measured.number(field.name())));
            }
        }
        return summary;
    }

    private static void compare(Contribution<Reference> reference, Row before, Row after, Result.Builder result) {
        try {
            reference.call(each -> {
                Map<String, BiPredicate<Double, Double>> tests = each.responses();
                for (Field field : after.fields().stream()
                        .filter(field -> tests.containsKey(field.name()))
                        .toList()) {
                    double was = before.number(field.name());
                    double is = after.number(field.name());
                    result.summary()
                            .number(field.name() + "_change", Unit.FRACTION, (is - was) / Math.abs(was))
                            .flag(
                                    field.name() + "_response",
                                    Double.isNaN(was + is)
                                            ? null
                                            : Boolean.valueOf(
                                                    tests.get(field.name()).test(was, is)));
                }
                return true;
            });
        } catch (LungbenchException e) {
            result.warn("No response could be judged: " + e.getMessage() + ".");
        }
    }
}
