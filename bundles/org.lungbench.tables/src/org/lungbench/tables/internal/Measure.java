package org.lungbench.tables.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Label;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;

/**
 * One value of an analysis's summary, across a study. The subject is the unit: the recordings of a subject
 * in one condition are combined, by the rule of their method, before any test.
 *
 * @param entries the results that have the value, by their subject and condition
 * @param conditions those in which some subject has the value
 */
record Measure(
        StudyResults study,
        String analysis,
        Field field,
        Provenance provenance,
        List<StudyResults.Participant> subjects,
        Map<List<String>, List<StudyResults.Entry>> entries,
        List<String> conditions) {
    static Measure of(StudyResults study, StudyResults.Measure measure) {
        List<StudyResults.Participant> subjects = study.subjects();
        Map<List<String>, List<StudyResults.Entry>> entries = measure.entries().stream()
                .collect(Collectors.groupingBy(each -> List.of(each.subject(), each.condition())));
        List<String> conditions = Stream.concat(
                        Stream.of(""), study.conditions().stream().map(StudyResults.Condition::id))
                .filter(condition -> subjects.stream()
                        .map(subject -> study.summary(measure.analysis(), subject.id(), condition))
                        .anyMatch(row -> row.value(measure.field().name()).isPresent()))
                .toList();
        return new Measure(
                study, measure.analysis(), measure.field(), measure.provenance(), subjects, entries, conditions);
    }

    String name() {
        return analysis + "." + field.name();
    }

    Unit unit() {
        return field.unit();
    }

    /** Returns a column for a statistic of this measure, which is shown in the same unit and with the same digits. */
    Field column(String name) {
        Label own = Label.of(name);
        Label label = field().label();
        return new Field(name, Range.any(unit()))
                .with(new Label(own.text(), own.symbol(), label.unit(), label.digits()));
    }

    List<String> groups() {
        return subjects.stream().map(StudyResults.Participant::group).distinct().toList();
    }

    List<StudyResults.Participant> subjects(String group) {
        return subjects.stream()
                .filter(subject -> subject.group().equals(group))
                .toList();
    }

    private Stream<StudyResults.Entry> of(StudyResults.Participant subject, String condition) {
        return entries.getOrDefault(List.of(subject.id(), condition), List.of()).stream();
    }

    Sample recordings(StudyResults.Participant subject, String condition) {
        return Sample.of(of(subject, condition)
                .mapToDouble(each -> each.result().summary().number(field().name())));
    }

    /** Returns the values of the accepted occlusions or breaths. */
    Sample rows(StudyResults.Participant subject, String condition) {
        return Sample.of(of(subject, condition).flatMapToDouble(each -> each.repeats(field().name())));
    }

    double value(StudyResults.Participant subject, String condition) {
        return summary(subject, condition).number(field().name());
    }

    /** Returns a subject's verdict, if the measure is one and the subject has it. */
    Optional<Boolean> verdict(StudyResults.Participant subject, String condition) {
        return summary(subject, condition)
                .value(field().name())
                .filter(Boolean.class::isInstance)
                .map(Boolean.class::cast);
    }

    /** Tells whether the analysis gave a result for a subject, with or without this value. */
    boolean isMeasured(StudyResults.Participant subject, String condition) {
        return !summary(subject, condition).fields().isEmpty();
    }

    private Row summary(StudyResults.Participant subject, String condition) {
        return study.summary(analysis, subject.id(), condition);
    }

    Sample values(String group, String condition) {
        return Sample.of(subjects(group).stream().mapToDouble(subject -> value(subject, condition)));
    }

    /** Returns the groups that have values in a condition. */
    List<String> groups(String condition) {
        return groups().stream()
                .filter(group -> values(group, condition).size() > 0)
                .toList();
    }

    /** Returns every pair of some things, in their order. */
    static <T> List<List<T>> pairs(List<T> names) {
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(i -> names.stream().skip(i + 1L).map(other -> List.of(names.get(i), other)))
                .toList();
    }
}
