package org.lungbench.station.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.Folders;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Lung;
import org.lungbench.station.CalibrationStep;
import org.lungbench.station.Station;
import org.lungbench.station.StationPlan;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

/** Sessions on the simulated device, as fast as it runs. */
class SessionTest {
    private final Path folder;
    private final Path file;

    SessionTest(@TempDir Path folder) {
        this.folder = folder;
        file = folder.resolve("a.bdf");
    }

    private Station start(String device, String protocol, double duration, String... settings)
            throws LungbenchException {
        Map<String, String> changes = new HashMap<>(Map.of("speed", "0"));
        changes.putAll(Analyses.pairs(settings));
        return StationPlan.of(device, protocol, changes).start(file, duration);
    }

    private static Result account(Station station) throws LungbenchException {
        assertTrue(station.await(120));
        List<Result> results = station.results(Progress.NONE);
        return results.get(results.size() - 1);
    }

    private Result record(String protocol, double duration, String... settings) throws LungbenchException {
        return account(start("simulated", protocol, duration, settings));
    }

    private List<Row> occlusions(String... settings) throws LungbenchException {
        return Analyses.run("rint", Analyses.open(file), settings).rows();
    }

    @Test
    void theFileGivesTheNumbersThatWereShownLive() throws LungbenchException {
        Station station = start("simulated", "rint", 60);
        Row summary = account(station).summary();
        List<Row> stored = occlusions();
        assertEquals(8, stored.size());
        assertEquals(60_000, summary.number("samples"));
        for (int k = 0; k < stored.size(); k++) {
            assertEquals(
                    stored.get(k).number("time"), station.occlusions().get(k).number("time"), 1e-4);
            assertWithin(
                    stored.get(k).number("rint"), station.occlusions().get(k).number("rint"), 1e-4);
        }
        assertWithin(Analyses.run("rint", Analyses.open(file)).summary().number("rint"), summary.number("rint"), 1e-4);
        assertContains(station.news(Unit.of("kPa")), "Rint 0.21", "8 accepted");
    }

    @Test
    void aKnownResistanceIsFoundAtPeakFlowWithFreeBreathsBetween() throws LungbenchException {
        record("rint", 40, "model=one-compartment", "R=400", "C=0.01", "free_breaths=2");
        List<Row> rows = occlusions();
        Signal flow = Analyses.open(file).flow();
        assertEquals(4, rows.size());
        assertEquals(12, rows.get(1).number("time") - rows.get(0).number("time"), 0.1);
        assertWithin(400, rows.get(3).number("rint"), 0.03);
        assertWithin(-flow.slice(32_000, 36_000).min(), rows.get(3).number("flow"), 0.15);
    }

    @Test
    void aSetFlowTriggersAtThatFlow() throws LungbenchException {
        record("rint", 20, "trigger=flow", "trigger_flow=0.3");
        assertEquals(3, occlusions().size());
        occlusions().forEach(row -> assertEquals(0.36, row.number("flow"), 0.07));
    }

    @Test
    void randomTriggersSpreadOverExpirationAndEnoughOcclusionsEndTheSession() throws LungbenchException {
        Row summary = record("rint", 1e6, "trigger=random", "free_breaths=0", "occlusions=10")
                .summary();
        Signal phases = Signal.of(occlusions("phase=expiration").stream()
                .filter(row -> row.is("accepted"))
                .mapToDouble(row -> row.number("time") % 4)
                .toArray());
        assertEquals(10, summary.number("accepted"));
        assertEquals(10, phases.size());
        assertTrue(phases.max() - phases.min() > 0.1);
    }

    @Test
    void itInterruptsAVentilatorAtTheEndOfInspiration() throws LungbenchException {
        record("end-inspiratory", 30, "model=one-compartment", "R=600");
        List<Row> rows = occlusions("algorithm=ventilated");
        assertEquals(4, rows.size());
        for (Row row : rows) {
            assertEquals("inspiration", row.text("phase"));
            assertEquals(0.5 + 0.9 * 1.3, row.number("time") % 4, 0.03);
            assertWithin(600, row.number("rint"), 0.03);
        }
    }

    @Test
    void aPlayedWaveformGivesTheModelsImpedance() throws LungbenchException {
        Station station = start("simulated", "ovw", 52, "rate=200");
        account(station);
        List<Row> rows = station.results(Progress.NONE).get(0).rows();
        assertEquals(7, rows.size());
        for (Row row : rows) {
            assertWithin(
                    Lung.open("viscoelastic")
                            .impedance(row.number("frequency"))
                            .get(0)
                            .resistance(),
                    row.number("resistance"),
                    0.03);
        }
    }

    @Test
    void aPatternThatWouldFillTheLungIsRefused() throws IOException {
        Path pattern = Files.writeString(folder.resolve("p.csv"), "time [s],flow [L/s]\n0,1\n0.1,1\n0.2,-1\n0.3,0.5\n");
        assertContains(
                assertThrows(InputException.class, () -> record("ovw", 5, "pattern=" + pattern))
                        .getMessage(),
                "p.csv",
                "fill or empty");
        assertFalse(Files.exists(file));
    }

    @Test
    void droppedSamplesAreCountedAndStayGaps() throws LungbenchException {
        Result account = record("monitor", 10, "fault=drop", "fault_after=3");
        assertEquals(150, account.summary().number("dropped"));
        assertEquals(9850, account.summary().number("samples"));
        assertContains(account.warnings(), "150 samples");
        assertEquals(
                List.of(new Span(3000, 3050), new Span(6050, 6100), new Span(9100, 9150)),
                Analyses.open(file).flow().gaps());
    }

    @ParameterizedTest
    @ValueSource(strings = {"unplug", "silence"})
    void aLostLinkIsMadeAgainAndItsGapMarked(String fault) throws Exception {
        Row summary = record("monitor", 100, "fault=" + fault, "fault_after=60.2", "silence=0.2")
                .summary();
        List<Span> gaps = Analyses.open(file).flow().gaps();
        assertEquals(1, summary.number("reconnections"));
        assertEquals(100_000, summary.number("samples") + summary.number("dropped"));
        assertEquals(List.of(new Span(60_200, 60_200 + (int) summary.number("dropped"))), gaps);
        assertContains(Files.readString(file, ISO_8859_1), "+60.2\u0014link lost", "BAD_ACQ_SKIP");
    }

    @Test
    void aDriverThatThrowsIsNamedAndItsFileIsWhole() throws LungbenchException {
        assertContains(
                Analyses.failure(record("rint", 60, "fault=crash", "fault_after=1.5")),
                "the device 'simulated' of plug-in org.lungbench.devices failed");
        assertEquals(1500, Analyses.open(file).size());
    }

    @Test
    void aValveThatStaysShutIsReleasedAndStopsTheSession() throws Exception {
        Result account = record("rint", 60, "fault=stuck-valve", "fault_after=5");
        assertContains(Analyses.failure(account), "did not reopen");
        assertEquals(10.1, account.summary().number("time"), 0.1);
        assertContains(Files.readString(file, ISO_8859_1), "valve released");
    }

    @Test
    void filesRollOverWithoutLosingASampleAndNeverOverwrite() throws Exception {
        Files.writeString(folder.resolve("a-0003.bdf"), "precious");
        assertEquals(3, record("monitor", 25.25, "rollover=10").summary().number("files"));
        DoubleStream.Builder joined = DoubleStream.builder();
        for (String name : List.of("a.bdf", "a-0002.bdf", "a-0004.bdf")) {
            DoubleStream.of(Analyses.open(folder.resolve(name)).flow().toArray())
                    .forEach(joined);
        }
        List<Path> shuffled = Stream.of("a-0004.bdf", "a.bdf", "a-0002.bdf")
                .map(folder::resolve)
                .toList();
        double[] session = RecordingFile.open(shuffled, ImportOptions.NONE, Progress.NONE)
                .recording()
                .flow()
                .toArray();
        assertEquals("precious", Files.readString(folder.resolve("a-0003.bdf")));
        assertContains(
                assertThrows(InputException.class, () -> record("monitor", 1)).getMessage(), "never overwritten");
        Files.delete(file);
        record("monitor", 25.25);
        assertArrayEquals(Analyses.open(file).flow().toArray(), joined.build().toArray());
        assertArrayEquals(Analyses.open(file).flow().toArray(), session);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 25, 62.5, 333.3333333333, 1001, 10_000})
    void anyRateComesBack(double rate) throws LungbenchException {
        record("monitor", 4, "rate=" + rate);
        Recording recording = Analyses.open(file);
        assertWithin(rate, recording.rate(), 1e-7);
        assertEquals(Math.round(4 * rate), recording.size());
    }

    @Test
    void aReplayMeasuresTheOcclusionsInItsFile() throws LungbenchException {
        Path sample = Checkout.sample("rint-session.csv");
        Row expected = Analyses.run("rint", Analyses.open(sample)).summary();
        Row summary = account(start("replay", "rint", Double.POSITIVE_INFINITY, "file=" + sample))
                .summary();
        assertEquals(expected.number("accepted"), summary.number("accepted"));
        assertEquals(expected.number("rejected"), summary.number("rejected"));
        assertWithin(expected.number("rint"), summary.number("rint"), 1e-4);
    }

    @Test
    void calibrationUndoesTheSensorsErrorsAndIsWrittenIntoTheFile() throws Exception {
        Map<String, String> flawed =
                Analyses.pairs("speed=0", "flow_error=0.04", "pressure_error=-30", "sensor_gain=1.1");
        try {
            for (CalibrationStep step : CalibrationStep.values()) {
                step.run("simulated", flawed, step.seconds(), Progress.NONE);
            }
            record("monitor", 8, "setup=syringe", "flow_error=0.04", "pressure_error=-30", "sensor_gain=1.1");
            Recording recording = Analyses.open(file);
            assertWithin(3, recording.flow().integral(1000).get(2000), 0.002);
            assertEquals(0, recording.pressure().median(), 0.2);
            assertContains(
                    recording.provenance().reading().get("file_calibration"),
                    "flow_gain=0.90",
                    "pressure_gain=0.90",
                    " of " + Year.now(ZoneOffset.UTC));
        } finally {
            Folders.deleteQuietly(UserFolder.resolve("calibration"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ZERO, setup=breathing, not steady",
        "VOLUME, volume=1, outside 0.5 to 2",
        "VOLUME, flow_error=0.2, more than 3 %",
        "VOLUME, setup=idle, ''",
        "PRESSURE, setup=idle, gain would be"
    })
    void aCalibrationThatTheSignalCannotSupportStoresNothing(CalibrationStep step, String setting, String cause) {
        assertContains(
                assertThrows(
                                LungbenchException.class,
                                () -> step.run(
                                        "simulated", Analyses.pairs("speed=0", setting), step.seconds(), Progress.NONE))
                        .getMessage(),
                cause);
        assertFalse(Files.exists(UserFolder.resolve("calibration")));
    }

    @Test
    void stoppingBeforeTheFirstOcclusionIsNoFailure() throws Exception {
        Station station = start("simulated", "rint", 60, "speed=1", "trigger=manual");
        eventually("samples", () -> station.status().number("samples") > 100);
        station.stop();
        assertContains(account(station).warnings(), "no occlusion was found");
        assertEquals(
                List.of(Optional.empty()),
                station.results(Progress.NONE).stream().map(Result::failure).toList());
    }
}
