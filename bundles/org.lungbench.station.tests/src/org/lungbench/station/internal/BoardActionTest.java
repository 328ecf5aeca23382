package org.lungbench.station.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.PlayedPeriod;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.station.Alarm;
import org.lungbench.station.Station;
import org.lungbench.testing.Analyses;

/** Boards whose valves, ventilators and sensors go wrong, and a host that is paused. */
class BoardActionTest extends OnBoard {
    private static final double PERIOD = 3.2;
    private static final List<Integer> HARMONICS = List.of(2, 5, 11, 19);

    BoardActionTest(@TempDir Path folder) throws IOException {
        super(folder);
    }

    /** Writes a waveform with a short period, and returns the setting that plays it. */
    private String pattern() throws IOException {
        board.ventilated = true;
        StringBuilder text = new StringBuilder("time [s],flow [L/s]\n");
        for (int i = 0; i < 200 * PERIOD; i++) {
            double phase = 2 * Math.PI * i / 200 / PERIOD;
            text.append(i / 200.0 + ","
                    + HARMONICS.stream()
                            .mapToDouble(k -> Math.sin(k * phase) / k)
                            .sum() + "\n");
        }
        return "pattern=" + Files.writeString(folder.resolve("pattern.csv"), text);
    }

    private static void assertImpedance(Result result) {
        assertEquals(PERIOD, result.summary().number("period"), 1e-6, result.failure()::toString);
        assertEquals(HARMONICS.size(), result.rows().size());
        for (Row row : result.rows()) {
            assertWithin(Board.RESISTANCE, row.number("resistance"), 0.01);
        }
        assertWithin(Board.ELASTANCE, result.rows().get(0).number("elastance"), 0.01);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void onlyWhatTheVentilatorPlayedIsAnalysed(double delay) throws Exception {
        board.startDelay = delay;
        Station station = start("ovw", 60, pattern(), "periods=2");
        assertEquals("ok", account(station).summary().text("health"));
        assertImpedance(station.results(Progress.NONE).get(0));
        Recording recording = Analyses.open(file);
        double sent = recording.events().get(0).time();
        assertEquals(
                sent + delay, PlayedPeriod.in(recording).orElseThrow().get(0).time(), 0.06);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aQueueThatRanDryIsMarkedAndLeftOut() throws Exception {
        Station station = start("ovw", 60, pattern(), "periods=3");
        reach(station, 7);
        stall(2.5);
        assertAlarm(station, Alarm.Kind.WAVEFORM, "ran dry");
        assertImpedance(station.results(Progress.NONE).get(0));
        assertImpedance(Analyses.run("impedance", Analyses.open(file)));
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aVentilatorThatDoesNotPlayGivesNoImpedance() throws Exception {
        board.plays = false;
        Station station = start("ovw", 9, pattern());
        assertAlarm(station, Alarm.Kind.WAVEFORM, "does not follow");
        assertContains(Analyses.failure(station.results(Progress.NONE).get(0)), "no whole period");
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void oneRunGivesImpedanceAndRint() throws Exception {
        Station station = start("ovw-rint", 60, pattern(), "periods=4");
        assertEquals("ok", account(station).summary().text("health"));
        assertWithin(
                Board.RESISTANCE,
                station.results(Progress.NONE).get(0).summary().number("rint"),
                0.05);
        assertImpedance(station.results(Progress.NONE).get(1));
        assertTrue(board.closedAt.size() >= 4, board.closedAt::toString);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void afterAPauseTheValveNeverClosesInInspiration() throws Exception {
        Station station = start("rint", 16, "free_breaths=0");
        for (double breaths : List.of(2.0, 5.0)) {
            // Each pause begins before an expiration and ends in the second inspiration after it.
            eventually("an inspiration", () -> board.time() > (breaths + 0.25) * Board.BREATH);
            stall(Board.BREATH - 0.2);
        }
        assertAlarm(station, Alarm.Kind.LATE, "late");
        assertTrue(
                board.closedAt.size() >= 2 && board.closedAt.stream().allMatch(flow -> flow < -0.3),
                board.closedAt::toString);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @CsvSource({"IGNORES, never reported it closed", "ONLY_REPORTS, the flow stayed above"})
    void aValveThatNeverCloses(Board.Valve valve, String text) throws Exception {
        board.valve = valve;
        assertAlarm(start("rint", 8), Alarm.Kind.VALVE, text);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aSensorThatSticksIsFlatUntilItReturns() throws Exception {
        board.pressureSensor = value -> board.time() > 8 ? value : 12.5;
        Station station = start("monitor", 10);
        assertAlarm(station, Alarm.Kind.FLAT, "pressure has not changed");
        assertFalse(station.alarms().get(0).is("active"));
        assertEquals("flat", account(station).summary().text("health"));
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aFlowSensorWithoutItsTubeIsFlat() throws Exception {
        SplittableRandom random = new SplittableRandom(2);
        board.flowSensor = value -> 0.02 + 0.003 * random.nextGaussian();
        assertAlarm(start("monitor", 8, "flat=2"), Alarm.Kind.FLAT, "flow has shown only noise");
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @CsvSource({"1, 1, is cut off at", "0, 1, is cut off at", "1, 12.5, has reached its range of 5"})
    void clipping(double noise, double gain, String text) throws Exception {
        board.noise = noise;
        board.flowSensor = value -> gain * Math.max(-0.45, Math.min(0.45, value));
        assertAlarm(start("monitor", 7), Alarm.Kind.CLIPPED, "flow " + text);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aCoarseQuietSensorIsNotClipped() throws Exception {
        board.noise = 0;
        board.flowSensor = value -> Math.rint(value / 0.02) * 0.02;
        board.pressureSensor = Math::rint;
        assertEquals("ok", record("monitor", 7).summary().text("health"));
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void anOperatorMarksAnEventAndClosesTheValve() throws Exception {
        Station station = start("rint", 5, "trigger=manual");
        reach(station, 1);
        double time = station.mark("salbutamol, 400 µg");
        assertEquals("", station.trigger().get());
        account(station);
        assertEquals(1, board.closedAt.size());
        assertContains(station.trigger().get(), "closed");
        assertEquals(
                time,
                Analyses.open(file).events().stream()
                        .filter(event -> event.text().equals("mark: salbutamol, 400 µg"))
                        .findFirst()
                        .orElseThrow()
                        .time(),
                1e-6);
    }
}
