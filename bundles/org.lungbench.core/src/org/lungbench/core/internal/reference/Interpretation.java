package org.lungbench.core.internal.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Field;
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
                .sorted(Comparator.comparing(each -> !each.isBuiltIn()))
                .toList();
    }

    public List<Setting<?>> settings() {
        return references.isEmpty() ? List.of() : declarations();
    }

    private List<Setting<?>> declarations() {
        List<String> ids = Stream.concat(Stream.of(AUTO), references.stream().map(Contribution::id))
                .toList();
        return Stream.concat(
                        Subject.SETTINGS.stream(),
                        Stream.of(Setting.choice(
                                CHOICE,
                                AUTO,
                                ids,
                                "The reference equations; auto takes the first that covers the subject")))
                .toList();
    }

    /**
     * Returns the subject and the choice of reference that a provenance has recorded, as far as they are still valid.
     */
    public Settings restore(Map<String, Object> recorded) {
        Settings settings = Settings.defaults(declarations());
        for (Setting<?> setting : declarations()) {
            try {
                Object value = recorded.getOrDefault(setting.name(), "");
                settings = value.equals("") || value.equals(0.0)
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
        List<String> refusals = new ArrayList<>();
        // A weight alone may have been given for another purpose, as for a body box.
        boolean described =
                subject.sex() != Subject.Sex.UNKNOWN || !Double.isNaN(subject.age()) || !Double.isNaN(subject.height());
        for (Contribution<Reference> candidate : described ? candidates : List.<Contribution<Reference>>of()) {
            try {
                if (candidate.<Boolean>call(each -> !choice.equals(AUTO) || each.isAutomaticFor(subject))) {
                    predictions.putAll(candidate.call(each -> predict(each, subject, measured, result.summary())));
                    result.summary().text(CHOICE, candidate.id());
                    used = candidate;
                    refusals.clear();
                    break;
                }
            } catch (LungbenchException e) {
                refusals.add("No prediction by " + candidate.id() + ": " + e.getMessage() + ".");
            }
        }
        refusals.forEach(result::warn);
        if (baseline.isPresent()) {
            new Response(subject, baseline.get().summary(), measured, predictions).addTo(result, used);
            baseline.get().warnings().forEach(warning -> result.warn("Baseline: " + warning));
        }
    }

    private static Map<String, Reference.Prediction> predict(
            Reference reference, Subject subject, Row measured, Row.Builder summary) throws LungbenchException {
        reference.checkMeasurement(measured);
        Map<String, Reference.Prediction> predictions = reference.predict(subject);
        for (Field field : measured.fields()) {
            String name = field.name();
            if (predictions.containsKey(name) && reference.holdsFor(name, measured)) {
                Reference.Prediction prediction = predictions.get(name);
                summary.number(name + PREDICTED, field.unit(), prediction.predicted());
                if (reference.inPercent().contains(name)) {
                    summary.number(name + PERCENT, Unit.NONE, 100 * measured.number(name) / prediction.predicted());
                }
                summary.number(name + Z, Unit.NONE, prediction.zScore().applyAsDouble(measured.number(name)));
            }
        }
        return predictions;
    }
}
