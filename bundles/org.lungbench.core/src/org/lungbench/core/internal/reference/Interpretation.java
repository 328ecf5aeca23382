package org.lungbench.core.internal.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** Adds predicted values, z-scores and responses to a summary, for the methods that have references. */
public final class Interpretation {
    private static final String CHOICE = "reference";
    private static final String AUTO = "auto";
    private static final String PREDICTED = "_predicted";
    private static final String PERCENT = "_percent_predicted";
    private static final String Z = "_z";
    private final List<Contribution<Reference>> references;

    public Interpretation(String method) {
        // A built-in stays the automatic choice, so that a new plug-in changes no result.
        references = Reference.POINT.usable().stream()
                .filter(each ->
                        List.of(each.attribute("method").split("\\s*,\\s*")).contains(method))
                .sorted(Comparator.comparing((Contribution<Reference> each) -> !each.isBuiltIn())
                        .thenComparing(each -> each.attribute("priority"), Comparator.reverseOrder()))
                .toList();
    }

    public List<Setting<?>> settings() {
        return references.isEmpty() ? List.of() : declarations();
    }

    private List<Setting<?>> declarations() {
        List<String> ids = Stream.concat(Stream.of(AUTO), references.stream().map(Contribution::id))
                .toList();
        Map<String, Setting<?>> all = new LinkedHashMap<>();
        Subject.SETTINGS.forEach(setting -> all.put(setting.name(), setting));
        all.put(
                CHOICE,
                Setting.choice(
                        CHOICE, AUTO, ids, "The reference equations; auto takes the first that covers the subject"));
        for (Contribution<Reference> reference : references) {
            own(reference).forEach(setting -> all.putIfAbsent(setting.name(), setting));
        }
        return List.copyOf(all.values());
    }

    /** A broken reference has none, so that it hinders only those who choose it. */
    private static List<Setting<?>> own(Contribution<Reference> reference) {
        try {
            return reference.ask(Reference::settings);
        } catch (LungbenchException e) {
            Log.passedOver(Interpretation.class, "A reference could not name its settings", e);
            return List.of();
        }
    }

    /** Lets each reference check its own settings, if the user has given any. */
    public void prepare(Settings settings) throws LungbenchException {
        for (Contribution<Reference> reference : references) {
            if (own(reference).stream().map(Setting::name).anyMatch(settings.given()::containsKey)) {
                reference.ask(each -> {
                    each.prepare(settings);
                    return true;
                });
            }
        }
    }

    /**
     * Returns the subject that a result has recorded, and the reference that it used, as far as they are still valid.
     */
    public Settings restore(Result result) {
        Map<String, Object> recorded = new HashMap<>(result.provenance().settings());
        result.summary().value(CHOICE).ifPresent(used -> recorded.put(CHOICE, used));
        Settings settings = Settings.defaults(declarations());
        for (Setting<?> setting : declarations()) {
            try {
                Object value = recorded.getOrDefault(setting.name(), "");
                // A text that was not recorded stays empty, whatever its default has since become.
                settings = setting.kind() != Setting.Kind.TEXT && (value.equals("") || value.equals(0.0))
                        ? settings
                        : settings.with(Map.of(setting.name(), value.toString()));
            } catch (UsageException e) {
                Log.passedOver(Interpretation.class, "A recorded setting is no longer valid", e);
            }
        }
        return settings;
    }

    /** Tells whether one of the names in a summary is of a value that it adds. */
    public boolean gives(String name, Set<String> all) {
        return !references.isEmpty()
                && (name.equals(CHOICE)
                        || Stream.of(PREDICTED, PERCENT, Z)
                                .anyMatch(end -> name.endsWith(end)
                                        && all.contains(name.substring(0, name.length() - end.length()))));
    }

    /** Adds what the settings and the baseline allow. */
    public void addTo(Result.Builder result, Settings settings, Optional<Result> baseline) {
        if (references.isEmpty()) {
            return;
        }
        Subject subject = Subject.of(settings);
        String choice = String.valueOf(settings.value(CHOICE));
        List<Contribution<Reference>> candidates = references.stream()
                .filter(each -> List.of(AUTO, each.id()).contains(choice))
                .toList();
        Row measured = result.summary().build();
        Contribution<Reference> used = candidates.get(0);
        Map<String, Reference.Prediction> predictions = new HashMap<>();
        List<Finding> refusals = new ArrayList<>();
        // A weight alone may have been given for another purpose, as for a body box.
        boolean described =
                subject.sex() != Subject.Sex.UNKNOWN || !Double.isNaN(subject.age()) || !Double.isNaN(subject.height());
        for (Contribution<Reference> candidate : described ? candidates : List.<Contribution<Reference>>of()) {
            try {
                Reference reference = candidate.ask(each -> each.with(settings));
                if (candidate.<Boolean>ask(each -> !choice.equals(AUTO) || reference.isAutomaticFor(subject))) {
                    predictions.putAll(candidate.ask(each -> predict(reference, subject, measured, result.summary())));
                    ProvenanceCollector.note(candidate);
                    result.summary().text(CHOICE, candidate.id());
                    used = candidate;
                    refusals.clear();
                    break;
                }
            } catch (InputException e) {
                // The user counts on a reference that they have set up, so this is said even if another takes its
                // place.
                result.warn(
                        Cause.REFERENCE,
                        "The reference tables were not used: " + e.finding().text() + ".");
            } catch (LungbenchException e) {
                Finding refusal = withheld("No prediction by " + candidate.id(), e);
                if (own(candidate).isEmpty()) {
                    refusals.add(refusal);
                } else {
                    result.add(refusal);
                }
            }
        }
        refusals.forEach(result::add);
        if (baseline.isPresent()) {
            try {
                used.call(each -> addResponse(
                        result, each.with(settings), subject, baseline.get().summary(), measured, predictions));
            } catch (LungbenchException e) {
                result.add(withheld("No response could be judged", e));
            }
            // A time in the baseline means nothing on this recording's clock.
            baseline.get()
                    .findings()
                    .forEach(each -> result.add(each.after("Baseline: ").during(Double.NaN, Double.NaN)));
        }
    }

    /** Adds the change from a baseline, judged as a response to a bronchodilator. There may be no predictions. */
    private static Row.Builder addResponse(
            Result.Builder result,
            Reference reference,
            Subject subject,
            Row before,
            Row after,
            Map<String, Reference.Prediction> predictions) {
        boolean covered = true;
        try {
            reference.checkMeasurement(before);
            reference.checkMeasurement(after);
            reference.checkResponseCovers(subject);
        } catch (LungbenchException e) {
            result.add(withheld("The change is not judged as a response", e));
            covered = false;
        }
        Row.Builder summary = result.summary();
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

    /** Says what is missing, with the reason and the remedies that a reference gave. */
    private static Finding withheld(String missing, LungbenchException reason) {
        Finding why = reason.finding();
        return Finding.withheld(
                Cause.REFERENCE,
                missing + ": " + why.text() + ".",
                why.remedies().toArray(Remedy[]::new));
    }

    private static Map<String, Reference.Prediction> predict(
            Reference reference, Subject subject, Row measured, Row.Builder summary) throws LungbenchException {
        reference.checkMeasurement(measured);
        Map<String, Reference.Prediction> predictions = reference.predict(subject);
        for (Field field : measured.fields()) {
            String name = field.name();
            if (predictions.containsKey(name) && reference.holdsFor(name, measured)) {
                Reference.Prediction prediction = predictions.get(name);
                summary.number(name + PREDICTED, Range.any(field.unit()), prediction.predicted());
                if (reference.inPercent().contains(name)) {
                    summary.number(name + PERCENT, Unit.NONE, 100 * measured.number(name) / prediction.predicted());
                }
                summary.number(name + Z, Unit.NONE, prediction.zScore().applyAsDouble(measured.number(name)));
            }
        }
        return predictions;
    }
}
