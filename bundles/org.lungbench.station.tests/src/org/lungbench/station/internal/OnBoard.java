package org.lungbench.station.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Event;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.Station;
import org.lungbench.station.StationListener;
import org.lungbench.station.StationPlan;
import org.lungbench.testing.Analyses;

/** What the tests against a {@link Board} share. The methods of a class run together, each with a board of its own. */
abstract class OnBoard {
    protected final Path folder;
    protected final Path file;
    protected final Board board;
    protected final List<Alarm> passedOn = new CopyOnWriteArrayList<>();
    private final List<Station> stations = new ArrayList<>();

    OnBoard(Path folder) throws IOException {
        this.folder = folder;
        file = Files.createDirectory(folder.resolve("out")).resolve("a.bdf");
        board = new Board(folder.resolve("port"));
    }

    @AfterEach
    void endAll() {
        stations.forEach(Station::stop);
        stations.forEach(station -> station.await(10));
        board.close();
    }

    /** Returns the driver's settings for the board, with some more. */
    Map<String, String> settings(String... more) {
        Map<String, String> all = new HashMap<>(Map.of("port", board.port().toString()));
        if (board.plain) {
            all.putAll(Map.of("columns", "count,pressure:Pa,flow:L/s", "rate", Numbers.exact(board.statedRate)));
        }
        all.putAll(Analyses.pairs(more));
        return all;
    }

    Station start(String protocol, double duration, String... more) throws Exception {
        if (!Files.exists(board.port())) {
            board.start();
        }
        Station station = StationPlan.of("serial", protocol, settings(more))
                .start(file, duration, new StationListener() {
                    @Override
                    public void alarm(Alarm alarm) {
                        passedOn.add(alarm);
                    }
                });
        stations.add(station);
        return station;
    }

    static Result account(Station station) throws LungbenchException {
        assertTrue(station.await(90), () -> "the session does not end: " + acquisitionThreads());
        List<Result> results = station.results(Progress.NONE);
        return results.get(results.size() - 1);
    }

    private static String acquisitionThreads() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(each -> each.getKey().getName().equals("lungbench-acquisition"))
                .map(each -> Stream.of(each.getValue()).limit(12).toList().toString())
                .collect(Collectors.joining("\n"));
    }

    Result record(String protocol, double duration, String... more) throws Exception {
        return account(start(protocol, duration, more));
    }

    static void reach(Station station, double time) throws Exception {
        eventually(time + " s of samples", () -> station.status().number("time") >= time);
    }

    /** Holds everything back for a time in s, and returns when the board sends again. */
    void stall(double seconds) throws Exception {
        double until = board.time() + seconds;
        board.stalled = true;
        eventually("the pause", () -> board.time() >= until);
        board.stalled = false;
    }

    /** Asserts that an alarm was logged, stored in the recording, passed on, and counted in the health. */
    Alarm assertAlarm(Station station, Alarm.Kind kind, String text) throws LungbenchException {
        assertContains(account(station).summary().text("health"), kind.toString());
        assertContains(station.news(Unit.PRESSURE), "alarm " + kind + ": ", text);
        List<Event> events = RecordingFile.open(RecordingFile.session(file), ImportOptions.NONE, Progress.NONE)
                .recording()
                .events();
        assertTrue(
                events.stream()
                        .anyMatch(event -> event.text().startsWith("alarm " + kind)
                                && event.text().contains(text)),
                events::toString);
        return passedOn.stream()
                .filter(alarm -> alarm.kind() == kind && alarm.text().contains(text))
                .findFirst()
                .orElseThrow();
    }
}
