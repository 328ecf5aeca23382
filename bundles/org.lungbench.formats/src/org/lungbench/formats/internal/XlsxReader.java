package org.lungbench.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.units.Numbers;
import org.lungbench.formats.internal.text.Cells;
import org.lungbench.formats.internal.text.Layout;
import org.lungbench.formats.internal.text.TableBody;
import org.lungbench.formats.internal.text.TextGrid;

/** Excel workbooks. A sheet is laid out like delimited text, and so is read by the same rules. */
public final class XlsxReader implements RecordingReader {
    private static final long MAX_UNPACKED = 2L << 30;
    private static final long MAX_STRINGS = 64L << 20;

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
                return use.on(book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .toList());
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

    private static List<String> cells(Row row) {
        return IntStream.range(0, Math.min(row.getCellCount(), Cells.MAX_CELLS))
                .mapToObj(k -> row.getOptionalCell(k).map(XlsxReader::text).orElse(""))
                .toList();
    }

    private static String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR
                    ? String.valueOf(cell.getRawValue())
                    : cell.getText().strip();
        }
        String format =
                Objects.requireNonNullElse(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\\\.", "");
        if (!format.matches("(?i).*m\\]?:ss.*")) {
            return Numbers.exact(number.doubleValue());
        }
        // A time of day is stored in days.
        long micros = Math.round(number.remainder(BigDecimal.ONE).doubleValue() * 86_400e6);
        return String.format(
                Locale.ROOT,
                "%02d:%02d:%09.6f",
                micros / 3_600_000_000L,
                micros / 60_000_000 % 60,
                micros % 60_000_000 / 1e6);
    }

    @Override
    public RawTable read(Path file, Progress progress) throws InputException {
        return open(file, sheets -> {
            Path text = Files.createTempFile("lungbench", ".tsv");
            try {
                Optional<InputException> failure = Optional.empty();
                for (Sheet sheet : sheets) {
                    unpack(sheet, text, progress);
                    try {
                        RawTable table =
                                TableBody.read(text, Layout.of(text), progress).withNote("sheet", sheet.getName());
                        return sheets.size() == 1 ? table : table.withWarning(onlyOne(sheets, sheet));
                    } catch (InputException e) {
                        failure = Optional.of(new InputException(
                                file,
                                "sheet '" + sheet.getName() + "'"
                                        + e.getMessage()
                                                .substring(text.toString().length())));
                        // Only a cover sheet is passed over, and never one with a fault in its table.
                        if (!e.getMessage().contains("no rows of numbers")) {
                            break;
                        }
                    }
                }
                throw failure.orElseGet(() -> new InputException(file, "it has no visible sheet"));
            } finally {
                Files.delete(text);
            }
        });
    }

    /** Each row becomes the line with its number. */
    private static void unpack(Sheet sheet, Path text, Progress progress) throws IOException {
        try (Stream<Row> rows = sheet.openStream();
                Writer out = Files.newBufferedWriter(text)) {
            int written = 0;
            for (Row row : (Iterable<Row>) rows::iterator) {
                progress.report(0);
                int number = Math.max(written + 1, Math.min(row.getRowNum(), 1 << 20));
                out.write("\n".repeat(number - written - 1));
                written = number;
                out.write(cells(row).stream()
                        .map(cell -> cell.replaceAll("[\\p{Cntrl}\"]", " "))
                        .collect(Collectors.joining("\t", "", "\n")));
            }
        }
    }

    @Override
    public List<List<String>> texts(Path file, Consumer<String> warn) throws InputException {
        return open(file, sheets -> {
            List<List<String>> all = new ArrayList<>();
            if (sheets.size() > 1) {
                warn.accept(onlyOne(sheets, sheets.get(0)));
            }
            try (Stream<Row> rows = sheets.get(0).openStream()) {
                for (Row row : (Iterable<Row>) rows::iterator) {
                    if (Math.max(row.getRowNum(), all.size()) > TextGrid.MAX_ROWS) {
                        throw TextGrid.tooLong(file);
                    }
                    all.addAll(Collections.nCopies(Math.max(0, row.getRowNum() - all.size() - 1), List.of()));
                    all.add(cells(row));
                }
            }
            return all;
        });
    }

    private static String onlyOne(List<Sheet> sheets, Sheet read) {
        return "Of its " + sheets.size() + " sheets, only '" + read.getName() + "' was read.";
    }
}
