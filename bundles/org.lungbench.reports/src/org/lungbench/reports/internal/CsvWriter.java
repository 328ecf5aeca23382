package org.lungbench.reports.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/** Writes the rows of all results as one table, in Pa, L and s, with the input in the first column. */
public final class CsvWriter implements ResultWriter {
    @Override
    public void write(Report report, OutputStream out) throws IOException {
        List<Field> columns = report.results().stream()
                .flatMap(result -> result.columns().stream())
                .distinct()
                .toList();
        StringJoiner header = new StringJoiner(",", "", "\n").add("input");
        columns.forEach(field -> header.add(
                text(field.unit().equals(Unit.NONE) ? field.name() : field.name() + " [" + field.unit() + "]")));
        // Without the mark, Excel garbles the dot in "Pa·s/L" and every name that is not ASCII.
        out.write(("\ufeff" + header).getBytes(StandardCharsets.UTF_8));
        for (Result result : report.results()) {
            for (Row row : result.rows()) {
                StringJoiner line = new StringJoiner(",", "", "\n")
                        .add(text(result.provenance().input()));
                for (Field field : columns) {
                    line.add(row.value(field.name())
                            .map(value -> value instanceof String words ? text(words) : value.toString())
                            .orElse(""));
                }
                out.write(line.toString().getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    /** Keeps text as text: a spreadsheet would run a cell that starts like a formula. */
    private static String text(String text) {
        String safe = text.matches("(?s)\\s*[=+\\-@].*|[\\t\\r].*") ? "'" + text : text;
        return safe.matches("(?s).*[,;\"\\r\\n\\t].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
