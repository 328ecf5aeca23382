package org.lungbench.tables.internal;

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
import org.lungbench.study.StudyResults;

/** The tables that describe one measure. */
record Descriptions(Measure measure) {
    Result subjects() {
        Result.Builder table = Result.builder();
        table.summary().text("value_is", measure.study().rule(measure.analysis()));
        String control = measure.study().controlGroup();
        List<Figure.Series> series = new ArrayList<>();
        Map<String, Sample> controls = measure.conditions().stream()
                .collect(Collectors.toMap(condition -> condition, condition -> measure.values(control, condition)));
        for (StudyResults.Participant subject : measure.subjects()) {
            for (String condition : measure.conditions()) {
                Sample recordings = measure.recordings(subject, condition);
                Sample rows = measure.rows(subject, condition);
                Sample usual = Objects.requireNonNull(controls.get(condition));
                double value = measure.value(subject, condition);
                if (!Double.isNaN(value)) {
                    table.row(Row.builder()
                            .text("subject", subject.id())
                            .text("group", subject.group())
                            .text("condition", condition)
                            .count("recordings", recordings.size())
                            .number(measure.column("value"), value)
                            .count("rows", rows.size())
                            .number(measure.column("row_mean"), rows.mean())
                            .number(measure.column("row_sd"), rows.sd())
                            .number(
                                    "z_control",
                                    Unit.NONE,
                                    control.isEmpty() ? Double.NaN : (value - usual.mean()) / usual.sd()));
                }
            }
        }
        List<StudyResults.Participant> ordered = measure.groups().stream()
                .flatMap(group -> measure.subjects(group).stream())
                .toList();
        boolean byGroup = measure.conditions().size() == 1;
        for (String label : byGroup ? measure.groups() : measure.conditions()) {
            String condition = byGroup ? measure.conditions().get(0) : label;
            Signal values = Signal.of(ordered.stream()
                    .mapToDouble(each ->
                            !byGroup || each.group().equals(label) ? measure.value(each, condition) : Double.NaN)
                    .toArray());
            Signal places = Signal.generate(ordered.size(), k -> k + 1);
            series.add(new Figure.Series(label.isEmpty() ? "other" : label, Figure.Style.POINTS, places, values));
        }
        return table.figure(new Figure(
                        "Each subject",
                        new Field("subjects, in order of group"),
                        new Figure.Panel(measure.field(), series)))
                .build("by-subject", measure.provenance());
    }

    Result groups() {
        Result.Builder table = Result.builder();
        for (String condition : measure.conditions()) {
            for (String group : measure.groups(condition)) {
                Sample sample = measure.values(group, condition);
                table.row(Row.builder()
                        .text("group", group)
                        .text("condition", condition)
                        .count("n", sample.size())
                        .number(measure.column("mean"), sample.mean())
                        .number(measure.column("sd"), sample.sd())
                        .number(measure.column("min"), sample.min())
                        .number(measure.column("max"), sample.max()));
            }
        }
        return table.build("by-group", measure.provenance());
    }

    Result repeatability() {
        Result.Builder table = Result.builder();
        for (String condition : measure.conditions()) {
            repeats(table, condition, "recordings", subject -> measure.recordings(subject, condition));
            repeats(table, condition, "rows", subject -> measure.rows(subject, condition));
        }
        return table.build("repeatability", measure.provenance());
    }

    private void repeats(
            Result.Builder table, String condition, String between, Function<StudyResults.Participant, Sample> of) {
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
                    .number(measure.column("within_sd"), subjects.sdWithin())
                    .number(measure.column("repeatability"), Paired.LIMIT * Math.sqrt(2) * subjects.sdWithin())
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
