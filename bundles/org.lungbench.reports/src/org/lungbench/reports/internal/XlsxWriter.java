package org.lungbench.reports.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Release;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;

/**
 * A workbook: a sheet of summaries, a sheet of rows for each method, and the provenance. Text is never a
 * formula.
 */
public final class XlsxWriter implements ResultWriter {
    private static final int MOST_ROWS = 1 << 20;
    private static final int LONGEST_TEXT = 32_767;
    private static final int FLUSH_EVERY = 1000;

    @Override
    public boolean draws() {
        return false;
    }

    @Override
    public void write(Report report, OutputStream out) throws IOException, LungbenchException {
        try (Workbook book = new Workbook(out, Release.name(), "1.1")) {
            sheet(
                    book,
                    "summary",
                    Table.of(
                            report.results(),
                            result -> result.summary().fields().isEmpty() ? List.of() : List.of(result.summary())));
            for (Map.Entry<String, List<Result>> method : report.results().stream()
                    .flatMap(result -> Stream.concat(Stream.of(result), result.trend().stream()))
                    .collect(Collectors.groupingBy(Result::method, LinkedHashMap::new, Collectors.toList()))
                    .entrySet()) {
                sheet(book, method.getKey(), Table.of(method.getValue(), Result::rows));
            }
            sheet(book, "messages", messages(report));
            sheet(book, "provenance", provenance(report));
        }
    }

    private static Table provenance(Report report) {
        List<List<Object>> lines = new ArrayList<>();
        for (Result result : report.results()) {
            Provenance origin = result.provenance();
            List<Object> cells = new ArrayList<>(List.of(origin.input(), result.method(), origin.sha256()));
            Table.parts(origin).values().forEach(part -> cells.add(pairs(part)));
            lines.add(cells);
        }
        return new Table(
                List.of("input", "method", "sha256", "reading", "settings", "plugins", "contributions", "files"),
                lines);
    }

    static String pairs(Map<String, ?> values) {
        return values.entrySet().stream().map(Object::toString).collect(Collectors.joining("; "));
    }

    private static Table messages(Report report) {
        List<List<Object>> lines = new ArrayList<>();
        report.errors().forEach(error -> lines.add(message(report, error.input(), "error", error.finding())));
        for (Result result : report.results()) {
            String input = result.provenance().input();
            result.failure().ifPresent(cause -> lines.add(message(report, input, "error", cause.finding())));
            result.findings()
                    .forEach(each ->
                            lines.add(message(report, input, each.severity().toString(), each)));
        }
        return new Table(List.of("input", "kind", "message", "cause"), lines);
    }

    private static List<Object> message(Report report, String input, String kind, Finding finding) {
        return List.of(
                input, kind, finding.message(report.terms()), finding.cause().toString());
    }

    private static void sheet(Workbook book, String name, Table table) throws IOException, LungbenchException {
        List<Object> headings = table.headings();
        List<List<Object>> rows = table.lines();
        if (rows.isEmpty()) {
            return;
        }
        if (rows.size() >= MOST_ROWS) {
            throw new LungbenchException(
                    "a sheet holds " + MOST_ROWS + " rows, and " + name + " has more; write CSV instead");
        }
        try (Worksheet sheet = book.newWorksheet(name)) {
            sheet.freezePane(0, 1);
            for (int k = 0; k < headings.size(); k++) {
                put(sheet, 0, k, headings.get(k));
                sheet.style(0, k).bold().set();
                sheet.width(k, width(headings.get(k).toString(), rows, k));
            }
            for (int r = 0; r < rows.size(); r++) {
                for (int k = 0; k < headings.size(); k++) {
                    put(sheet, r + 1, k, rows.get(r).get(k));
                }
                if (r % FLUSH_EVERY == FLUSH_EVERY - 1) {
                    sheet.flush();
                }
            }
        }
    }

    /** Returns the width of a column in characters, from its heading and its first rows. */
    private static int width(String heading, List<List<Object>> rows, int column) {
        int widest = rows.stream()
                .limit(100)
                .mapToInt(row -> row.get(column) instanceof String text ? text.length() : 10)
                .reduce(heading.length(), Math::max);
        return 3 + Math.min(50, widest);
    }

    private static void put(Worksheet sheet, int row, int column, Object value) {
        if (value instanceof Number number) {
            sheet.value(row, column, number);
        } else if (value instanceof Boolean flag) {
            sheet.value(row, column, flag);
        } else if (!value.toString().isEmpty()) {
            String text = value.toString();
            sheet.value(row, column, text.substring(0, Math.min(LONGEST_TEXT, text.length())));
        }
    }
}
