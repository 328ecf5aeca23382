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
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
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
import org.lungbench.formats.internal.Tables;
import org.lungbench.formats.internal.text.Heading;
import org.lungbench.formats.internal.text.Layout;
import org.lungbench.formats.internal.text.TableBody;
import org.lungbench.formats.internal.text.TextGrid;
import org.lungbench.formats.internal.text.TextSource;

/** Excel workbooks. A sheet is laid out like delimited text, and so is read by the same rules. */
public final class XlsxReader implements RecordingReader {
    private static final long MAX_UNPACKED = 2L << 30;
    private static final long MAX_STRINGS = 64L << 20;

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
        R on(List<Sheet> sheets) throws IOException, InputException;
    }

    private static <R> R open(Path file, Use<R> use) throws InputException {
        try {
            requireSmall(file);
            try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
                List<Sheet> sheets = book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .toList();
                if (sheets.isEmpty()) {
                    throw new InputException(file, "it has no visible sheet");
                }
                return use.on(sheets);
            }
        } catch (CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(file, "it is a truncated or damaged workbook (" + e.getMessage() + ")");
        }
    }

    private static void requireSmall(Path file) throws IOException, InputException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.stream()
                    .anyMatch(entry ->
                            entry.getSize() > (entry.getName().contains("worksheets/") ? MAX_UNPACKED : MAX_STRINGS)
                                    && entry.getName().endsWith(".xml"))) {
                throw new InputException(
                        file,
                        "the workbook is too large: the limits are 2 GiB for a sheet and 64 MiB for its"
                                + " texts, unpacked");
            }
        }
    }

    @Override
    public RawTable read(Path file, Progress progress) throws InputException {
        return read(file, "", progress);
    }

    @Override
    public RawTable read(Path file, String part, Progress progress) throws InputException {
        return open(file, sheets -> {
            Sheet sheet = part.isEmpty()
                    ? likeliest(file, sheets)
                    : sheets.get(Tables.indexOfPart(file, "sheet", names(sheets), part));
            try {
                TextSource lines = SheetLines.of(file, sheet);
                Layout layout = Layout.of(file, lines);
                RawTable table = new TableBody(file, layout)
                        .withFixedCells()
                        .read(lines, layout.firstLine(), progress)
                        .withNote("sheet", sheet.getName());
                return part.isEmpty() && sheets.size() > 1
                        ? table.withWarning(onlyOne(sheets, sheet) + " --sheet NAME chooses another.")
                        : table;
            } catch (InputException e) {
                throw new InputException(file, "sheet '" + sheet.getName() + "': " + e.fault());
            }
        });
    }

    /** Takes the first sheet with a long table that has a flow or a pressure, and else the first with a long table. */
    private static Sheet likeliest(Path file, List<Sheet> sheets) throws IOException {
        Sheet best = sheets.get(0);
        long most = 0;
        for (Sheet sheet : sheets.size() > 1 ? sheets : List.<Sheet>of()) {
            try (Stream<Row> rows = sheet.openStream()) {
                List<List<String>> top =
                        rows.limit(LONG_TABLE).map(new CellTexts()::values).toList();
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

    @Override
    public List<List<String>> texts(Path file, Consumer<String> warn) throws InputException {
        return open(file, sheets -> {
            if (sheets.size() > 1) {
                warn.accept(onlyOne(sheets, sheets.get(0)));
            }
            return cells(file, sheets.get(0));
        });
    }

    @Override
    public Map<String, List<List<String>>> sheets(Path file) throws InputException {
        return open(file, sheets -> {
            Map<String, List<List<String>>> all = new LinkedHashMap<>();
            for (Sheet sheet : sheets) {
                all.put(sheet.getName(), cells(file, sheet));
            }
            return all;
        });
    }

    private static List<List<String>> cells(Path file, Sheet sheet) throws IOException, InputException {
        List<List<String>> all = new ArrayList<>();
        try (Stream<Row> rows = sheet.openStream()) {
            for (Row row : (Iterable<Row>) rows::iterator) {
                if (Math.max(row.getRowNum(), all.size()) > TextGrid.MAX_ROWS) {
                    throw TextGrid.tooLong(file);
                }
                all.addAll(Collections.nCopies(Math.max(0, row.getRowNum() - all.size() - 1), List.of()));
                all.add(CellTexts.displayed(row));
            }
        }
        MergedCells.fillDown(file, sheet, all);
        return all;
    }

    private static List<String> names(List<Sheet> sheets) {
        return sheets.stream().map(Sheet::getName).toList();
    }

    private static String onlyOne(List<Sheet> sheets, Sheet read) {
        return "Of its " + sheets.size() + " sheets (" + Tables.listed(names(sheets)) + "), only '" + read.getName()
                + "' was read.";
    }
}
