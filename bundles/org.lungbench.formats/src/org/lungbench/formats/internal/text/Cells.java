package org.lungbench.formats.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Splits one line at a time into cells and reads them as numbers. It allocates nothing for a plain number. */
public final class Cells {
    /** The most cells in a line. */
    public static final int MAX_CELLS = 1024;
    /** What {@link #number} returns for a cell that is neither a number nor blank. */
    public static final double TEXT = Double.POSITIVE_INFINITY;

    private static final Set<String> BLANKS = Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "--");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    /** Ten to these powers is exact, and so is its quotient with an integer of 15 digits. */
    private static final double[] TENS =
            DoubleStream.iterate(1, ten -> ten * 10).limit(23).toArray();

    /** A double holds a whole number under the first exactly. Digits beyond the second cannot change a double. */
    private static final long EXACT_DIGITS = 1L << 53;

    private static final long MOST_DIGITS = 100_000_000_000_000_000L;

    private final char separator;
    private final char decimal;
    private final int[] starts = new int[MAX_CELLS + 1];
    private final int[] ends = new int[MAX_CELLS + 1];
    private char[] chars = {};
    private int count;

    public Cells(Dialect dialect) {
        separator = dialect.separator();
        decimal = dialect.decimal();
    }

    public Cells split(String line) {
        char[] chars = line.toCharArray();
        return split(chars, 0, chars.length);
    }

    public Cells split(TextLines lines) {
        return split(lines.chars(), lines.from(), lines.to());
    }

    private Cells split(char[] line, int from, int to) {
        chars = line;
        count = 0;
        int at = from;
        while (at <= to && count <= MAX_CELLS) {
            while (at < to && isPadding(line[at])) {
                at++;
            }
            if (at == to && separator == ' ') {
                break;
            }
            at = (at < to && line[at] == '"' ? quoted(at, to) : plain(at, to)) + 1;
            count++;
        }
        return this;
    }

    private boolean isPadding(char character) {
        return character == ' ' || character == '\t' && separator != '\t';
    }

    private int plain(int from, int to) {
        int at = from;
        if (separator == ' ') {
            while (at < to && !isPadding(chars[at])) {
                at++;
            }
        } else {
            at = endOfCell(chars, from, to);
        }
        int end = at;
        while (end > from && isPadding(chars[end - 1])) {
            end--;
        }
        starts[count] = from;
        ends[count] = end;
        return at;
    }

    private int quoted(int from, int to) {
        int close = from + 1;
        while (close < to && (chars[close] != '"' || close + 1 < to && chars[close + 1] == '"')) {
            close += chars[close] == '"' ? 2 : 1;
        }
        int end = plain(Math.min(close + 1, to), to);
        if (close >= to || ends[count] > starts[count]) {
            return plain(from, to);
        }
        starts[count] = from + 1;
        ends[count] = close;
        return end;
    }

    /** Returns the number of cells, which is over {@link #MAX_CELLS} if there are too many. */
    public int count() {
        return count;
    }

    /** Returns the number of cells without the empty ones at the end. */
    public int used() {
        int used = count;
        while (used > 0 && length(used - 1) == 0) {
            used--;
        }
        return used;
    }

    int length(int cell) {
        return ends[cell] - starts[cell];
    }

    public String text(int cell) {
        return new String(chars, starts[cell], length(cell))
                .replace("\"\"", "\"")
                .replace('\u00a0', ' ')
                .strip();
    }

    public List<String> texts() {
        return IntStream.range(0, used()).mapToObj(this::text).toList();
    }

    /** Returns the cell as a number, NaN if it is blank, or {@link #TEXT}. */
    public double number(int cell) {
        int at = starts[cell];
        int end = ends[cell];
        if (at == end) {
            return Double.NaN;
        }
        boolean negative = chars[at] == '-';
        at += negative || chars[at] == '+' ? 1 : 0;
        long digits = 0;
        int seen = 0;
        int point = -1;
        for (; at < end; at++) {
            int digit = chars[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
                seen++;
            } else if (chars[at] == decimal && point < 0) {
                point = seen;
            } else {
                break;
            }
        }
        int power = (point < 0 ? 0 : point - seen) + (at < end ? exponent(chars, at, end) : 0);
        if (seen == 0 || seen > 15 || Math.abs(power) >= TENS.length) {
            return slowly(cell, seen > 0 && Math.abs(power) < 1000);
        }
        double value = power < 0 ? digits / TENS[-power] : digits * TENS[power];
        return negative ? -value : value;
    }

    /** Reads an exponent such as {@code e-05}; anything else gives a huge one. */
    private static int exponent(char[] chars, int from, int end) {
        int malformed = 1 << 20;
        int at = from + 1;
        boolean negative = at < end && chars[at] == '-';
        at += at < end && (negative || chars[at] == '+') ? 1 : 0;
        if ((chars[from] | 0x20) != 'e' || at == end || end - at > 4) {
            return malformed;
        }
        int value = 0;
        for (; at < end; at++) {
            if (chars[at] < '0' || chars[at] > '9') {
                return malformed;
            }
            value = value * 10 + chars[at] - '0';
        }
        return negative ? -value : value;
    }

    private double slowly(int cell, boolean wellFormed) {
        String text = wellFormed
                ? new String(chars, starts[cell], length(cell))
                : text(cell).replace('−', '-');
        if (!wellFormed && text.length() <= 4 && BLANKS.contains(text.toLowerCase(Locale.ROOT))) {
            return Double.NaN;
        }
        if (decimal == ',') {
            text = text.replace('.', '?').replace(',', '.');
        }
        boolean couldBe = text.length() <= 400 && !text.isEmpty() && text.charAt(0) <= '9' && text.indexOf(':') < 0;
        double value = wellFormed || couldBe && NUMBER.matcher(text).matches() ? Double.parseDouble(text) : TEXT;
        return Double.isInfinite(value) ? TEXT : value;
    }

    /** Tells whether the cell holds a number or a time of day. */
    boolean isValue(int cell) {
        double number = number(cell);
        return Double.isFinite(number) || number == TEXT && !Double.isNaN(new Clock().seconds(text(cell)));
    }

    /**
     * Reads a line of nothing but plain decimals, one for each place in the row, in a single pass. For any other
     * line it returns false, and the line must be split.
     */
    boolean readPlain(TextLines line, double[] row) {
        char[] text = line.chars();
        int at = line.from();
        int end = line.to();
        for (int cell = 0; cell < row.length; cell++, at++) {
            int sign = text[at] == '-' ? 1 : 0;
            at += sign;
            int first = at;
            int point = -1;
            long digits = 0;
            int dropped = 0;
            for (; at < end; at++) {
                int digit = text[at] - '0';
                if (digit >= 0 && digit <= 9) {
                    if (digits < MOST_DIGITS) {
                        digits = digits * 10 + digit;
                    } else {
                        dropped++;
                    }
                } else if (text[at] == decimal && point < 0 && decimal != separator) {
                    point = at;
                } else {
                    break;
                }
            }
            if (at - first == (point < 0 ? 0 : 1)) {
                return false;
            }
            int decimals = (point < 0 ? 0 : at - point - 1) - dropped;
            if (at < end && text[at] != separator) {
                int from = at;
                at = endOfCell(text, from, end);
                decimals -= exponent(text, from, at);
            }
            if ((cell == row.length - 1) != (at == end) || decimals < 0 || decimals >= TENS.length) {
                return false;
            }
            row[cell] = (1 - 2 * sign) * quotient(digits, TENS[decimals]);
        }
        return true;
    }

    private int endOfCell(char[] text, int from, int end) {
        int at = from;
        while (at < end && text[at] != separator) {
            at++;
        }
        return at;
    }

    /** Divides a whole number that may be too long for a double, by adding the exact remainder of a first division. */
    private static double quotient(long digits, double divisor) {
        double high = digits;
        double first = high / divisor;
        return digits < EXACT_DIGITS
                ? first
                : first + (Math.fma(-first, divisor, high) + (digits - (long) high)) / divisor;
    }
}
