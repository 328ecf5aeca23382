package org.lungbench.reports.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.ResultWriter;

/** Writes the rows of all results as one table, in Pa, L and s, with the input in the first column. */
public final class CsvWriter implements ResultWriter {
    @Override
    public void write(Report report, OutputStream out) throws IOException {
        // A method without rows has all to say in its summary.
        boolean rowless =
                report.results().stream().allMatch(result -> result.rows().isEmpty());
        Table table = Table.of(report.results(), result -> rowless ? List.of(result.summary()) : result.rows());
        // Without the mark, Excel garbles the dot in "Pa·s/L" and every name that is not ASCII.
        out.write("\ufeff".getBytes(UTF_8));
        write(table.headings(), out);
        for (List<Object> line : table.lines()) {
            write(line, out);
        }
    }

    private static void write(List<Object> cells, OutputStream out) throws IOException {
        out.write(cells.stream()
                .map(value -> value instanceof String words ? text(words) : value.toString())
                .collect(Collectors.joining(",", "", "\n"))
                .getBytes(UTF_8));
    }

    @Override
    public boolean draws() {
        return false;
    }

    /** Keeps text as text: a spreadsheet would run a cell that starts like a formula. */
    private static String text(String text) {
        String safe = text.matches("(?s)\\s*[=+\\-@].*|[\\t\\r].*") ? "'" + text : text;
        return safe.matches("(?s).*[,;\"\\r\\n\\t].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
