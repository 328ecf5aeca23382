package org.lungbench.core.result;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * Turns the values of results into words for people, alike in every table.
 *
 * @param pressureUnit the unit in which pressures, and all that contains one, are shown
 * @since 1.0
 */
public record Presentation(Unit pressureUnit) {

    private static final String ABSENT = "-";

    /** Returns a field's label, followed by its symbol if it has one. */
    public String label(Field field) {
        return field.label().toString();
    }

    /** Returns the unit in which a field is shown. */
    public Unit unit(Field field) {
        return field.label()
                .unit()
                .filter(field.unit()::isCompatible)
                .orElseGet(() -> field.unit().forPeople(pressureUnit));
    }

    /** Returns the head of a field's column: its symbol, followed by its unit in brackets if it has one. */
    public String heading(Field field) {
        return field.label().symbol() + (unit(field).symbol().isEmpty() ? "" : " (" + unit(field) + ")");
    }

    /** Returns one value with its unit, or a dash if there is none. */
    public String value(Row row, Field field) {
        String cell = column(field, List.of(row)).get(0);
        boolean number = row.value(field.name()).orElse("") instanceof Double;
        return number ? (cell + " " + unit(field)).strip() : cell;
    }

    /** Returns the cells of a column without their unit. Numbers of a like size get the same number of decimals. */
    public List<String> column(Field field, List<Row> rows) {
        Unit unit = unit(field);
        Signal sizes = Signal.generate(
                rows.size(), i -> Math.abs(unit.fromBase(rows.get(i).number(field.name()))));
        double largest = sizes.max();
        boolean moment = field.name().equals("time");
        int digits = field.label().digits();
        // Numbers without a unit, such as p values or a model's parameters, may be of any size, and each keeps its
        // digits.
        double usual = field.unit().equals(Unit.NONE) ? sizes.min() : sizes.quantile(0.25);
        boolean aligned = moment
                || (field.declared().isPresent() || !field.unit().equals(Unit.NONE))
                        && largest >= 1e-3
                        && largest < 1e7
                        && usual > largest / Math.pow(10, digits - 1);
        int decimals = moment || !aligned ? 3 : Math.max(0, digits - 1 - (int) Math.floor(Math.log10(largest)));
        String format = "%." + decimals + "f";
        return rows.stream()
                .map(row -> row.value(field.name())
                        .map(value -> !(value instanceof Double number)
                                ? word(value)
                                : aligned
                                        ? String.format(Locale.ROOT, format, unit.fromBase(number))
                                        : Numbers.brief(unit.fromBase(number), digits))
                        .orElse(ABSENT))
                .toList();
    }

    /** Says in one line how the input was read, or returns "" if it was no recording. */
    public String reading(Provenance provenance) {
        Map<String, Object> reading = provenance.reading();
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
        return parts.toString();
    }

    private static String word(Object value) {
        return value instanceof Boolean flag ? flag ? "yes" : "no" : value.toString();
    }
}
