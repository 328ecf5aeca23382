package org.lungbench.formats.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Numbers;

/**
 * Collects the rows of a text table. A reader walks the lines, and hands over those that should be data. A few damaged
 * rows become gaps, and what stands below the table is left out; both get a warning.
 */
public final class TableBody {
    private static final int FOOTER_LINES = 200;
    private static final int LINES_NAMED = 5;
    private static final int EXCERPT = 40;

    private final Path file;
    private final Cells cells;
    private final ColumnCollector[] columns;
    private final double[] row;

    /** The line of each row at which the count of skipped lines changes. */
    private final TreeMap<Integer, Long> linesOfRows = new TreeMap<>();

    /** Rows with a number beyond the last column, and lines of text among the rows. */
    private final Faults overlong = new Faults();

    private final Faults strays = new Faults();
    private final Truncation truncation = new Truncation();
    private final List<Finding> findings = new ArrayList<>();
    private int rows;

    /** The rows up to the last one that has a value in the table's first full column. */
    private int sound;

    /** The first line since that row, or 0. */
    private long footerLine;

    private String footer = "";

    /** Whether every column has shown numbers, and so can hold no clock times. */
    private boolean plain;

    private boolean cellsCanShift = true;
    private boolean linesAreSamples = true;
    private long lastLine = -1;

    /** Starts a table whose time follows from the number of the row, so that an unreadable line keeps its place. */
    public TableBody(Path file, Dialect dialect, List<Heading> headings) {
        this.file = file;
        cells = new Cells(dialect);
        columns = headings.stream()
                .map(heading -> new ColumnCollector(heading, headings.size()))
                .toArray(ColumnCollector[]::new);
        row = new double[columns.length];
    }

    /** Reads a file that is one table from its first line of data on. */
    public static RawTable read(Path file, Layout layout, Progress progress) throws IOException, InputException {
        return read(file, TextSource.of(file), layout, true, progress);
    }

    /** Reads a sheet of a workbook, where a number beside the table does not mean a shifted row. */
    public static RawTable readSheet(Path file, TextSource sheet, Progress progress)
            throws IOException, InputException {
        return read(file, sheet, Layout.of(file, sheet), false, progress);
    }

    private static RawTable read(Path file, TextSource source, Layout layout, boolean cellsCanShift, Progress progress)
            throws IOException, InputException {
        TableBody body = new TableBody(file, layout.dialect(), layout.headings());
        body.cellsCanShift = cellsCanShift;
        body.linesAreSamples = false;
        try (TextLines lines = source.open(progress)) {
            while (lines.next()) {
                if (lines.number() >= layout.firstLine()) {
                    body.add(lines);
                }
            }
        }
        return body.table();
    }

    /** Adds the current line. Blank lines and comments are passed over. */
    public void add(TextLines line) throws InputException {
        if (plain && footerLine == 0 && line.isTerminated() && cells.readPlain(line, row)) {
            count(line.number(), 1);
            sound = rows;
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
            addStray(line);
        } else if (truncation.isCut(line, cells)) {
            findings.add(Finding.warning(
                    Cause.FILE,
                    "The file is truncated: it ends in the middle of line " + line.number() + ", which was not read."));
        } else {
            addRow(line);
        }
    }

    private void addStray(TextLines line) throws InputException {
        noteFooter(line);
        strays.add(
                rows,
                line.number(),
                () -> "line " + line.number() + ": '" + excerpt(line.text()) + "' is not a row of numbers");
        if (line.number() - footerLine > FOOTER_LINES) {
            throw new InputException(file, footerLine, "'" + footer + "' is not a row of numbers");
        }
        if (linesAreSamples) {
            addGap(line, 1);
        }
    }

    private void addRow(TextLines line) throws InputException {
        // A remark after the last column does no harm, but a number there means that the cells have shifted.
        if (cellsCanShift && cells.count() > columns.length && Double.isFinite(cells.number(columns.length))) {
            overlong.add(
                    rows,
                    line.number(),
                    () -> "line " + line.number() + ": the row has " + cells.used() + " cells, but the table has "
                            + Numbers.count(columns.length, "column")
                            + "; look for a thousands separator or a decimal comma");
        }
        // A row of means has its label where the other rows have their first number.
        boolean labelled = rows > 0 && row[0] == Cells.TEXT && columns[0].isFull(sound);
        count(line.number(), 1);
        if (labelled && (footerLine == 0 || line.number() - footerLine <= FOOTER_LINES)) {
            noteFooter(line);
        } else {
            sound = rows;
            footerLine = 0;
        }
        plain = plain
                || rows % Truncation.ROWS_STUDIED == 0 && Stream.of(columns).allMatch(ColumnCollector::isNumeric);
        for (int i = 0; i < columns.length; i++) {
            int cell = i;
            if (row[i] == Cells.TEXT) {
                columns[i].addUnreadable(
                        line.number(),
                        () -> cell >= cells.count()
                                ? "the row ends before this column"
                                : "'" + excerpt(cells.text(cell)) + "' is not a plain number");
            } else {
                columns[i].add(row[i]);
            }
        }
    }

    private void noteFooter(TextLines line) {
        if (footerLine == 0) {
            footerLine = line.number();
            footer = excerpt(line.text());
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

    /** Returns the number of rows so far. */
    public int size() {
        return rows;
    }

    private void count(long line, int added) throws InputException {
        if (line != lastLine + 1) {
            linesOfRows.put(rows, line);
        }
        lastLine = added == 1 ? line : -1;
        if (added > RawTable.MAX_ROWS_ON_DEMAND - rows) {
            throw new InputException(
                    file, line, "the table is too large: the limit is " + RawTable.MAX_ROWS_ON_DEMAND + " rows");
        }
        rows += added;
    }

    private static String excerpt(String text) {
        String plain = text.substring(0, Math.min(EXCERPT, text.length()))
                .replaceAll("\\p{Cntrl}", " ")
                .strip();
        return text.length() > EXCERPT ? plain + "…" : plain;
    }

    public RawTable table() throws InputException {
        if (Stream.of(columns).noneMatch(ColumnCollector::hasValues)) {
            throw new InputException(file, "it has no rows of numbers");
        }
        for (Faults faults : List.of(overlong, strays)) {
            if (!faults.areFew(sound)) {
                throw new InputException(file, faults.first());
            }
        }
        List<Faults.Place> damaged = new ArrayList<>(overlong.among(sound));
        Stream.of(columns)
                .filter(column -> column.isFull(sound) && column.unreadable().areFew(sound))
                .forEach(column -> damaged.addAll(column.unreadable().among(sound)));
        List<Span> gaps = damaged.stream()
                .map(Faults.Place::row)
                .distinct()
                .sorted()
                .map(index -> new Span(index, index + 1))
                .toList();
        List<Column> read = new ArrayList<>();
        for (ColumnCollector each : columns) {
            Column column = each.column();
            read.add(column.withValues(Signals.patched(column.values().slice(0, sound), gaps, (run, i) -> Double.NaN))
                    .withFault(
                            each.unreadable().areFew(sound)
                                    ? ""
                                    : each.unreadable().first()));
        }
        warnOfDamage(Stream.concat(damaged.stream(), strays.among(sound).stream())
                .map(Faults.Place::line)
                .distinct()
                .sorted()
                .toList());
        if (footerLine > 0) {
            findings.add(Finding.note(
                    Cause.FILE, "The text from line " + footerLine + " on ('" + footer + "') was not read."));
        }
        return RawTable.of(read).withPlaces(place(linesOfRows)).withFindings(findings);
    }

    private void warnOfDamage(List<Long> lines) {
        if (!lines.isEmpty()) {
            String named =
                    lines.stream().limit(LINES_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
            String more = lines.size() > LINES_NAMED ? " and more, up to " + lines.get(lines.size() - 1) : "";
            String text = "Left out " + Numbers.count(lines.size(), "damaged row") + ", on line"
                    + (lines.size() > 1 ? "s " : " ");
            findings.add(Finding.warning(Cause.GAP, text + named + more + "."));
        }
    }

    private static IntFunction<String> place(TreeMap<Integer, Long> linesOfRows) {
        return index -> {
            Map.Entry<Integer, Long> anchor = linesOfRows.floorEntry(index);
            return "line " + (anchor.getValue() + index - anchor.getKey());
        };
    }
}
