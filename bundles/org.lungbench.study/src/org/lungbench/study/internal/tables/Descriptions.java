package org.lungbench.study.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.statistics.OneWay;
import org.lungbench.study.internal.statistics.Paired;
import org.lungbench.study.internal.statistics.Sample;
import org.lungbench.study.internal.stored.Person;

/** The tables that describe one measure. */
record Descriptions(Measure measure) {
    Result subjects() {
        Result.Builder table = Result.builder();
        Unit unit = measure.unit();
        String control = measure.cohort().getControl();
        List<Figure.Series> series = new ArrayList<>();
        Map<String, Sample> controls = measure.conditions().stream()
                .collect(Collectors.toMap(condition -> condition, condition -> measure.values(control, condition)));
        for (Person person : measure.subjects()) {
            for (String condition : measure.conditions()) {
                Sample recordings = measure.recordings(person, condition);
                Sample rows = measure.rows(person, condition);
                Sample usual = Objects.requireNonNull(controls.get(condition));
                if (recordings.size() > 0) {
                    table.row(Row.builder()
                            .text("subject", person.getId())
                            .text("group", person.getGroup())
                            .text("condition", condition)
                            .count("recordings", recordings.size())
                            .number("value", unit, recordings.mean())
                            .count("rows", rows.size())
                            .number("row_mean", unit, rows.mean())
                            .number("row_sd", unit, rows.sd())
                            .number(
                                    "z_control",
                                    Unit.NONE,
                                    control.isEmpty() ? Double.NaN : (recordings.mean() - usual.mean()) / usual.sd()));
                }
            }
        }
        List<Person> ordered = measure.groups().stream()
                .flatMap(group -> measure.subjects(group).stream())
                .toList();
        boolean byGroup = measure.conditions().size() == 1;
        for (String label : byGroup ? measure.groups() : measure.conditions()) {
            series.add(new Figure.Series(
                    label.isEmpty() ? "other" : label,
                    Figure.Style.POINTS,
                    Signal.generate(ordered.size(), k -> k + 1),
                    Signal.generate(
                            ordered.size(),
                            k -> !byGroup
                                    ? measure.value(ordered.get(k), label)
                                    : ordered.get(k).getGroup().equals(label)
                                            ? measure.value(
                                                    ordered.get(k),
                                                    measure.conditions().get(0))
                                            : Double.NaN)));
        }
        return table.figure(new Figure(
                        "Each subject",
                        new Field("subjects, in order of group"),
                        new Figure.Panel(measure.field(), series)))
                .build("by-subject", measure.provenance());
    }

    Result groups() {
        Result.Builder table = Result.builder();
        Unit unit = measure.unit();
        for (String condition : measure.conditions()) {
            for (String group : measure.groups(condition)) {
                Sample sample = measure.values(group, condition);
                table.row(Row.builder()
                        .text("group", group)
                        .text("condition", condition)
                        .count("n", sample.size())
                        .number("mean", unit, sample.mean())
                        .number("sd", unit, sample.sd())
                        .number("min", unit, sample.min())
                        .number("max", unit, sample.max()));
            }
        }
        return table.build("by-group", measure.provenance());
    }

    Result repeatability() {
        Result.Builder table = Result.builder();
        for (String condition : measure.conditions()) {
            repeats(table, condition, "recordings", person -> measure.recordings(person, condition));
            repeats(table, condition, "rows", person -> measure.rows(person, condition));
        }
        return table.build("repeatability", measure.provenance());
    }

    private void repeats(Result.Builder table, String condition, String between, Function<Person, Sample> of) {
        OneWay subjects = new OneWay(measure.subjects().stream()
                .map(of)
                .filter(sample -> sample.size() > 1)
                .toList());
        if (subjects.size() > 0) {
            table.row(Row.builder()
                    .text("condition", condition)
                    .text("between", between)
                    .count("subjects", subjects.groups().size())
                    .count("values", subjects.size())
                    .number("within_sd", measure.unit(), subjects.sdWithin())
                    .number("repeatability", measure.unit(), Paired.LIMIT * Math.sqrt(2) * subjects.sdWithin())
                    .number(
                            "cv",
                            Unit.FRACTION,
                            subjects.groups().stream().allMatch(sample -> sample.min() > 0)
                                    ? subjects.sdWithin() / subjects.mean()
                                    : Double.NaN)
                    .number("icc", Unit.NONE, subjects.icc()));
        }
    }
}
