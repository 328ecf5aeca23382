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
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.Progress;
import org.lungbench.core.files.Folders;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.station.Alarm;
import org.lungbench.station.Station;
import org.lungbench.testing.Analyses;

/** Boards whose samples, counters and clocks go wrong. */
class BoardLinkTest extends OnBoard {
    BoardLinkTest(@TempDir Path folder) throws IOException {
        super(folder);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @CsvSource({"true, 200", "false, 200", "false, 200.8", "true, 199.2"})
    void aSoundBoardRaisesNothing(boolean plain, double rate) throws Exception {
        board.plain = plain;
        board.trueRate = rate;
        board.printer = (number, line) -> number < 40 ? "Starting the sensors\r\n" : line;
        Result account = record(plain ? "monitor" : "rint", 16);
        assertEquals("ok", account.summary().text("health"), account.warnings()::toString);
        assertEquals(Optional.empty(), account.failure());
        assertEquals(3200, account.summary().number("samples"));
        assertWithin(rate, account.summary().number("measured_rate"), 0.003);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @CsvSource({"true, 160", "false, 160", "true, 250", "true, 195"})
    void aWrongRateIsNoticedWithin15Seconds(boolean plain, double rate) throws Exception {
        board.plain = plain;
        board.trueRate = rate;
        Station station = start("rint", 15 * rate / 200, "trigger=manual");
        assertAlarm(station, Alarm.Kind.RATE, "its rate is given as 200 Hz");
        assertEquals("rate", account(station).summary().text("health"));
        assertWithin(rate, account(station).summary().number("measured_rate"), 0.005);
        assertContains(Analyses.failure(account(station)), "times and volumes");
        assertEquals(1, station.results(Progress.NONE).size());
        assertContains(Analyses.open(file).warnings(), "times and volumes are wrong");
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @ValueSource(strings = {"glued", "beheaded", "repeated"})
    void aDamagedCountCostsItsLineAlone(String damage) throws Exception {
        board.plain = true;
        board.counter = number -> 12_000_000 + number;
        board.printer = (number, line) -> number != 600
                ? line
                : damage.equals("glued")
                        ? "1200" + line
                        : damage.equals("beheaded") ? line.substring(5) : line.replace("600,", "599,");
        Station station = start("monitor", 6);
        assertAlarm(station, Alarm.Kind.UNREADABLE, "1 unreadable line");
        Row summary = account(station).summary();
        assertEquals(
                List.of(1199.0, 1.0, 0.0),
                Stream.of("samples", "dropped", "reconnections")
                        .map(summary::number)
                        .toList());
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @CsvSource({"true, 50000000", "false, 50000000", "true, -20000"})
    void aCountThatJumpsForGoodIsTimedByTheHost(boolean plain, long jump) throws Exception {
        board.plain = plain;
        board.counter = number -> 20_000 + number + (number < 600 ? 0 : jump);
        Station station = start("monitor", 6);
        assertAlarm(station, Alarm.Kind.COUNTER, "count jumped");
        assertEquals(1200, account(station).summary().number("samples"), 40);
        assertEquals(1, account(station).summary().number("files"));
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @CsvSource({"true, 65536, 0", "false, 65536, 0", "true, 65536, 32768", "true, 256, 0", "true, 4294967296, 0"})
    void aCounterThatGoesRoundIsNoFault(boolean plain, long cycle, long signed) throws Exception {
        board.plain = plain;
        board.counter = number -> Math.floorMod(number - 600, cycle) - signed;
        Result account = record("monitor", 6);
        assertEquals("ok", account.summary().text("health"), account.warnings()::toString);
        assertEquals(1200, account.summary().number("samples"));
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void linesThatAreLostWithoutACounterAreNoticedByTheClock() throws Exception {
        board.plain = true;
        board.printer = (number, line) -> number > 1400 && number <= 1600 ? "" : line;
        Station station = start("monitor", 14, "columns=-,pressure:Pa,flow:L/s");
        assertAlarm(station, Alarm.Kind.CLOCK, "passed without samples");
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @ValueSource(strings = {"1;2;3;4\r\n", "\u00f8\u0080x\u00f8\u0080x"})
    void whatCannotBeReadIsNotSilenceAndNoDataIsAFailure(String printed) throws Exception {
        board.plain = true;
        board.printer = (number, line) -> printed;
        Result account = record("monitor", 4);
        assertEquals("unreadable", account.summary().text("health").replace("gap, ", ""));
        assertContains(Analyses.failure(account), "nothing was recorded", "cannot be read", "3 numbers are expected");
        assertFalse(Files.exists(file));
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aBoardThatFallsSilentForGoodFailsTheSession() throws Exception {
        board.plain = true;
        board.printer = (number, line) -> number < 600 ? line : "";
        Station station = start("monitor", 8);
        assertAlarm(station, Alarm.Kind.LINK, "sent nothing");
        assertContains(Analyses.failure(account(station)), "did not return");
        assertEquals(0, account(station).summary().number("reconnections"));
        assertEquals(
                1600,
                account(station).summary().number("samples")
                        + account(station).summary().number("dropped"));
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void theSilenceOfAPortThatOpensIsCountedWhileItLastsAndAtAStop() throws Exception {
        board.plain = true;
        Station station = start("monitor", Double.POSITIVE_INFINITY);
        reach(station, 1);
        board.printer = (number, line) -> "";
        double fellSilent = board.time();
        eventually("the silence", () -> board.time() > fellSilent + 8);
        eventually("its count", () -> station.status().number("dropped") > 5 * board.trueRate);
        station.stop();
        assertTrue(account(station).summary().number("dropped") > 7 * board.trueRate, station.status()::toString);
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void silenceIsNoticedAfterAnotherProgramHasResetTheTerminal() throws Exception {
        board.plain = true;
        Station station = start("monitor", 8);
        reach(station, 1);
        ProcessBuilder reset = new ProcessBuilder("stty", "min", "1", "time", "0");
        assertEquals(0, reset.redirectInput(board.port().toFile()).start().waitFor());
        board.printer = (number, line) -> "";
        assertAlarm(station, Alarm.Kind.LINK, "sent nothing");
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aBoardThatStopsReadingDoesNotStopTheRecording() throws Exception {
        board.listens = false;
        board.ventilated = true;
        board.statedRate = 4000;
        board.trueRate = 4000;
        Station station = start("ovw", 14);
        assertAlarm(station, Alarm.Kind.DEVICE, "takes no commands");
        assertEquals(56_000, account(station).summary().number("samples"));
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aRemovedFolderIsMadeAgainWithTheWholeFile() throws Exception {
        Station station = start("monitor", 6);
        reach(station, 2);
        Folders.deleteQuietly(file.getParent());
        assertAlarm(station, Alarm.Kind.FOLDER, "was removed");
        assertEquals(Optional.empty(), account(station).failure());
        assertEquals(1200, Analyses.open(file).size());
        assertEquals(List.of(), Analyses.open(file).flow().gaps());
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @CsvSource({
        "truncate -s 0 a.bdf, 0",
        "truncate -s 1500 a.bdf, 1",
        "rm a.bdf, 0",
        "mv a.bdf b.bdf, 0",
        "mv a.bdf a.bdf.1; touch a.bdf, 0",
        "echo other > a.bdf, 1",
        "echo other > b; mv b a.bdf, 1"
    })
    void anOpenFileThatAnotherProgramChangesIsMadeAgainWhole(String line, int setAside) throws Exception {
        Station station = start("monitor", 6);
        eventually("a second in the file", () -> file.toFile().length() > 2500);
        assertEquals(
                0,
                new ProcessBuilder("sh", "-c", line)
                        .directory(file.getParent().toFile())
                        .start()
                        .waitFor());
        assertAlarm(station, Alarm.Kind.FOLDER, "cut short");
        Signal flow = RecordingFile.open(RecordingFile.inFolder(file.getParent()), ImportOptions.NONE, Progress.NONE)
                .recording()
                .flow();
        assertEquals(1200, flow.size());
        assertEquals(List.of(), flow.gaps());
        try (Stream<Path> all = Files.list(file.getParent())) {
            assertEquals(
                    setAside,
                    all.filter(each -> each.toString().endsWith(".replaced")).count());
        }
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aMissingValueIsMarkedAndNoSmallValueIsTakenForOne() throws Exception {
        board.plain = true;
        // One step of the file is 0.003 Pa.
        board.printer = (number, line) -> number + "," + (number % 100 == 0 ? "nan" : number % 7 * 0.001) + ",0.1\n";
        record("monitor", 2);
        Recording recording = Analyses.open(file);
        assertEquals(
                4,
                recording.events().stream()
                        .filter(event -> event.text().equals("values missing"))
                        .count());
        assertEquals(
                4,
                DoubleStream.of(RecordingFile.table(file, Progress.NONE)
                                .columns()
                                .get(0)
                                .values()
                                .toArray())
                        .filter(Double::isNaN)
                        .count());
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void earlierFilesThatWentWithTheFolderFailTheSession() throws Exception {
        Station station = start("monitor", 8, "rollover=2");
        reach(station, 3);
        Folders.deleteQuietly(file.getParent());
        assertContains(Analyses.failure(account(station)), "earlier files are no longer there");
        assertEquals(400, Analyses.open(file.resolveSibling("a-0002.bdf")).size());
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aLowDiskIsAnAlarm() throws Exception {
        assertAlarm(start("monitor", 3, "low_disk=1e9"), Alarm.Kind.DISK, "MB are free");
    }
}
