package org.lungbench.ui.widgets;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/**
 * Shows values as {@link Presentation} does, and an estimate as far as the second digit of its SD.
 *
 * @param pressure the unit in which pressures are shown
 * @since 1.1
 */
public record Digits(Unit pressure) {
    private static final int MOST = 6;
    private static final int OF_SD = 2;

    /** The fields that the field {@code sd} of their row belongs to. */
    private static final Set<String> ESTIMATES = Set.of("value", "lower", "upper");

    /** Returns one value with its unit, or a dash if there is none. */
    public String value(Row row, Field field) {
        return new Presentation(pressure).value(row, field);
    }

    /** Returns one value without its unit, or a dash if there is none. */
    public String cell(Row row, Field field) {
        Presentation presentation = new Presentation(pressure);
        double value = presentation.unit(field).fromBase(row.number(field.name()));
        double sd = presentation.unit(field).fromBase(row.number("sd"));
        if (ESTIMATES.contains(field.name()) && sd > 0 && Math.abs(value) > 0) {
            int digits = Math.max(1, Math.min(MOST, power(value) - power(sd) + OF_SD));
            return String.format(Locale.ROOT, "%." + Math.max(digits, Math.min(MOST, power(value) + 1)) + "g", value);
        }
        return presentation.column(field, List.of(row)).get(0);
    }

    private static int power(double value) {
        return (int) Math.floor(Math.log10(Math.abs(value)));
    }

    /** Returns the first number of a result's summary, or an empty text if it has none. */
    public String headline(Result result) {
        return result.summary().fields().stream()
                .limit(1)
                .filter(field -> !Double.isNaN(result.summary().number(field.name())))
                .map(field -> value(result.summary(), field))
                .findFirst()
                .orElse("");
    }
}
