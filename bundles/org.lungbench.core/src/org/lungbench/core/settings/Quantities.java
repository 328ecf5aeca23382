package org.lungbench.core.settings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.UsageException;
import org.lungbench.core.units.Unit;

/**
 * Reads numbers that users type with an optional unit, such as {@code 10ms} or {@code 0.4 cmH2O*s/L}.
 *
 * @since 1.0
 */
public final class Quantities {
    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(.*)");

    private Quantities() {}

    /**
     * Returns the value in base units. A bare number is in base units already.
     *
     * @param name what the value is for, to be named in an error
     * @throws UsageException if the text is no finite number, or its unit does not fit
     */
    public static double parse(String name, String text, Unit expected) throws UsageException {
        if (isBare(text)) {
            return Double.parseDouble(text);
        }
        Matcher match = QUANTITY.matcher(text.strip());
        double value = match.matches() ? Double.parseDouble(match.group(1)) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new UsageException(name + " must be a number, not '" + text + "'");
        }
        String symbol = match.group(2);
        if (symbol.isEmpty()) {
            return value;
        }
        if (symbol.startsWith(",")) {
            throw new UsageException(name + " takes one number with a decimal point, not '" + text + "'");
        }
        // "20/s" is short for "20 1/s".
        Unit unit = Unit.parse(symbol.startsWith("/") ? "1" + symbol : symbol)
                .filter(expected::isCompatible)
                .orElseThrow(() -> new UsageException(name + " cannot be given in '" + symbol + "': it is "
                        + (expected.isCompatible(Unit.NONE) ? "a pure number" : "measured in " + expected)));
        // Rounded, so that 70ms is the same number as 0.07.
        return BigDecimal.valueOf(unit.toBase(value)).round(new MathContext(15)).doubleValue();
    }

    /** A quick test for the commonest case: digits, with one point and a short exponent at most. */
    private static boolean isBare(String text) {
        int at = digitsEnd(text, text.startsWith("-") ? 1 : 0);
        at = at > 0 && text.startsWith(".", at) ? digitsEnd(text, at + 1) : at;
        if (at > 0 && text.startsWith("E", at)) {
            int from = text.startsWith("-", at + 1) ? at + 2 : at + 1;
            at = text.length() - from <= 2 ? digitsEnd(text, from) : -1;
        }
        return at == text.length() && at < 40;
    }

    /** Returns the end of a run of digits, or -1 if there is none. */
    private static int digitsEnd(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at > from ? at : -1;
    }

    /**
     * Reads values that are separated by commas, such as {@code 1ms,5ms}.
     *
     * @throws UsageException if one of them is wrong
     */
    public static double[] parseList(String name, String text, Unit expected) throws UsageException {
        String[] parts = text.split(",", -1);
        double[] values = new double[parts.length];
        for (int i = 0; i < parts.length; i++) {
            values[i] = parse(name, parts[i], expected);
        }
        return values;
    }
}
