package org.lungbench.formats.internal.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.lungbench.formats.internal.text.Cells;
import org.lungbench.formats.internal.text.TextLines;

/**
 * The rows of a sheet. The library for workbooks takes memory for whatever a row declares, so each row is checked
 * against the limits before the library reads it.
 */
final class SheetRows implements Closeable {
    /** The size of a sheet in Excel. */
    static final int MAX_ROWS = 1 << 20;

    private static final int MAX_COLUMNS = 1 << 14;

    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3}\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

    private final XmlPart ahead;
    private final Sheet sheet;
    private Stream<Row> stream = Stream.empty();
    private Iterator<Row> rows = stream.iterator();
    private boolean opened;
    private boolean ended;
    private int count;

    SheetRows(Sheet sheet, XmlPart part) {
        this.sheet = sheet;
        ahead = part;
    }

    /** Returns the next row that the sheet holds. */
    Optional<Row> next() throws IOException {
        try {
            checkNextRow();
        } catch (XMLStreamException e) {
            throw new ExcelReaderException(e);
        }
        if (!opened) {
            opened = true;
            stream = sheet.openStream();
            rows = stream.iterator();
        }
        return rows.hasNext() ? Optional.of(withShortTexts(rows.next())) : Optional.empty();
    }

    private void checkNextRow() throws XMLStreamException {
        ahead.startStretch();
        int column = 0;
        while (!ended && ahead.next() && !ahead.ends("row", 2)) {
            if (ahead.starts("c")) {
                String address = ahead.attribute("r");
                column = address.isEmpty() ? column + 1 : new CellAddress(address).getColumn() + 1;
                if (column < 1 || column > MAX_COLUMNS) {
                    throw ahead.beyond("a cell lies beyond the limit of " + MAX_COLUMNS + " columns");
                }
            } else if (ahead.starts("row")) {
                column = 0;
                count++;
                ahead.enterRow(ahead.attribute("r").isEmpty() ? count : Integer.parseInt(ahead.attribute("r")));
                if (count > MAX_ROWS) {
                    throw ahead.beyond("it has more rows than the limit of " + MAX_ROWS);
                }
            }
            ended = ahead.ends("sheetData", 1);
        }
    }

    /** Many cells can refer to one long text. */
    private Row withShortTexts(Row row) {
        long length = 0;
        for (int k = 0; k < Math.min(row.getCellCount(), Cells.MAX_CELLS); k++) {
            length += row.getCellRawValue(k).map(String::length).orElse(0);
        }
        if (length > TextLines.MAX_LINE) {
            throw ahead.beyond("its texts are longer than the limit of " + (TextLines.MAX_LINE >> 10) + " KiB");
        }
        return row;
    }

    /**
     * Repeats the text of each merged cell in the other rows that it covers, unless they are empty. The ranges follow
     * the last row, and the library does not report them.
     */
    void fillMergedCells(List<List<String>> texts) throws XMLStreamException {
        while (ahead.next()) {
            Matcher range = RANGE.matcher(ahead.starts("mergeCell") ? ahead.attribute("ref") : "");
            if (range.matches()) {
                fillDown(texts, new CellAddress(range.group(1)), Integer.parseInt(range.group(2)));
            }
        }
    }

    private static void fillDown(List<List<String>> rows, CellAddress top, int end) {
        int column = top.getColumn();
        for (int r = top.getRow() + 1; r < Math.min(rows.size(), end); r++) {
            List<String> row = new ArrayList<>(rows.get(r));
            if (column < rows.get(top.getRow()).size() && row.stream().anyMatch(cell -> !cell.isEmpty())) {
                row.addAll(Collections.nCopies(Math.max(0, column + 1 - row.size()), ""));
                row.set(column, rows.get(top.getRow()).get(column));
                rows.set(r, row);
            }
        }
    }

    @Override
    public void close() throws IOException {
        stream.close();
        ahead.close();
    }
}
