package org.lungbench.formats.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Fuzz;

/** LabVIEW, WFDB, MATLAB and Excel files, and damage to every kind of text. */
class LabFormatsTest {
    private static final String SAMPLES = "bundles/org.lungbench.formats/samples/";
    private static final String SEGMENT = "Channels\t2\nSamples\t3\t3\nTime\t%s\t%<s\nY_Unit_Label\tcmH2O\tL/min\n"
            + "X_Dimension\tTime\tTime\nDelta_X\t0,001563\t0,001563\n***End_of_Header***\n"
            + "X_Value\tPressure\tFlow\tComment\n\t1,0\t60,0\tstart\n\t2,0\t6,0\n\t3,0\t-6,0\n\n";
    private static final String LVM = "LabVIEW"
            + " Measurement\t\nWriter_Version\t2\nSeparator\tTab\nDecimal_Separator\t,\n"
            + "X_Columns\tNo\n***End_of_Header***\n\n"
            + SEGMENT.formatted("23:59:59,9") + SEGMENT.formatted("00:00:00,4");
    private static final String HEA = "# comment\nr 2 100 3\nr.dat 212 200(10)/cmH2O 12 0 0 -1000 0 Paw\nr.dat 212"
            + " 1000/L/s 12 0 0 0 0 Flow\n";
    /** The codes 1047, -1; -2047, 500; 0, and a missing one. */
    private static final byte[] DAT = HexFormat.of().parseHex("17f4ff0118f4008000");

    private final Path folder;

    LabFormatsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static Signal column(Path file, int index) throws LungbenchException {
        return RecordingFile.table(file, Progress.NONE).columns().get(index).values();
    }

    private static String refusal(Path file) {
        return assertThrows(InputException.class, () -> Analyses.open(file)).getMessage();
    }

    @Test
    void labviewSegmentsKeepThePauseBetweenThemAndTheirTrueRate() throws Exception {
        Recording recording = Analyses.open(write("a.lvm", LVM));
        assertEquals(640, recording.rate());
        assertEquals(2 * 98.0665, recording.pressure().get(1), 1e-9);
        assertEquals(1, Math.abs(recording.flow().get(0)), 1e-12);
        assertEquals(320, recording.flow().gaps().get(0).to(), 1);
        assertContains(refusal(write("b.lvm", LVM.replaceFirst("L/min", "L/s"))), "line 27", "other channels, units");
    }

    @ParameterizedTest
    @CsvSource({
        "short, 0, 0.914018",
        "with_comments, 1, 1.833787",
        "no_decimal_separator, 1, -0.008807",
        "multi_time_column, 2, 0.532608",
        "with_empty_fields, 2, 7.254639"
    })
    void realLabviewFiles(String name, int column, double first) throws LungbenchException {
        Path file = Checkout.real("lvm/" + name + ".lvm");
        assertEquals(first, column(file, column).get(0));
        assertTrue(Analyses.open(file).size() > 2);
    }

    @Test
    void wfdbFormat212WithItsBaselineChecksumAndMissingCode() throws Exception {
        Path header = write("r.hea", HEA);
        Path data = Files.write(folder.resolve("r.dat"), DAT);
        assertArrayEquals(
                new double[] {5.185, -10.285, -0.05}, column(header, 0).toArray());
        assertArrayEquals(
                new double[] {-0.001, 0.5, Double.NaN}, column(data, 1).toArray());
        assertEquals(List.of(header), RecordingFile.inFolder(folder));
        assertContains(refusal(write("r.hea", HEA.replace("-1000", "7"))), "checksum");
        assertContains(refusal(write("r.hea", HEA.replace("100 3", "100 4"))), "r.dat", "truncated");
        assertContains(refusal(write("r.hea", HEA.replace("r.dat", "../r.dat"))), "line 3", "beside the header");
    }

    @Test
    void aRealWfdbRecordGivesWhatRdsampPrints() throws Exception {
        List<String> lines = Files.readAllLines(Checkout.real("wfdb/record-1a"));
        for (int k = 0; k < 4; k++) {
            int index = k;
            assertArrayEquals(
                    lines.stream()
                            .mapToDouble(line -> Double.parseDouble(line.strip().split("\\s+")[index]) / 100)
                            .toArray(),
                    column(Checkout.real("wfdb/test01_00s.hea"), k).toArray());
        }
    }

    @Test
    void aMatlabFileFromSciPy() throws Exception {
        Path file = Checkout.root().resolve(SAMPLES + "scipy.mat");
        Recording recording = Analyses.open(file);
        assertEquals(50, recording.rate());
        assertEquals(700, recording.pressure().get(7), 1e-9);
        assertEquals(0.007, Math.abs(recording.flow().get(7)), 1e-12);
        assertContains(
                refusal(Files.write(folder.resolve("cut.mat"), Arrays.copyOf(Files.readAllBytes(file), 250))),
                "cut.mat",
                "truncated");
        assertContains(refusal(write("new.mat", "MATLAB 7.3 MAT-file" + "\0".repeat(200))), "damaged");
    }

    @Test
    void aWorkbookFromOpenpyxlWithACoverSheetAndClockTimes() throws Exception {
        Path file = Checkout.root().resolve(SAMPLES + "openpyxl.xlsx");
        Recording recording = Analyses.open(file);
        assertEquals(50, recording.rate());
        assertEquals(700, recording.pressure().get(7), 1e-9);
        assertContains(recording.warnings(), "only 'Data'");
        assertContains(
                refusal(Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(Files.readAllBytes(file), 3000))),
                "cut.xlsx",
                "truncated");
    }

    @Test
    void aWorkbookCannotPullInAnotherFile() throws Exception {
        Path secret = write("secret.txt", "hidden");
        Path file = Files.copy(Checkout.root().resolve(SAMPLES + "openpyxl.xlsx"), folder.resolve("a.xlsx"));
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Path sheet = zip.getPath("xl/worksheets/sheet1.xml");
            Files.writeString(
                    sheet,
                    "<!DOCTYPE x [<!ENTITY e SYSTEM '" + secret.toUri()
                            + "'>]><worksheet><sheetData><row r='1'><c r='A1'"
                            + " t='inlineStr'><is><t>&e;</t></is></c></row></sheetData></worksheet>");
        }
        assertFalse(assertThrows(InputException.class, () -> RecordingFile.texts(file, warning -> {}))
                .getMessage()
                .contains("hidden"));
    }

    static Stream<Arguments> goodFiles() throws IOException {
        String rows = IntStream.range(0, 30)
                .mapToObj(i -> i / 100.0 + "\t" + i % 7 + "\t0." + i + "\n")
                .collect(Collectors.joining());
        return Stream.of(
                Arguments.of("a.lvm", LVM.getBytes(UTF_8)),
                Arguments.of("r.hea", HEA.getBytes(UTF_8)),
                Arguments.of("a.tsv", ("Title\ntime [s]\tpressure [Pa]\tflow [L/s]\n" + rows).getBytes(UTF_8)),
                Arguments.of(
                        "labchart.txt",
                        ("Interval=\t0.01 s\nChannelTitle=\tPressure\tFlow\nRange=\t10 Pa\t2 L/s\n" + rows)
                                .getBytes(UTF_8)),
                Arguments.of(
                        "pb840.csv",
                        ("BS, S:1,\n" + "3.5, 7.25\n".repeat(12) + "BE\nBS, S:2,\n" + "-3.5, 5.25\n".repeat(12)
                                        + "BE\n")
                                .getBytes(UTF_8)),
                Arguments.of(
                        "lfx.csv",
                        String.join(
                                        "\n",
                                        Files.readAllLines(Checkout.sample("lfx-layout.csv"))
                                                .subList(0, 30))
                                .concat("\n")
                                .getBytes(UTF_8)),
                Arguments.of("a.mat", Files.readAllBytes(Checkout.root().resolve(SAMPLES + "scipy.mat"))));
    }

    @ParameterizedTest
    @MethodSource("goodFiles")
    void damageNeverCrashesAReader(String name, byte[] good) throws IOException {
        Files.write(folder.resolve("r.dat"), DAT);
        assertTrue(Fuzz.survives(good, 250, bytes -> Analyses.open(Files.write(folder.resolve(name), bytes))) > 5);
    }
}
