package org.lungbench.reports.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/** The rows or the summaries of several results under one set of headings, in Pa, L and s. */
record Table(List<Field> columns, List<Line> lines, boolean mixed) {
    /** A row, and the result that it is from. */
    record Line(Result result, Row row) {}

    static Table of(List<Result> results, Function<Result, List<Row>> part) {
        List<Line> lines = results.stream()
                .flatMap(result -> part.apply(result).stream().map(row -> new Line(result, row)))
                .toList();
        return new Table(
                lines.stream()
                        .flatMap(line -> line.row().fields().stream())
                        .distinct()
                        .toList(),
                lines,
                lines.stream().map(line -> line.result().method()).distinct().count() > 1);
    }

    /** Returns the fields of a result's summary and rows that have a unit. */
    static List<Field> fieldsWithUnits(Result result) {
        return Stream.concat(result.summary().fields().stream(), result.columns().stream())
                .filter(field -> !field.unit().equals(Unit.NONE))
                .toList();
    }

    /** Returns the parts of a provenance that are pairs of names and values, by their keys. */
    static Map<String, Map<String, ?>> parts(Provenance origin) {
        Map<String, Map<String, ?>> parts = new LinkedHashMap<>();
        parts.put("reading", origin.reading());
        parts.put("settings", origin.settings());
        parts.put("plugins", origin.plugins());
        parts.put("contributions", origin.contributions());
        parts.put("files", origin.files());
        return parts;
    }

    List<Object> headings() {
        return Stream.<Object>concat(
                        mixed ? Stream.of("input", "method") : Stream.of("input"),
                        columns.stream()
                                .map(field -> field.unit().equals(Unit.NONE)
                                        ? field.name()
                                        : field.name() + " [" + field.unit() + "]"))
                .toList();
    }

    /** A value goes only under the heading with its own unit. A blank is "". */
    List<Object> cells(Line line) {
        List<Object> cells = new ArrayList<>(
                mixed
                        ? List.of(
                                line.result().provenance().input(),
                                line.result().method())
                        : List.of(line.result().provenance().input()));
        columns.forEach(field -> cells.add(
                line.row().fields().contains(field)
                        ? line.row().value(field.name()).orElse("")
                        : ""));
        return cells;
    }
}
