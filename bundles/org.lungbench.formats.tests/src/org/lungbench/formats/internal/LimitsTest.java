package org.lungbench.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

/** Small files that declare, or unpack to, more than any recording holds. */
class LimitsTest {
    private static final String SHEET = "xl/worksheets/sheet1.xml";

    /** The classes of arrays, and the types of data, of a MAT-file. */
    private static final int CELL = 1;

    private static final int STRUCT = 2;
    private static final int DOUBLE_ARRAY = 6;
    private static final int INT8 = 1;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int DOUBLE = 9;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;

    private final Path folder;

    LimitsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private static String refusal(Path file) {
        return assertThrows(InputException.class, () -> Analyses.open(file)).getMessage();
    }

    private static String refusalAsList(Path file) {
        return assertThrows(InputException.class, () -> RecordingFile.texts(file, warning -> {}))
                .getMessage();
    }

    private static void assertRefused(Path file, String limit) {
        assertContains(refusal(file), String.valueOf(file.getFileName()), limit);
        assertContains(refusalAsList(file), limit);
    }

    /** Writes a workbook of one sheet, in which every cell of the type "s" has one shared text. */
    private Path workbook(String rows, String shared) throws IOException {
        Path file = Files.createTempFile(folder, "book", ".xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "Test", "1.0")) {
            book.newWorksheet("Data").value(0, 0, shared);
        }
        return with(file, SHEET, "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    }

    private static Path with(Path file, String part, String content) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Files.writeString(zip.getPath(part), content);
        }
        return file;
    }

    @Test
    void aCellMustLieWithinExcelsColumns() throws Exception {
        String row = "<row r='7'><c r='A7'><v>1</v></c><c r='%s7'><v>2</v></c></row>";
        assertRefused(
                workbook(row.formatted("ZZZZZZ"), "a"), "sheet 'Data', row 7: a cell lies beyond the limit of 16384");
        assertRefused(workbook("<row>" + "<c/>".repeat(16_385) + "</row>", "a"), "limit of 16384 columns");
        assertEquals(
                List.of("1"),
                RecordingFile.texts(workbook(row.formatted("XFD"), "a"), warning -> {})
                        .get(6));
    }

    @Test
    void aRowIsLimitedHoweverItGrows() throws Exception {
        assertRefused(workbook("<row><c><v>" + "1".repeat(300_000) + "</v></c></row>", "a"), "a cell is longer");
        assertRefused(workbook("<row a='" + "x".repeat(17 << 20) + "'/>", "a"), "limit of 16 MiB");
        assertRefused(workbook("<a>".repeat(200), "a"), "limit of 100 levels");
        assertRefused(
                workbook("<row>" + "<c t='s'><v>0</v></c>".repeat(100) + "</row>", "x".repeat(30_000)),
                "its texts are longer than the limit of 256 KiB");
    }

    @Test
    void aListIsLimitedByItsCells() throws Exception {
        Path file = workbook("<row><c r='AMJ1'><v>1</v></c></row>".repeat(5000), "a");
        assertContains(refusalAsList(file), "32 MiB");
    }

    @Test
    void aPartIsMeasuredAsItIsUnpacked() throws Exception {
        String part = "xl/styles.xml";
        Path file = with(workbook("", "a"), part, "<styleSheet>" + (" ".repeat(1020) + "<a/>").repeat(66_000));
        byte[] bytes = Files.readAllBytes(file);
        // The directory of a zip file states a part's size 22 bytes before its name.
        int size = new String(bytes, ISO_8859_1).lastIndexOf(part) - 22;
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(size, 1000);
        assertContains(refusal(Files.write(file, bytes)), part + " is larger than the limit of 64 MiB");
    }

    @Test
    void aSheetMayBeLargerThanTheLimitOfItsRows() throws Exception {
        String heading = "<row><c t='str'><v>time [s]</v></c><c t='str'><v>flow [L/s]</v></c></row>";
        String rows = IntStream.range(0, 2000)
                .mapToObj(
                        i -> "<row><c><v>" + i / 100.0 + "</v></c><c><v>" + i % 7 + "</v></c></row>" + " ".repeat(9000))
                .collect(Collectors.joining());
        assertEquals(2000, Analyses.open(workbook(heading + rows, "a")).size());
    }

    private static byte[] words(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }

    /** Writes a MAT-file with one variable that declares a number of rows, and whose content is only some words. */
    private Path matlab(boolean packed, int kind, int rows, int... content) throws IOException {
        ByteArrayOutputStream variable = new ByteArrayOutputStream();
        try (OutputStream out = packed ? new DeflaterOutputStream(variable) : variable) {
            byte[] header = words(UINT32, 8, kind, 0, INT32, 8, rows, 1, INT8, 1, 'c', 0);
            out.write(words(MATRIX, header.length + Integer.BYTES * content.length));
            out.write(header);
            out.write(words(content));
        }
        Path file = Files.createTempFile(folder, "variables", ".mat");
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(("%-124s\0\1IM".formatted("MATLAB 5.0 MAT-file")).getBytes(ISO_8859_1));
            out.write(packed ? words(COMPRESSED, variable.size()) : words());
            variable.writeTo(out);
        }
        return file;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void matlabsDeclaredSizesAreCheckedFirst(boolean packed) throws Exception {
        assertContains(refusal(matlab(packed, CELL, 2_000_000_000)), "limit of 10000000 cells");
        assertContains(
                refusal(matlab(packed, STRUCT, 2_000_000_000, INT32, 4, 0, 0, INT8, 0)), "limit of 10000000 cells");
        assertContains(refusal(matlab(packed, CELL, 100_000)), "the limit for a file of this size");
        assertContains(
                refusal(matlab(packed, DOUBLE_ARRAY, 200_000_000, DOUBLE, 1_600_000_000)),
                "the limit for a file of this size");
        assertContains(refusal(matlab(packed, STRUCT, 1, INT32, 2_000_000_000)), "the limit for a file of this size");
    }

    @Test
    void valuesThatWereNeverWrittenAreNotMadeUp() {
        assertContains(
                refusal(Checkout.root().resolve("bundles/org.lungbench.formats.tests/samples/unwritten-7.3.mat")),
                "'flow'",
                "limit of 1100 times its own size");
    }
}
