package org.lungbench.formats.internal.xlsx;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.formats.internal.text.Cells;

/** Turns the cells of a sheet into text: with every digit for a recording, or as Excel shows them for a list. */
final class CellTexts {
    /** Excel counts days from here. Its leap day in 1900, which never was, lies before any recording. */
    private static final LocalDateTime EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);

    private static final DateTimeFormatter MOMENT =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);
    private static final DateTimeFormatter WITHIN_HOUR = DateTimeFormatter.ofPattern(":mm:ss.SSSSSS", Locale.ROOT);

    /** A time of fewer days than this is a time of day or a duration, and has no date. */
    private static final double FIRST_DATE = 40;

    private static final double MICROSECONDS_A_DAY = 86_400e6;

    /** The day after the last date that Excel shows. */
    private static final double LAST_DAY = 2_958_466;

    /** Quoted text, escaped characters, colours and locales, which say nothing of the kind of a format. */
    private static final Pattern DECORATION =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|(?i:general)");

    private static final Pattern DIGITS_WITH_TEXT =
            Pattern.compile("((?:\"[^\"]*\"|\\\\.|[-A-Z ])*)(0+)((?:\"[^\"]*\"|\\\\.)*)");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern SEPARATORS = Pattern.compile("[\\p{Cntrl}\"]");

    private enum Kind {
        NUMBER,
        DATE,
        TIME
    }

    private final Map<String, Kind> kinds = new HashMap<>();
    private boolean hasDecimalCommas;

    private static Stream<Optional<Cell>> cells(Row row) {
        return IntStream.range(0, Math.min(row.getCellCount(), Cells.MAX_CELLS)).mapToObj(row::getOptionalCell);
    }

    /** Returns the values of a row. A number that is stored as text gets a decimal point like the others. */
    List<String> values(Row row) {
        return cells(row).map(cell -> cell.map(this::value).orElse("")).toList();
    }

    private String value(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            return text(number.doubleValue(), kinds.computeIfAbsent(format(cell), CellTexts::kind));
        }
        String text = SEPARATORS.matcher(plain(cell)).replaceAll(" ");
        if (DECIMAL_COMMA.matcher(text).matches()) {
            hasDecimalCommas |= !MAYBE_THOUSANDS.matcher(text).matches();
            return hasDecimalCommas ? text.replace(',', '.') : text;
        }
        return text;
    }

    /**
     * Returns the cells of a row up to its last that is not empty, with the zeros and the letters that a format such as
     * "S"000 puts around a number.
     */
    static List<String> displayed(Row row) {
        List<String> all = cells(row)
                .map(cell -> cell.map(CellTexts::displayed).orElse(""))
                .toList();
        int end = all.size();
        while (end > 0 && all.get(end - 1).isEmpty()) {
            end--;
        }
        return List.copyOf(all.subList(0, end));
    }

    private static String displayed(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return plain(cell);
        }
        Matcher format = DIGITS_WITH_TEXT.matcher(format(cell));
        String text = text(number.doubleValue(), kind(format(cell)));
        if (!format.matches() || !text.matches("\\d+")) {
            return text;
        }
        return (format.group(1)
                        + "0".repeat(Math.max(0, format.group(2).length() - text.length()))
                        + text
                        + format.group(3))
                .replaceAll("\"|\\\\(.)", "$1");
    }

    private static String plain(Cell cell) {
        return cell.getType() == CellType.ERROR
                ? String.valueOf(cell.getRawValue())
                : cell.getText().replace('\u00a0', ' ').strip();
    }

    private static String format(Cell cell) {
        return Objects.requireNonNullElse(cell.getDataFormatString(), "");
    }

    private static Kind kind(String format) {
        String letters = DECORATION.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
        return letters.matches(".*[hs].*") ? Kind.TIME : letters.matches(".*[dmy].*") ? Kind.DATE : Kind.NUMBER;
    }

    /** A date or a time is stored in days, whatever part of it the format shows. */
    private static String text(double number, Kind kind) {
        if (kind == Kind.NUMBER || number < 0 || number >= LAST_DAY) {
            return Numbers.exact(number);
        }
        LocalDateTime moment =
                EPOCH.plusDays((long) number).plus(Math.round(number % 1 * MICROSECONDS_A_DAY), ChronoUnit.MICROS);
        if (kind == Kind.TIME && number < FIRST_DATE) {
            long hours = ChronoUnit.HOURS.between(EPOCH, moment);
            return hours + WITHIN_HOUR.format(moment);
        }
        return kind == Kind.DATE && number % 1 == 0 ? moment.toLocalDate().toString() : MOMENT.format(moment);
    }
}
