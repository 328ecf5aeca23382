package org.lungbench.formats.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.units.Numbers;
import org.lungbench.formats.internal.Tables;

/** Collects the rows of a text table. A reader walks the lines, and hands over those that should be data. */
public final class TableBody {
    /** The most cells of one table, which keeps it within about 2 GB. */
    private static final long MAX_VALUES = Tables.MAX_CELLS;

    private static final int FOOTER_LINES = 200;
    private static final int ROWS_FOR_ESTIMATE = 200_000;

    private final Path file;
    private final Cells cells;
    private final ColumnCollector[] columns;
    private final double[] row;
    /** The line of each row at which the count of skipped lines changes. */
    private final TreeMap<Integer, Long> linesOfRows = new TreeMap<>();

    private int rows;
    /** Whether every column has shown numbers, and so can hold no clock times. */
    private boolean plain;

    private long lastLine = -1;
    private long firstStrayLine;
    private String firstStray = "";
    private final Truncation truncation = new Truncation();

    public TableBody(Path file, Dialect dialect, List<Heading> headings) {
        this.file = file;
        cells = new Cells(dialect);
        columns = headings.stream().map(ColumnCollector::new).toArray(ColumnCollector[]::new);
        row = new double[columns.length];
    }

    /** Reads a file that is one table from its first line of data on. */
    public static RawTable read(Path file, Layout layout, Progress progress) throws IOException, InputException {
        TableBody body = new TableBody(file, layout.dialect(), layout.headings());
        try (TextLines lines = new TextLines(file, progress)) {
            while (lines.next()) {
                if (lines.number() >= layout.firstLine()) {
                    body.add(lines);
                }
            }
        }
        return body.table();
    }

    /** Adds the current line. Blank lines and comments are passed over, and so is text below the last row. */
    public void add(TextLines line) throws InputException {
        if (rows > Truncation.ROWS_STUDIED
                && plain
                && firstStrayLine == 0
                && line.isTerminated()
                && cells.readPlain(line, row)) {
            grow(line);
            for (int i = 0; i < columns.length; i++) {
                columns[i].add(row[i]);
            }
        } else {
            addAny(line);
        }
    }

    private void addAny(TextLines line) throws InputException {
        cells.split(line);
        int values = 0;
        boolean text = false;
        for (int i = 0; i < columns.length; i++) {
            row[i] = i < cells.count() ? columns[i].read(cells, i) : Cells.TEXT;
            values += Double.isFinite(row[i]) ? 1 : 0;
            text |= row[i] == Cells.TEXT && i < cells.count();
        }
        if (values == 0 && cells.used() == 0 || text && Layout.isComment(line.text())) {
            return;
        }
        if (values == 0 && text) {
            stray(line);
            return;
        }
        if (firstStrayLine > 0) {
            throw notARow();
        }
        requireNoSurplus(line);
        truncation.check(line, cells);
        grow(line);
        plain = plain
                || rows % Truncation.ROWS_STUDIED == 0 && Stream.of(columns).allMatch(ColumnCollector::isNumeric);
        for (int i = 0; i < columns.length; i++) {
            if (row[i] == Cells.TEXT) {
                unreadable(line, i);
            } else {
                columns[i].add(row[i]);
            }
        }
    }

    /** Adds rows with nothing in them, where the file has a break of unknown length. */
    public void addGap(TextLines line, int length) throws InputException {
        count(line.number(), length);
        for (ColumnCollector column : columns) {
            for (int i = 0; i < length; i++) {
                column.add(Double.NaN);
            }
        }
    }

    private void unreadable(TextLines line, int cell) {
        columns[cell].addUnreadable(
                line.number(),
                () -> cell >= cells.count()
                        ? "the row ends before this column"
                        : "'" + excerpt(cells.text(cell)) + "' is not a plain number");
    }

    private void count(long line, int added) throws InputException {
        if (line != lastLine + 1) {
            linesOfRows.put(rows, line);
        }
        lastLine = added == 1 ? line : -1;
        rows += added;
        if (rows > RawTable.MAX_ROWS || (long) rows * columns.length > MAX_VALUES) {
            throw new InputException(
                    file,
                    line,
                    "the table is too large: the limits are " + RawTable.MAX_ROWS + " rows and " + MAX_VALUES
                            + " cells");
        }
    }

    private void stray(TextLines line) throws InputException {
        if (firstStrayLine == 0) {
            firstStrayLine = line.number();
            firstStray = excerpt(line.text());
        }
        if (line.number() - firstStrayLine > FOOTER_LINES) {
            throw notARow();
        }
    }

    private InputException notARow() {
        return new InputException(file, firstStrayLine, "'" + firstStray + "' is not a row of numbers");
    }

    /** A remark after the last column does no harm, but a number there means that the cells have shifted. */
    private void requireNoSurplus(TextLines line) throws InputException {
        if (cells.count() > columns.length && Double.isFinite(cells.number(columns.length))) {
            throw new InputException(
                    file,
                    line.number(),
                    "the row has " + cells.used() + " cells, but the table has "
                            + Numbers.count(columns.length, "column")
                            + "; look for a thousands separator or a decimal comma");
        }
    }

    private static String excerpt(String text) {
        String plain = text.substring(0, Math.min(40, text.length()))
                .replaceAll("\\p{Cntrl}", " ")
                .strip();
        return text.length() > 40 ? plain + "…" : plain;
    }

    public RawTable table() throws InputException {
        if (Stream.of(columns).noneMatch(ColumnCollector::hasValues)) {
            throw new InputException(file, "it has no rows of numbers");
        }
        RawTable table = RawTable.of(
                        Stream.of(columns).map(ColumnCollector::column).toList())
                .withPlaces(place(linesOfRows));
        return firstStrayLine == 0
                ? table
                : table.withWarning(
                        "The text from line " + firstStrayLine + " on ('" + firstStray + "') was not read.");
    }

    private static IntFunction<String> place(TreeMap<Integer, Long> linesOfRows) {
        return index -> {
            Map.Entry<Integer, Long> anchor = linesOfRows.floorEntry(index);
            return "line " + (anchor.getValue() + index - anchor.getKey());
        };
    }

    /** Counts a row. Twice it makes room for the rest of the file, at first cautiously. */
    private void grow(TextLines line) throws InputException {
        count(line.number(), 1);
        if (rows == ROWS_FOR_ESTIMATE / 100 || rows == ROWS_FOR_ESTIMATE) {
            double most = Math.min(
                    rows < ROWS_FOR_ESTIMATE ? ROWS_FOR_ESTIMATE : RawTable.MAX_ROWS, MAX_VALUES / columns.length);
            int expected = (int) Math.min(1.02 * rows / line.fractionRead(), most);
            Stream.of(columns).forEach(column -> column.expect(expected));
        }
    }
}
