package org.lungbench.study.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Row;
import org.lungbench.study.StudyResults;
import org.lungbench.study.internal.stored.StoredAnalysis;

/** Finds the measures and the verdicts of one analysis of a study. */
final class Measures {
    /** The endings of the values that reference equations add to a measure, and that are tabulated with it. */
    private static final List<String> INTERPRETED = List.of("", "_percent_predicted", "_z");

    private final StoredAnalysis analysis;
    private final List<Row> summaries;
    private final List<StudyResults.Measure> all;

    /** Takes the entries of the whole study, and the subjects' summaries of this analysis. */
    Measures(String study, StoredAnalysis analysis, List<StudyResults.Entry> entries, List<Row> summaries) {
        this.analysis = analysis;
        this.summaries = summaries;
        List<StudyResults.Entry> own = entries.stream()
                .filter(each -> each.analysis().equals(analysis.getId())
                        && each.result().failure().isEmpty())
                .toList();
        Provenance shared = own.isEmpty() ? Provenance.NONE : shared(study, own);
        Map<String, Field> fields = new LinkedHashMap<>();
        summaries.forEach(row -> row.fields().forEach(field -> fields.putIfAbsent(field.name(), field)));
        all = fields.values().stream()
                .map(field -> new StudyResults.Measure(
                        analysis.getId() + "." + field.name(),
                        field,
                        own.stream()
                                .filter(each -> each.result()
                                        .summary()
                                        .value(field.name())
                                        .isPresent())
                                .toList(),
                        shared.withInput(analysis.getId() + "." + field.name())))
                .toList();
    }

    /** Only the settings that all recordings share describe a table. */
    static Provenance shared(String study, List<StudyResults.Entry> entries) {
        Map<String, Object> settings =
                new LinkedHashMap<>(entries.get(0).result().provenance().settings());
        entries.forEach(each -> settings.entrySet()
                .retainAll(each.result().provenance().settings().entrySet()));
        Provenance all = Provenance.restore("", "", Map.of("study", study), settings, Map.of());
        for (StudyResults.Entry each : entries) {
            all = all.withPartsOf(each.result().provenance());
        }
        return all;
    }

    private List<StudyResults.Measure> ofType(Class<?> type) {
        return all.stream()
                .filter(each -> summaries.stream()
                        .anyMatch(row -> row.value(each.field().name())
                                .filter(type::isInstance)
                                .isPresent()))
                .toList();
    }

    /** Returns every number or count that some subject has. */
    List<StudyResults.Measure> numbers() {
        return ofType(Number.class);
    }

    /** A flag on whether a recording is acceptable judges the measurement, and not the subject. */
    static boolean judgesTheMeasurement(Field field) {
        return field.name().endsWith("acceptable");
    }

    List<StudyResults.Measure> verdicts() {
        return ofType(Boolean.class).stream()
                .filter(each -> !judgesTheMeasurement(each.field()))
                .toList();
    }

    private static List<String> names(String list) {
        return list.isBlank() ? List.of() : List.of(list.strip().split("\\s*,\\s*"));
    }

    private static Optional<StudyResults.Measure> find(List<StudyResults.Measure> some, String name) {
        return some.stream().filter(each -> each.field().name().equals(name)).findFirst();
    }

    /**
     * Returns the numbers to tabulate: those that the study names, or else those that the method declares. Otherwise
     * they are its first number, those that it gives for each row too, and z-scores.
     */
    List<StudyResults.Measure> chosen(Consumer<String> warn) {
        List<StudyResults.Measure> numbers = numbers();
        if (!analysis.getMeasures().isBlank()) {
            names(analysis.getMeasures()).stream()
                    .filter(name -> find(numbers, name).isEmpty()
                            && find(verdicts(), name).isEmpty())
                    .forEach(
                            name -> warn.accept("No recording has the measure " + analysis.getId() + "." + name + "."));
            return names(analysis.getMeasures()).stream()
                    .flatMap(name -> find(numbers, name).stream())
                    .toList();
        }
        List<String> declared = names(Analysis.POINT
                .find(analysis.getMethod())
                .map(each -> each.attribute("measures"))
                .orElse(""));
        if (!declared.isEmpty()) {
            return declared.stream()
                    .flatMap(name -> INTERPRETED.stream().flatMap(ending -> find(numbers, name + ending).stream()))
                    .toList();
        }
        List<StudyResults.Measure> real = ofType(Double.class);
        return real.stream().anyMatch(Measures::isInRows)
                ? real.stream()
                        .filter(each -> each == real.get(0)
                                || isInRows(each)
                                || each.field().name().endsWith("_z"))
                        .toList()
                : real;
    }

    private static boolean isInRows(StudyResults.Measure measure) {
        return measure.entries().stream()
                .anyMatch(each -> each.repeats(measure.field().name()).findAny().isPresent());
    }
}
