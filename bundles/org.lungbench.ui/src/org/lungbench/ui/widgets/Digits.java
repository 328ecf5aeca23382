package org.lungbench.ui.widgets;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Set;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/**
 * Shows numbers with the digits that they support: three, or as far as the second digit of their SD if their row has
 * one. Exported files keep every digit.
 *
 * @param pressure the unit in which pressures are shown
 * @since 1.1
 */
public record Digits(Unit pressure) {
    private static final int USUAL = 3;
    private static final int MOST = 6;
    private static final int OF_SD = 2;

    /** The fields that the field {@code sd} of their row belongs to. Any other's is its name with {@code _sd}. */
    private static final Set<String> WITH_SD = Set.of("value", "lower", "upper");

    /** The fields that name a moment or a frequency, and so are shown exactly, to three decimals. */
    private static final Set<String> PLACES = Set.of("time", "start", "frequency");

    /** Returns a field's name in words, followed by its unit in brackets if it has one. */
    public String heading(Field field) {
        String symbol = field.unit().forPeople(pressure).symbol();
        return Wording.title(field.name()) + (symbol.isEmpty() ? "" : " [" + symbol + "]");
    }

    /** Returns one value with its unit, or a dash if there is none. */
    public String value(Row row, Field field) {
        String symbol = field.unit().forPeople(pressure).symbol();
        return cell(row, field) + (symbol.isEmpty() || Double.isNaN(row.number(field.name())) ? "" : " " + symbol);
    }

    /** Returns one value without its unit, or a dash if there is none. */
    public String cell(Row row, Field field) {
        Unit unit = field.unit().forPeople(pressure);
        Object value = row.value(field.name()).orElse("–");
        if (value instanceof Double number) {
            return PLACES.contains(field.name())
                    ? String.format(Locale.ROOT, "%.3f", unit.fromBase(number))
                    : number(
                            unit.fromBase(number),
                            unit.fromBase(row.number(WITH_SD.contains(field.name()) ? "sd" : field.name() + "_sd")));
        }
        return value instanceof Boolean flag ? flag ? "yes" : "no" : Wording.message(value.toString());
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

    private static String number(double value, double sd) {
        if (value == 0) {
            return "0";
        }
        int power = (int) Math.floor(Math.log10(Math.abs(value)));
        int digits = sd > 0 ? Math.max(1, Math.min(MOST, power - (int) Math.floor(Math.log10(sd)) + OF_SD)) : USUAL;
        if (power < -4 || power >= MOST) {
            return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
        }
        // The digits before the point are all shown, since zeros in their place would be no shorter.
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(Math.max(digits, power + 1)));
        return rounded.setScale(Math.max(0, digits - rounded.precision() + rounded.scale()), RoundingMode.HALF_UP)
                .toPlainString();
    }
}
