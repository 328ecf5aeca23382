package org.lungbench.headless.internal;

import java.util.List;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/** A result as people read it: what was read, the rows, and the summary last, where the eye comes to rest. */
record ResultText(Result result, Presentation presentation) {
    private static final int MOST_ROWS = 100;

    String render() {
        String input = result.provenance().input();
        String reading = presentation.reading(result.provenance());
        StringBuilder text = new StringBuilder(
                input.isEmpty()
                        ? ""
                        : TextTable.plain(input) + " (" + result.method() + ")\n"
                                + (reading.isEmpty() ? "" : TextTable.plain(reading) + "\n") + "\n");
        if (!result.rows().isEmpty()) {
            text.append(rows()).append('\n');
        }
        result.trend()
                .ifPresent(trend -> text.append("  Trend\n")
                        .append(new ResultText(trend, presentation).rows())
                        .append('\n'));
        TextTable summary = new TextTable();
        result.summary()
                .fields()
                .forEach(field ->
                        summary.add(List.of(presentation.label(field), presentation.value(result.summary(), field))));
        return text.append(summary.render()).toString();
    }

    private String rows() {
        // A list of names is read to find one, so it is never cut short.
        boolean measured =
                result.columns().stream().anyMatch(field -> !field.unit().equals(Unit.NONE));
        List<Row> rows = result.rows().stream()
                .limit(measured ? MOST_ROWS : Long.MAX_VALUE)
                .toList();
        List<Field> fields = result.columns().stream()
                .filter(field ->
                        rows.stream().anyMatch(row -> !row.text(field.name()).isEmpty()))
                .toList();
        List<List<String>> columns =
                fields.stream().map(field -> presentation.column(field, rows)).toList();
        TextTable table = new TextTable();
        // A heading takes two lines where that keeps its column narrow.
        List<String[]> headings = fields.stream()
                .map(field -> field.label().symbol().split(" (?=\\S+$)", 2))
                .toList();
        if (headings.stream().anyMatch(words -> words.length > 1)) {
            table.add(headings.stream()
                    .map(words -> words.length > 1 ? words[0] : "")
                    .toList());
        }
        table.add(headings.stream().map(words -> words[words.length - 1]).toList());
        if (fields.stream().anyMatch(field -> !field.unit().equals(Unit.NONE))) {
            table.add(fields.stream()
                    .map(field -> presentation.unit(field).symbol())
                    .toList());
        }
        for (int i = 0; i < rows.size(); i++) {
            int row = i;
            table.add(columns.stream().map(column -> column.get(row)).toList());
        }
        for (int i = 0; i < fields.size(); i++) {
            String name = fields.get(i).name();
            if (rows.stream().anyMatch(row -> !Double.isNaN(row.number(name)))) {
                table.alignRight(i);
            }
        }
        int more = result.rows().size() - rows.size();
        return table.render()
                + (more > 0 ? "  … and " + more + " more; --json and --out FILE.csv have them all\n" : "");
    }
}
