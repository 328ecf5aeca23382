package org.lungbench.station.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.Folders;
import org.lungbench.core.recording.Recording;
import org.lungbench.station.Alarm;
import org.lungbench.station.CalibrationStep;
import org.lungbench.testing.Analyses;

/** Calibrating a board whose sensors read 30 Pa and 0.05 L/s at rest, and 10 % too much. */
class BoardCalibrationTest extends OnBoard {
    BoardCalibrationTest(@TempDir Path folder) throws Exception {
        super(folder);
        board.plain = true;
        show(0, 0);
        board.start();
    }

    @AfterAll
    static void forgetCalibrations() {
        Folders.deleteQuietly(UserFolder.resolve("calibration"));
    }

    private void show(double pressure, double flow) {
        board.pressureSensor = value -> 30 + 1.1 * pressure;
        board.flowSensor = value -> 0.05 + flow;
    }

    private Path calibrate(String step, String... more) throws LungbenchException {
        return Path.of(CalibrationStep.of(step)
                .run("serial", settings(more), 0.5, Progress.NONE)
                .summary()
                .text("stored_in"));
    }

    private Recording measure(String... more) throws Exception {
        Files.deleteIfExists(file);
        record("monitor", 1, more);
        return Analyses.open(file);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void thePressuresGainNeedsItsZeroFirst() throws Exception {
        show(1000, 0);
        assertContains(
                assertThrows(LungbenchException.class, () -> calibrate("pressure"))
                        .getMessage(),
                "calibrate zero first");
        show(0, 0);
        calibrate("zero");
        show(1000, 0);
        calibrate("pressure");
        show(500, 0);
        assertEquals(500, measure().pressure().median(), 0.01);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @CsvSource({"false, true", "true, false", "true, true"})
    void theZeroFollowsTheSignOfFlow(boolean whenCalibrating, boolean whenRecording) throws Exception {
        calibrate("zero", "invert_flow=" + whenCalibrating);
        show(0, 0.2);
        assertEquals(
                whenRecording ? -0.2 : 0.2,
                measure("invert_flow=" + whenRecording).flow().median(),
                1e-5);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void everyNameOfThePortFindsTheNewestCalibration() throws Exception {
        String link = "port=" + Files.createSymbolicLink(folder.resolve("by id"), board.port());
        Path stored = calibrate("zero");
        assertEquals(0, measure(link).flow().median(), 1e-5);
        Files.writeString(stored, Files.readString(stored).replaceAll("_date=\\d{4}", "_date=2020"));
        show(0, 0.1);
        calibrate("zero", link);
        assertEquals(0, measure().flow().median(), 1e-5);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void anOldCalibrationIsAppliedWithAnAlarm() throws Exception {
        Path stored = calibrate("zero");
        Files.writeString(stored, Files.readString(stored).replaceAll("_date=\\d{4}", "_date=2020"));
        assertAlarm(start("monitor", 1), Alarm.Kind.CALIBRATION, "of 2020");
        assertEquals(0, Analyses.open(file).flow().median(), 1e-5);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aCalibrationGrowsOldDuringASession() throws Exception {
        calibrate("zero");
        assertTrue(
                assertAlarm(start("monitor", 7, "calibration_age=5s", "flat=0"), Alarm.Kind.CALIBRATION, "older than")
                                .time()
                        > 0);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aSyringeIsNotCalibratedAtAWrongRate() {
        assertContains(
                assertThrows(
                                LungbenchException.class,
                                () -> CalibrationStep.of("volume")
                                        .run("serial", settings("rate=250"), 20, Progress.NONE))
                        .getMessage(),
                "its rate is given as 250 Hz");
    }
}
