package org.lungbench.study.internal.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.Findings;
import org.lungbench.study.internal.statistics.Sample;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Condition;
import org.lungbench.study.internal.stored.Person;
import org.lungbench.study.internal.stored.Step;

/**
 * One value of an analysis's summary, across a study. The subject is the unit: several recordings of a subject
 * in one condition are averaged before any test.
 */
final class Measure {
    private final String name;
    private final Field field;
    private final Provenance provenance;
    private final Cohort cohort;
    private final Map<List<String>, List<Result>> results = new HashMap<>();
    private final Set<String> conditions = new LinkedHashSet<>();

    private Measure(Cohort cohort, Step step, Field field, List<Findings.Finding> findings) {
        this.cohort = cohort;
        this.field = field;
        name = step.getId() + "." + field.name();
        Set<String> used = new HashSet<>();
        for (Findings.Finding finding : findings) {
            if (!Double.isNaN(finding.result().summary().number(field.name()))) {
                used.add(finding.source().getCondition());
                results.computeIfAbsent(
                                List.of(
                                        finding.source().getSubject(),
                                        finding.source().getCondition()),
                                key -> new ArrayList<>())
                        .add(finding.result());
            }
        }
        Stream.concat(Stream.of(""), cohort.getCondition().stream().map(Condition::getId))
                .filter(used::contains)
                .forEach(conditions::add);
        // Only the settings that all recordings share describe the table.
        Map<String, Object> shared =
                new LinkedHashMap<>(findings.get(0).result().provenance().settings());
        Map<String, String> plugins = new TreeMap<>();
        findings.forEach(each -> {
            shared.entrySet().retainAll(each.result().provenance().settings().entrySet());
            plugins.putAll(each.result().provenance().plugins());
        });
        provenance = Provenance.restore(name, "", Map.of("study", cohort.getName()), shared, plugins)
                .withBundleOf(Measure.class);
    }

    /** Returns every number of an analysis's summary that some recording has. */
    static List<Measure> of(Findings findings, Step step) {
        List<Findings.Finding> own = findings.all().stream()
                .filter(each -> each.step() == step && each.result().failure().isEmpty())
                .toList();
        return own.stream()
                .map(each -> each.result().summary())
                .flatMap(row -> row.fields().stream().filter(field -> !Double.isNaN(row.number(field.name()))))
                .distinct()
                .map(field -> new Measure(findings.cohort(), step, field, own))
                .toList();
    }

    /** Unless the study names its measures, those count that the method gives for each row too, and z-scores. */
    static List<Measure> chosen(List<Measure> all, Step step, Consumer<String> warn) {
        if (!step.getMeasures().isBlank()) {
            List<Measure> named = new ArrayList<>();
            for (String name : step.getMeasures().strip().split("\\s*,\\s*")) {
                all.stream()
                        .filter(each -> each.field.name().equals(name))
                        .findFirst()
                        .ifPresentOrElse(
                                named::add,
                                () -> warn.accept("No recording has the measure " + step.getId() + "." + name + "."));
            }
            return named;
        }
        List<Measure> numbers = all.stream()
                .filter(each -> each.all()
                        .anyMatch(result ->
                                result.summary().value(each.field.name()).orElseThrow() instanceof Double))
                .toList();
        return numbers.stream().anyMatch(Measure::isInRows)
                ? numbers.stream()
                        .filter(each -> each.isInRows() || each.field.name().endsWith("_z"))
                        .toList()
                : numbers;
    }

    private Stream<Result> all() {
        return results.values().stream().flatMap(List::stream);
    }

    private boolean isInRows() {
        return all().anyMatch(result -> rowValues(result).findAny().isPresent());
    }

    /** Rows with a time are repeats of one measurement. Others, such as frequencies, are not. */
    private DoubleStream rowValues(Result result) {
        return result.rows().stream()
                .filter(row ->
                        row.value("time").isPresent() && !row.value("accepted").equals(Optional.of(false)))
                .mapToDouble(row -> row.number(field.name()))
                .filter(Double::isFinite);
    }

    String name() {
        return name;
    }

    Unit unit() {
        return field.unit();
    }

    Field field() {
        return field;
    }

    Provenance provenance() {
        return provenance;
    }

    Cohort cohort() {
        return cohort;
    }

    List<String> conditions() {
        return List.copyOf(conditions);
    }

    List<String> groups() {
        return cohort.getSubject().stream().map(Person::getGroup).distinct().toList();
    }

    List<Person> subjects() {
        return cohort.getSubject();
    }

    List<Person> subjects(String group) {
        return subjects().stream()
                .filter(person -> person.getGroup().equals(group))
                .toList();
    }

    private Stream<Result> of(Person person, String condition) {
        return results.getOrDefault(List.of(person.getId(), condition), List.of()).stream();
    }

    Sample recordings(Person person, String condition) {
        return Sample.of(
                of(person, condition).mapToDouble(result -> result.summary().number(field.name())));
    }

    /** Returns the values of the accepted occlusions or breaths. */
    Sample rows(Person person, String condition) {
        return Sample.of(of(person, condition).flatMapToDouble(this::rowValues));
    }

    double value(Person person, String condition) {
        return recordings(person, condition).mean();
    }

    Sample values(String group, String condition) {
        return Sample.of(subjects(group).stream().mapToDouble(person -> value(person, condition)));
    }

    /** Returns the groups that have values in a condition. */
    List<String> groups(String condition) {
        return groups().stream()
                .filter(group -> values(group, condition).size() > 0)
                .toList();
    }

    /** Returns every pair of some names, in their order. */
    static List<List<String>> pairs(List<String> names) {
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(i -> names.stream().skip(i + 1L).map(other -> List.of(names.get(i), other)))
                .toList();
    }
}
