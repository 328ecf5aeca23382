package org.lungbench.formats.internal.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.formats.internal.LimitException;
import org.lungbench.formats.internal.Tables;
import org.lungbench.formats.internal.text.Heading;
import org.lungbench.formats.internal.text.TableBody;
import org.lungbench.formats.internal.text.TextGrid;
import org.lungbench.formats.internal.text.TextLines;
import org.lungbench.formats.internal.text.TextSource;

/** Excel workbooks. A sheet is laid out like delimited text, and so is read by the same rules. */
public final class XlsxReader implements RecordingReader {
    /** In a list, a cell counts with so many bytes beside its text. */
    private static final int CELL_BYTES = 8;

    /** A sheet is judged by this many rows, of which the first few may be its header. */
    private static final int LONG_TABLE = 300;

    private static final int HEADER_ROWS = 50;

    @Override
    public Match match(Path file, byte[] head) {
        String text = new String(head, ISO_8859_1);
        return text.startsWith("PK\u0003\u0004")
                        && (text.contains("xl/")
                                || file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx"))
                ? Match.CERTAIN
                : Match.NO;
    }

    /** Something done with the visible sheets. */
    @FunctionalInterface
    private interface Use<R> {
        R on(List<Sheet> sheets, WorkbookParts parts) throws IOException, XMLStreamException, InputException;
    }

    private static <R> R open(Path file, Use<R> use) throws InputException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            WorkbookParts parts = new WorkbookParts(zip);
            try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
                List<Sheet> sheets = book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .toList();
                if (sheets.isEmpty()) {
                    throw new InputException(file, "it has no visible sheet");
                }
                return use.on(sheets, parts);
            }
        } catch (CancellationException e) {
            throw e;
        } catch (LimitException e) {
            throw new InputException(file, e.getMessage());
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw new InputException(file, "it is a truncated or damaged workbook (" + e.getMessage() + ")");
        }
    }

    @Override
    public RawTable read(Path file, Progress progress) throws InputException {
        return read(file, "", progress);
    }

    @Override
    public RawTable read(Path file, String part, Progress progress) throws InputException {
        return open(file, (sheets, parts) -> {
            Sheet sheet = part.isEmpty()
                    ? likeliest(file, sheets, parts)
                    : sheets.get(Tables.indexOfPart(file, "sheet", names(sheets), part));
            try {
                TextSource lines = each -> new TextLines(file, new SheetLines(parts.rows(sheet)), each);
                RawTable table = TableBody.readSheet(file, lines, progress).withNote("sheet", sheet.getName());
                return part.isEmpty() && sheets.size() > 1
                        ? table.with(Tables.onlyOne("sheets", names(sheets), sheet.getName()))
                        : table;
            } catch (InputException e) {
                throw new InputException(file, "sheet '" + sheet.getName() + "': " + e.fault());
            }
        });
    }

    /** Takes the first sheet with a long table that has a flow or a pressure, and else the first with a long table. */
    private static Sheet likeliest(Path file, List<Sheet> sheets, WorkbookParts parts) {
        Sheet best = sheets.get(0);
        long most = 0;
        for (Sheet sheet : sheets.size() > 1 ? sheets : List.<Sheet>of()) {
            try (SheetRows rows = parts.rows(sheet)) {
                List<List<String>> top = top(rows);
                long numeric = top.stream()
                        .filter(row -> row.stream().anyMatch(cell -> cell.matches("[-+]?\\d[-+\\d.,eE]*")))
                        .count();
                boolean breathes = top.stream()
                        .limit(HEADER_ROWS)
                        .flatMap(List::stream)
                        .anyMatch(cell -> Tables.isRespiratory(cell)
                                || Tables.isRespiratory(Heading.of(cell).unit()));
                long score = numeric < LONG_TABLE - HEADER_ROWS ? numeric : (breathes ? 2 : 1) * LONG_TABLE;
                if (score > most) {
                    best = sheet;
                    most = score;
                }
            } catch (IOException | ExcelReaderException e) {
                // A sheet that is one chart has no cells.
                Log.passedOver(XlsxReader.class, "Sheet '" + sheet.getName() + "' of " + file + " was passed over", e);
            }
        }
        return best;
    }

    private static List<List<String>> top(SheetRows rows) throws IOException {
        CellTexts texts = new CellTexts();
        List<List<String>> top = new ArrayList<>();
        for (Optional<Row> row = rows.next(); row.isPresent() && top.size() < LONG_TABLE; row = rows.next()) {
            top.add(texts.values(row.get()));
        }
        return top;
    }

    @Override
    public List<List<String>> texts(Path file, Consumer<String> warn) throws InputException {
        return open(file, (sheets, parts) -> {
            if (sheets.size() > 1) {
                warn.accept(
                        Tables.onlyOne("sheets", names(sheets), sheets.get(0).getName())
                                .text());
            }
            return cells(file, parts, sheets.get(0));
        });
    }

    @Override
    public Map<String, List<List<String>>> sheets(Path file) throws InputException {
        return open(file, (sheets, parts) -> {
            Map<String, List<List<String>>> all = new LinkedHashMap<>();
            for (Sheet sheet : sheets) {
                all.put(sheet.getName(), cells(file, parts, sheet));
            }
            return all;
        });
    }

    private static List<List<String>> cells(Path file, WorkbookParts parts, Sheet sheet)
            throws IOException, XMLStreamException, InputException {
        List<List<String>> all = new ArrayList<>();
        long bytes = 0;
        try (SheetRows rows = parts.rows(sheet)) {
            for (Optional<Row> row = rows.next(); row.isPresent(); row = rows.next()) {
                List<String> cells = CellTexts.displayed(row.get());
                int number = row.get().getRowNum();
                bytes += cells.stream()
                        .mapToLong(cell -> CELL_BYTES + cell.length())
                        .sum();
                if (Math.max(number, all.size()) > TextGrid.MAX_ROWS || bytes > TextGrid.MAX_BYTES) {
                    throw TextGrid.tooLong(file);
                }
                all.addAll(Collections.nCopies(Math.max(0, number - all.size() - 1), List.of()));
                all.add(cells);
            }
            rows.fillMergedCells(all);
        }
        return all;
    }

    private static List<String> names(List<Sheet> sheets) {
        return sheets.stream().map(Sheet::getName).toList();
    }
}
