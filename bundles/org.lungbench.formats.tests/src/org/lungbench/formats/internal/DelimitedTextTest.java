package org.lungbench.formats.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.text.Heading;
import org.lungbench.testing.Analyses;

/** One small recording, saved in the ways that people and programs save it. */
class DelimitedTextTest {
    private static final String HEADER = "time [s],pressure [Pa],flow [L/s]\n";
    private static final int ROWS = 300;
    private static final String BODY = rows(i -> format("%.3f,%.1f,%.4f", i / 100.0, pressure(i), flow(i)));
    private static final String CLEAN = HEADER + BODY;

    @TempDir
    Path folder = Path.of("");

    private static double flow(int row) {
        return Math.round(5000 * Math.sin(row / 20.0)) / 1e4;
    }

    private static double pressure(int row) {
        return Math.round(-1000 * flow(row)) / 10.0;
    }

    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    private static String rows(IntFunction<String> row) {
        return IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    private Recording open(byte[] bytes, ImportOptions options) throws IOException, LungbenchException {
        return RecordingFile.open(Files.write(folder.resolve("a.csv"), bytes), options, Progress.NONE)
                .recording();
    }

    private Recording open(String text) throws IOException, LungbenchException {
        return open(text.getBytes(StandardCharsets.UTF_8), ImportOptions.NONE);
    }

    private static void assertClean(Recording recording) throws LungbenchException {
        assertEquals(100, recording.rate());
        assertArrayEquals(
                Signal.generate(ROWS, DelimitedTextTest::flow).toArray(),
                recording.flow().toArray(),
                1e-9);
        assertArrayEquals(
                Signal.generate(ROWS, DelimitedTextTest::pressure).toArray(),
                recording.pressure().toArray(),
                1e-6);
    }

    static Stream<String> spellings() {
        String german = CLEAN.replace(',', ';').replace('.', ',');
        return Stream.of(
                CLEAN,
                "\ufeff" + CLEAN,
                "\0 " + CLEAN,
                CLEAN.strip(),
                CLEAN + "\n\n,,\n",
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(",", "   "),
                CLEAN.replace(",", ", "),
                german,
                german.replace(';', '\t'),
                german.replace(';', ' '),
                german.replaceAll("([^;\n]+)", "\"$1\"").replace(';', ','),
                "sep=;\n" + german,
                CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace('-', '−'),
                CLEAN.toUpperCase(Locale.ROOT),
                "Subject 12, run 3\nRate,100\nGain,1,2\n\n" + CLEAN,
                "# made by hand\n# " + CLEAN,
                CLEAN.replace("\n1.000", "\n# cough, 1\n\n1.000"),
                "```\n" + CLEAN + "```\n",
                "time,pressure,flow\ns,Pa,L/s\n" + BODY,
                "time,pressure,flow\n[s],[Pa],[L/s]\n" + BODY,
                "Clock,Sensors,\n" + CLEAN,
                HEADER + "s,-,-\n" + BODY,
                "time_s,pressure_Pa,flow_L_s\n" + BODY,
                "t/s,p/Pa,Q/(L/s)\n" + BODY,
                "Zeit (s),Druck (Pa),Fluss (l/s)\n" + BODY,
                "Time (s),\"Pressure, mouth (Pa)\",V' (L·s-1)\n" + BODY,
                "flow [L/min],Paw [kPa],t [ms]\n"
                        + rows(i -> format("%.3f,%.4f,%d", 60 * flow(i), pressure(i) / 1000, 10 * i)),
                HEADER + rows(i -> format("%.18e,%.18e,%.6E", i / 100.0, pressure(i), flow(i))),
                HEADER + rows(i -> format("%.2f,%.1f,%.4f", 1.7e9 + i / 100.0, pressure(i), flow(i))),
                "Time,pressure [Pa],flow [L/s]\n" + rows(i -> format("%s,%.1f,%.4f", clock(i), pressure(i), flow(i))),
                "stamp,pressure [Pa],flow [L/s]\n"
                        + rows(i ->
                                format("2026-03-0%dT%sZ,%.1f,%.4f", i < 100 ? 1 : 2, clock(i), pressure(i), flow(i))),
                "time [s],note,ambient pressure [hPa],pressure [Pa],flow [L/s]\n"
                        + rows(i -> format(
                                "%.2f,%s,990,%.1f,%.4f",
                                i / 100.0, i % 50 == 0 ? "\"in, 2\"" : "", pressure(i), flow(i))),
                HEADER + rows(i -> format("%.4f,%.1f,%.4f", i / 100.0 + 0.003 * Math.sin(i * i), pressure(i), flow(i))),
                HEADER + rows(i -> format("%.1f,%.1f,%.4f", i / 10 / 10.0, pressure(i), flow(i))));
    }

    /** Runs through midnight. */
    private static String clock(int row) {
        return row < 100 ? format("23:59:59.%02d0", row) : format("00:00:%05.2f", row / 100.0 - 1);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("spellings")
    void everySpellingGivesTheSameRecording(String text) throws IOException, LungbenchException {
        assertClean(open(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void everyEncodingGivesTheSameRecording(String encoding) throws IOException, LungbenchException {
        Recording recording = open(
                CLEAN.replace("flow [L/s]", "débit [dm³/s]").getBytes(Charset.forName(encoding)), ImportOptions.NONE);
        assertClean(recording);
        assertEquals("débit", recording.channel(Role.FLOW).name());
    }

    @Test
    void utf8IsReadAsThatAfterAnyAmountOfEnglish() throws IOException, LungbenchException {
        String preamble = "# the patient and the station of the nation\n".repeat(300);
        assertEquals(
                "débit",
                open(preamble + CLEAN.replace("flow [L/s]", "débit [L/s]"))
                        .channel(Role.FLOW)
                        .name());
    }

    @Test
    void aSpaceThatDoesNotBreakIsASpace() throws IOException, LungbenchException {
        assertEquals(
                "flow", open(CLEAN.replace(' ', '\u00a0')).channel(Role.FLOW).name());
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("", "empty"),
                Arguments.of(" \n\n", "empty"),
                Arguments.of(HEADER, "no rows of numbers"),
                Arguments.of("PK\3\4\0\0\1\2\3\4\5\6\7".repeat(20), "binary"),
                Arguments.of("x".repeat(300_000), "line 1: the line is longer"),
                Arguments.of(
                        CLEAN.replaceAll("(?m)^(1\\.0\\d0),[^,]*", "$1,oops"),
                        "line 102, column 'pressure': 'oops' is not a plain number"),
                Arguments.of(
                        CLEAN.replaceAll("(?m)^(1\\.0\\d0,[^,]*),.*", "$1"), "line 102, column 'flow': the row ends"),
                Arguments.of(CLEAN.replaceAll("(?m)^(1\\.0\\d0),", "$1,1,"), "line 102: the row has 4 cells"),
                Arguments.of(
                        CLEAN.replaceAll("(?m)^1\\.0\\d0,.*", "sensor reset"), "line 102: 'sensor reset' is not a row"),
                Arguments.of(CLEAN.replace("time [s]", "time [ticks]"), "no known unit of time"),
                Arguments.of(CLEAN + "\n" + BODY, "line 303: time runs backwards"),
                Arguments.of(CLEAN + "9999999.000,1.0,0.1000\n", "line 302: the gap in time is too long"),
                Arguments.of(HEADER + BODY.replace('.', ','), "decimal comma"),
                Arguments.of(
                        HEADER.replace(',', '\t') + rows(i -> format("%d\t%,d\t%d", i, 900 + i, i % 7)),
                        "thousands separator"),
                Arguments.of(HEADER + BODY.replaceAll(",[^,\n]*\n", ",\n"), "column 'flow' has no values"),
                Arguments.of("pressure [Pa],flow [L/s]\n" + BODY.replaceAll("(?m)^[^,]*,", ""), "import option rate"),
                Arguments.of(
                        "time,pressure [Pa],flow [L/s]\n" + rows(i -> format("%d,%.1f,%.4f", i, pressure(i), flow(i))),
                        "import option time"),
                Arguments.of("1.5,".repeat(2000) + "\n" + "1.5,".repeat(2000), "more columns than the limit"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void aFaultNamesFilePlaceAndCause(String text, String message) {
        assertContains(assertThrows(InputException.class, () -> open(text)).getMessage(), "a.csv: ", message);
    }

    @Test
    void anOversizedFileIsRefusedUnread() throws IOException {
        Path file = folder.resolve("huge.csv");
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SPARSE)) {
            channel.write(ByteBuffer.allocate(1), RecordingFile.MAX_BYTES);
        }
        assertContains(
                assertThrows(InputException.class, () -> Analyses.open(file)).getMessage(), "too large", "4 GiB");
    }

    @Test
    void aMissingUnitIsNeverGuessed() throws IOException, LungbenchException {
        byte[] text = ("time,pressure,flow\n" + BODY).getBytes(StandardCharsets.UTF_8);
        Recording unsettled = open(text, ImportOptions.NONE);
        assertContains(
                assertThrows(LungbenchException.class, unsettled::flow).getMessage(),
                "import option flow gives one as flow:UNIT",
                "import option pressure gives one as pressure:UNIT");
        assertContains(unsettled.warnings(), "Assumed that column 'time' is the time in s");
        assertClean(open(text, ImportOptions.NONE.with(Role.FLOW, "flow:L/s").with(Role.PRESSURE, ":Pa")));
    }

    @Test
    void optionsSettleAFileWithoutAHeader() throws IOException, LungbenchException {
        ImportOptions options = ImportOptions.NONE
                .with(Role.PRESSURE, "1:Pa")
                .with(Role.FLOW, "2:L/s")
                .withRate(100);
        assertClean(open(BODY.replaceAll("(?m)^[^,]*,", "").getBytes(StandardCharsets.UTF_8), options));
    }

    @Test
    void twoCandidatesAreNotChosenBetween() throws IOException, LungbenchException {
        Recording recording = open("time [s],flow A [L/s],flow B [L/s]\n" + BODY);
        assertContains(
                assertThrows(LungbenchException.class, recording::flow).getMessage(),
                "'flow A'",
                "'flow B'",
                "import option flow");
    }

    @Test
    void blankCellsAreBridgedAndGapsAreKept() throws IOException, LungbenchException {
        Recording recording = open(HEADER
                + rows(i -> i >= 200 && i < 230
                        ? ""
                        : format("%.3f,%s,%.4f", i / 100.0, i == 50 ? "NaN" : pressure(i), flow(i))));
        assertEquals(ROWS, recording.size());
        assertEquals(pressure(50), recording.pressure().get(50), 0.2);
        assertTrue(Double.isNaN(recording.flow().get(215)));
        assertEquals(flow(260), recording.flow().get(260));
        assertContains(
                recording.warnings(),
                "Interpolated 1 missing pressure sample",
                "1 gap of 0.3 s in all, the first at 2.000 s");
    }

    @Test
    void unevenSamplesAreInterpolated() throws IOException, LungbenchException {
        DoubleUnaryOperator time = i -> i / 100 + 0.04 * Math.sin(i / 30);
        Recording recording =
                open(HEADER + rows(i -> format("%.6f,%.4f,0.1", time.applyAsDouble(i), 100 * time.applyAsDouble(i))));
        assertContains(recording.warnings(), "unevenly spaced");
        assertArrayEquals(
                recording.times().map(t -> 100 * t).toArray(),
                recording.pressure().toArray(),
                1e-3);
    }

    @Test
    void mutilatedFilesNeverBreakTheReader() throws IOException {
        Random random = new Random(7);
        byte[] spare = "\n\r\t ,;.\"-+e:#09\0".getBytes(StandardCharsets.UTF_8);
        List<String> seeds = spellings().toList();
        for (int round = 0; round < 400; round++) {
            byte[] bytes = seeds.get(round % seeds.size()).getBytes(StandardCharsets.UTF_8);
            bytes = Arrays.copyOf(bytes, 1 + random.nextInt(random.nextBoolean() ? 200 : bytes.length));
            for (int change = random.nextInt(12); change > 0; change--) {
                bytes[random.nextInt(bytes.length)] = spare[random.nextInt(spare.length)];
            }
            try {
                assertTrue(open(bytes, ImportOptions.NONE).size() > 0);
            } catch (LungbenchException e) {
                assertTrue(e instanceof InputException, "round " + round + ": " + e.getMessage());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.000,oops,0.1",
                "1.000,1e999,0.1",
                "1.000,5.0",
                "1.000,1,234.5,0.1",
                "sensor reset",
                "1.0#0,9.9,0.1",
                "00,99.9,9.9",
                "1.000,9\0\0\0.9,0.1"
            })
    void aDamagedRowBecomesAGapThatIsLocated(String damage) throws Exception {
        Recording recording =
                open(CLEAN.replace(format("\n1.000,%.1f,%.4f\n", pressure(100), flow(100)), "\n" + damage + "\n"));
        assertEquals(List.of(300, 100.0), List.of(recording.size(), recording.rate()));
        assertContains(recording.warnings(), "1 damaged row", "line 102");
        Signal clean = open(CLEAN).pressure();
        assertEquals((clean.get(99) + clean.get(101)) / 2, recording.pressure().get(100), 1e-9);
        assertEquals(clean.get(200), recording.pressure().get(200));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10})
    void aCutLastRowIsLeftOut(int cut) throws Exception {
        Recording recording = open(CLEAN.substring(0, CLEAN.length() - cut));
        assertEquals(299, recording.size());
        assertContains(recording.warnings(), "truncated", "line 301");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mean,55.5,0.5\nSD,1.5,0.25\n", "\n,55.5,0.5\n"})
    void aRowOfMeansIsNoSample(String footer) throws Exception {
        assertArrayEquals(
                open(CLEAN).pressure().toArray(),
                open(CLEAN + footer).pressure().toArray());
        assertContains(open(CLEAN + footer).warnings(), "not read");
    }

    @Test
    void aRunOfNulsOfAnyLengthIsPassedOver() throws Exception {
        assertEquals(
                300,
                open(CLEAN.replace("\n1.000,", "\n" + "\0".repeat(700_000) + "1.000,"))
                        .size());
    }

    @Test
    void everyDigitThatNumPyWritesIsReadExactly() throws Exception {
        double[] values = new Random(1)
                .doubles(20_000)
                .map(each -> Math.pow(each - 0.5, 3) * 3000)
                .toArray();
        assertArrayEquals(
                values,
                open(IntStream.range(0, values.length)
                                .mapToObj(i ->
                                        format("%.18e,%.18e\n", new BigDecimal(i / 100.0), new BigDecimal(values[i])))
                                .collect(Collectors.joining("", "time [s],pressure [Pa]\n", "")))
                        .pressure()
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Pressure (mouth) (kPa)|kPa",
                "Pressure (kPa) (mouth)|kPa",
                "Flow (L/s BTPS)|L/s",
                "Flow (L/s) BTPS|L/s",
                "Fluss [l/sek]|L/s",
                "timeMs|ms",
                "t_us|µs",
                "Time_min|min",
                "Zeit in Minuten|min",
                "Flow..L.s.|L/s",
                "Flow..L.min.|L/min",
                "Pressure..mouth...kPa.|kPa",
                "Time..s.|s",
                "Flow_L_s_|L/s",
                "Flow_mL_sBTPS_|mL/s",
                "Pressure_mouth__cmH2O_|cmH2O",
                "pressure_k_pa|kPa",
                "paw_cm_h2o|cmH2O",
                "flow_ml_per_s|mL/s",
                "pressureKPa|kPa",
                "Flow..L.s.BTPS.|L/s",
                "pressure_min|",
                "flow_1|",
                "v(mouth)|"
            })
    void theUnitOfAHeading(String heading, @Nullable String unit) {
        assertEquals(
                Optional.ofNullable(unit),
                Unit.parse(Heading.of(heading).unit()).map(Unit::symbol));
    }
}
