package org.lungbench.core.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.internal.reference.Interpretation;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;

/** Applies a method's {@link Combination}, and fills in what that leaves to the platform. */
final class CombinedResult {
    private CombinedResult() {}

    static Result of(List<Result> results) {
        List<Row> summaries = results.stream().map(Result::summary).toList();
        String method = results.get(0).method();
        Provenance origin = results.get(0).provenance();
        Interpretation interpretation = new Interpretation(method);
        Settings settings = interpretation.restore(results.get(0));
        Result.Builder own = Result.builder();
        try {
            Combination.of(method).combine(results, Subject.of(settings), own);
        } catch (RuntimeException e) {
            return Result.builder()
                    .fail(Contribution.FAULTY, "its recordings could not be combined: " + e)
                    .build(method, origin);
        }
        Result governed = own.build(method, origin);
        if (governed.failure().isPresent()) {
            return Result.builder().fail(governed.failure().get()).build(method, origin);
        }
        Result.Builder values = Result.builder();
        Map<String, Field> fields = new LinkedHashMap<>();
        Stream.concat(summaries.stream(), Stream.of(governed.summary()))
                .flatMap(row -> row.fields().stream())
                .forEach(field -> fields.putIfAbsent(field.name(), field));
        boolean several = results.size() > 1;
        for (Field field : fields.values()) {
            if (!(several && interpretation.gives(field.name(), fields.keySet()))) {
                boolean isGoverned = governed.summary().fields().contains(field)
                        && (several || !summaries.get(0).fields().contains(field));
                put(values.summary(), field, isGoverned ? List.of(governed.summary()) : summaries);
            }
        }
        boolean predicted =
                summaries.stream().anyMatch(row -> row.value("reference").isPresent());
        if (several && predicted) {
            interpretation.addTo(values, settings, Optional.empty());
        }
        // Each recording has already been warned of what the references do not cover.
        Result.Builder combined = Result.builder();
        combined.summary().all(values.summary().build());
        governed.findings().forEach(combined::add);
        if (predicted && values.summary().build().value("reference").isEmpty()) {
            values.build(method, origin).findings().forEach(combined::add);
        }
        return combined.build(method, origin);
    }

    private static void put(Row.Builder summary, Field field, List<Row> rows) {
        String name = field.name();
        List<Object> values =
                rows.stream().flatMap(row -> row.value(name).stream()).toList();
        Object first = values.isEmpty() ? Double.NaN : values.get(0);
        if (first instanceof Long) {
            summary.count(
                    name,
                    rows.stream().mapToLong(row -> (long) row.number(name)).sum());
        } else if (first instanceof Boolean) {
            int lead = 2 * Collections.frequency(values, Boolean.TRUE) - values.size();
            summary.flag(name, lead == 0 ? null : Boolean.valueOf(lead > 0));
        } else if (first instanceof String text) {
            summary.text(name, Collections.frequency(values, text) == values.size() ? text : null);
        } else {
            Signal numbers = Combination.column(rows, name);
            summary.number(field, numbers.mean(0, numbers.size()));
        }
    }
}
