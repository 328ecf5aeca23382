package org.lungbench.core.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * Writes numbers for messages and tables, the same in every locale.
 *
 * @since 1.0
 */
public final class Numbers {
    private static final int DIGITS = 4;

    private Numbers() {}

    /** Rounds to four significant digits, keeps every digit before the point, and drops trailing zeros. */
    public static String brief(double value) {
        return brief(value, DIGITS);
    }

    /**
     * Rounds to some significant digits, keeps every digit before the point, and drops trailing zeros.
     *
     * @since 1.2
     */
    public static String brief(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        double size = Math.abs(value);
        if (size >= Math.pow(10, digits - 1) && size < 1e9) {
            return Long.toString(Math.round(value));
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        if (size == 0 || size >= 1e-4 && size < 1e9) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Writes a moment in a recording to the millisecond, such as {@code 3599.125 s}. */
    public static String moment(double seconds) {
        return String.format(Locale.ROOT, "%.3f s", seconds);
    }

    /**
     * Writes a fraction in per cent, such as {@code 12 %}, with one decimal if it is under 10 %.
     *
     * @since 1.1
     */
    public static String percent(double fraction) {
        return brief(Math.abs(fraction) < 0.1 ? Math.round(1000 * fraction) / 10.0 : Math.round(100 * fraction)) + " %";
    }

    /** Writes a count with its noun, which gets an "s" unless the count is one. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Writes a finite number with all its digits and no more, as a setting takes it. */
    public static String exact(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(decimal.scale()) > 12 ? decimal.toString() : decimal.toPlainString();
    }
}
