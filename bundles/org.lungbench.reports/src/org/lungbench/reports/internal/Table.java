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
record Table(List<Object> headings, List<List<Object>> lines) {
    static Table of(List<Result> results, Function<Result, List<Row>> part) {
        List<Result> filled =
                results.stream().filter(result -> !part.apply(result).isEmpty()).toList();
        List<Field> columns = filled.stream()
                .flatMap(result -> part.apply(result).stream())
                .flatMap(row -> row.fields().stream())
                .distinct()
                .toList();
        boolean mixed = filled.stream().map(Result::method).distinct().count() > 1;
        List<Object> headings = new ArrayList<>(mixed ? List.of("input", "method") : List.of("input"));
        columns.forEach(field ->
                headings.add(field.name() + (field.unit().equals(Unit.NONE) ? "" : " [" + field.unit() + "]")));
        return new Table(
                headings,
                filled.stream()
                        .flatMap(result -> part.apply(result).stream().map(row -> {
                            String input = result.provenance().input();
                            List<Object> cells =
                                    new ArrayList<>(mixed ? List.of(input, result.method()) : List.of(input));
                            // A value goes only under the heading with its own unit. A blank is "".
                            columns.forEach(field -> cells.add(
                                    row.fields().contains(field)
                                            ? row.value(field.name()).orElse("")
                                            : ""));
                            return cells;
                        }))
                        .toList());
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
}
