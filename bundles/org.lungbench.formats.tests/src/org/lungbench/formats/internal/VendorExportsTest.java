package org.lungbench.formats.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Span;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

/** Files in the layouts of acquisition programs. In the samples, sample i is 0.1·i kPa and 0.001·i L/s at 50 Hz. */
class VendorExportsTest {
    private static final String LVM = "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nX_Columns\tNo\n"
            + "***End_of_Header***\n\nChannels\t2\nY_Unit_Label\tkPa\tL/s\nX_Dimension\tTime\tTime\n"
            + "X_Unit_Label\tms\tms\nDelta_X\t20.0\t20.0\n***End_of_Header***\nX_Value\tPressure\tFlow\tComment\n"
            + "\t1\t0.1\n\t2\t0.2\n***Start_Special***\nID\tNote\n5\t5\n***End_Special***\n\t3\t0.3\n";

    private final Path folder;

    VendorExportsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private static Recording open(String sample, String... options) throws LungbenchException {
        return RecordingFile.open(
                        Checkout.root()
                                .resolve("bundles/org.lungbench.formats.tests/samples")
                                .resolve(sample),
                        ImportOptions.NONE.with(Analyses.pairs(options)),
                        Progress.NONE)
                .recording();
    }

    private Recording openText(String name, String text) throws IOException, LungbenchException {
        return Analyses.open(Files.writeString(folder.resolve(name), text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "labchart-4.mat",
                "biopac.mat",
                "spike2.mat",
                "own-rates.mat",
                "two-recordings.mat",
                "version-7.3.mat",
                "lab.xlsx"
            })
    void eachGivesItsRateAndItsValues(String sample) throws LungbenchException {
        Recording recording = open(sample, "invert_flow=false");
        assertEquals(50, recording.rate());
        assertEquals(700, recording.pressure().get(7), 1e-3);
        assertEquals(0.099, recording.flow().get(99), 1e-7);
    }

    @Test
    void labChartBlocksKeepTheirTimesAndComments() throws LungbenchException {
        Recording recording = open("labchart-4.mat");
        assertEquals(List.of(new Span(100, 500)), recording.pressure().gaps());
        Event comment = recording.events().get(1);
        assertEquals("cough", comment.text());
        // A block starts at a date in days, which a double holds to about 10 µs.
        assertEquals(10.5, comment.time(), 1e-4);
        assertEquals(100, open("labchart-4.mat", "part=2").size());
    }

    @Test
    void spike2MarkersBecomeEvents() throws LungbenchException {
        assertEquals(List.of(new Event(0.5, 0, "Keyboard")), open("spike2.mat").events());
    }

    @Test
    void whatIsLeftOutIsNamedAndCanBeChosen() throws LungbenchException {
        assertContains(open("two-recordings.mat").warnings(), "'post'", "only 'pre'");
        assertContains(open("two-recordings.mat", "part=post").provenance().reading(), "file_part=post");
        assertContains(open("lab.xlsx").warnings(), "'Mean", "only 'Data'");
        assertEquals(100, open("lab.xlsx").size());
        assertContains(open("lab.xlsx", "part=Post").provenance().reading(), "file_sheet=Post");
        assertContains(assertThrows(LungbenchException.class, () -> open("lab.xlsx", "part=Later")), "Later", "'Data'");
    }

    @Test
    void biopacTextHasItsNamesAndUnitsAboveTheTable() throws LungbenchException {
        Recording recording =
                Analyses.open(Checkout.root().resolve("bundles/org.lungbench.formats/samples/biopac.txt"));
        assertEquals(50, recording.rate());
        assertEquals(60, recording.size());
        assertEquals(5.3326 * 98.0665, recording.pressure().get(1), 1e-9);
    }

    @Test
    void labviewStatesItsUnitOfTimeAndGoesOnAfterASpecialBlock() throws Exception {
        Recording recording = openText("a.lvm", LVM);
        assertEquals(50, recording.rate());
        assertArrayEquals(new double[] {1000, 2000, 3000}, recording.pressure().toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "2016-05-05 13:25:36.944930, "})
    void aDamagedVentilatorLogKeepsItsOtherRowsInPlace(String stamp) throws Exception {
        List<String> lines = new ArrayList<>(List.of("BS, S:1,"));
        IntStream.range(0, 900).forEach(i -> lines.add(i / 10.0 + ", " + i / 100.0));
        IntStream.range(301, 306).forEach(line -> lines.set(line, "1\u00002.?, x"));
        lines.set(501, "\0".repeat(600_000) + lines.get(501));
        Recording recording = openText(
                "log.csv",
                lines.stream()
                        .map(line -> line.startsWith("\0") ? line.replaceFirst("(?<=\0)(?=\\d)", stamp) : stamp + line)
                        .collect(Collectors.joining("\n", "", "\n" + stamp + "3")));
        assertEquals(900, recording.size());
        assertEquals(List.of(new Span(300, 305)), recording.flow().gaps());
        assertEquals(8.99 * 98.0665, recording.pressure().get(899), 1e-9);
        assertContains(recording.warnings(), "5 damaged rows", "302", "truncated");
    }

    private void writeWfdb(String name, String signals, int... codes) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * codes.length).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.of(codes).forEach(code -> bytes.putShort((short) code));
        Files.write(folder.resolve(name + ".dat"), bytes.array());
        Files.writeString(
                folder.resolve(name + ".hea"),
                name + " 2 100 " + codes.length / 2 + "\n" + signals.replace("FILE", name + ".dat"));
    }

    @Test
    void wfdbSegmentsAreJoinedByTheNamesOfTheirSignals() throws Exception {
        writeWfdb("a", "FILE 16 1/Pa 16 0 0 0 0 Paw\nFILE 16 10/L/s 16 0 0 0 0 Flow\n", 1, 2, 3, 4);
        writeWfdb("b", "FILE 16 100/L/s 16 0 0 0 0 Flow\nFILE 16 2/Pa 16 0 0 0 0 Paw\n", 50, 10, 60, 14);
        Recording recording = openText("all.hea", "all/3 2 100 9\na 2\n~ 5\nb 2\n");
        double none = Double.NaN;
        assertArrayEquals(
                new double[] {1, 3, none, none, none, none, none, 5, 7},
                recording.pressure().toArray());
        assertEquals(0.6, Math.abs(recording.flow().get(8)), 1e-12);
        assertEquals(List.of(folder.resolve("all.hea")), RecordingFile.inFolder(folder));
    }

    @Test
    void aSkewedWfdbSignalIsMovedToItsTime() throws Exception {
        writeWfdb("s", "FILE 16:1 1/Pa 16 0 0 0 0 Paw\nFILE 16 10/L/s 16 0 0 0 0 Flow\n", 9, 1, 10, 2, 20, 3);
        assertArrayEquals(
                new double[] {10, 20, Double.NaN},
                RecordingFile.table(folder.resolve("s.hea"), Progress.NONE)
                        .columns()
                        .get(0)
                        .values()
                        .toArray());
    }

    @Test
    void clockCellsGoOnAcrossMidnight() throws LungbenchException {
        Recording recording = open("midnight.xlsx");
        assertEquals(50, recording.rate(), 1e-6);
        assertEquals(19_900, recording.pressure().get(199), 1e-6);
    }

    @Test
    void aScaleThatNoFormatDefinesMustBeSettled() throws LungbenchException {
        Recording recording = open("unsettled-scale.mat");
        assertContains(recording.whyMissing(Role.PRESSURE), "with the scale 0.1");
        assertContains(recording.whyMissing(Role.FLOW), "with the scale 0.001");
        assertEquals(
                100,
                open("unsettled-scale.mat", "pressure=paw:0.1kPa").pressure().get(1),
                1e-9);
    }
}
