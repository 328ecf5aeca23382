package org.lungbench.cli.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** A result as people read it: what was read, the rows, and the summary last, where the eye comes to rest. */
record ResultText(Result result, Unit pressureUnit) {
    private static final int MOST_ROWS = 100;
    private static final String ABSENT = "-";

    String render() {
        String input = result.provenance().input();
        StringBuilder text = new StringBuilder(
                input.isEmpty() ? "" : Terminal.plain(input) + " (" + result.method() + ")\n" + reading() + "\n");
        if (!result.rows().isEmpty()) {
            text.append(rows()).append('\n');
        }
        TextTable summary = new TextTable();
        for (Field field : result.summary().fields()) {
            Unit unit = field.unit().forPeople(pressureUnit);
            summary.add(List.of(
                    label(field),
                    result.summary()
                            .value(field.name())
                            .map(value -> value instanceof Double number ? unit.format(number) : word(value))
                            .orElse(ABSENT)));
        }
        return text.append(summary.render()).toString();
    }

    private String reading() {
        Map<String, Object> reading = result.provenance().reading();
        if (!(reading.get("rate") instanceof Double rate)) {
            return "";
        }
        StringJoiner parts =
                new StringJoiner(", ").add("Read as " + reading.get("reader") + " at " + Unit.FREQUENCY.format(rate));
        Stream.of("pressure", "flow")
                .filter(reading::containsKey)
                .forEach(role -> parts.add(role + " from " + reading.get(role)));
        if (reading.get("invert_flow") instanceof Boolean inverted) {
            parts.add(inverted ? "inverted" : "inspiration positive");
        }
        return Terminal.plain(parts.toString()) + "\n";
    }

    private String rows() {
        List<Row> rows =
                result.rows().subList(0, Math.min(MOST_ROWS, result.rows().size()));
        List<Field> fields = result.columns().stream()
                .filter(field ->
                        rows.stream().anyMatch(row -> !row.text(field.name()).isEmpty()))
                .toList();
        List<List<String>> columns =
                fields.stream().map(field -> column(field, rows)).toList();
        TextTable table = new TextTable();
        // A heading takes two lines where that keeps its column narrow.
        List<String[]> headings = fields.stream()
                .map(field -> label(field).split(" (?=\\S+$)", 2))
                .toList();
        if (headings.stream().anyMatch(words -> words.length > 1)) {
            table.add(headings.stream()
                    .map(words -> words.length > 1 ? words[0] : "")
                    .toList());
        }
        table.add(headings.stream().map(words -> words[words.length - 1]).toList());
        if (fields.stream().anyMatch(field -> !field.unit().equals(Unit.NONE))) {
            table.add(fields.stream()
                    .map(field -> field.unit().forPeople(pressureUnit).symbol())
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

    /** Gives a column one number of decimals, unless its values differ too much in size for that. */
    private List<String> column(Field field, List<Row> rows) {
        Unit unit = field.unit().forPeople(pressureUnit);
        Signal sizes = Signal.generate(
                rows.size(), i -> Math.abs(unit.fromBase(rows.get(i).number(field.name()))));
        double largest = sizes.max();
        boolean moment = field.name().equals("time");
        boolean aligned = moment
                || !field.unit().equals(Unit.NONE)
                        && largest >= 1e-3
                        && largest < 1e7
                        && sizes.quantile(0.25) > largest / 1000;
        String format = "%." + (moment || !aligned ? 3 : Math.max(0, 3 - (int) Math.floor(Math.log10(largest)))) + "f";
        return rows.stream()
                .map(row -> row.value(field.name())
                        .map(value -> !(value instanceof Double number)
                                ? word(value)
                                : aligned
                                        ? String.format(Locale.ROOT, format, unit.fromBase(number))
                                        : Numbers.brief(unit.fromBase(number)))
                        .orElse(ABSENT))
                .toList();
    }

    private static String word(Object value) {
        return value instanceof Boolean flag ? flag ? "yes" : "no" : value.toString();
    }

    private static String label(Field field) {
        return field.name().replace('_', ' ');
    }
}
