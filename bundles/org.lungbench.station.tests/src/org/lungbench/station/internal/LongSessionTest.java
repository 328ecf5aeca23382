package org.lungbench.station.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Instrument;
import org.lungbench.station.Station;
import org.lungbench.station.StationListener;
import org.lungbench.station.StationPlan;
import org.lungbench.station.internal.bdf.Archive;
import org.lungbench.station.internal.bdf.BdfLayout;
import org.lungbench.station.internal.bdf.FileNames;
import org.lungbench.station.internal.bdf.Recorder;
import org.lungbench.station.internal.bdf.Retention;
import org.lungbench.testing.Analyses;

/** Sessions of hours and days: their schedule, summaries, retention, names and times. */
class LongSessionTest {
    private final Path folder;

    LongSessionTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private Station start(String name, String protocol, double duration, String... settings) throws LungbenchException {
        Map<String, String> changes = new HashMap<>(Map.of("speed", "0", "model", "one-compartment", "rate", "25"));
        changes.putAll(Analyses.pairs(settings));
        return StationPlan.of("simulated", protocol, changes)
                .withSubject("S 1", "pre")
                .start(folder.resolve(name), duration);
    }

    private List<Path> files(String ending) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        }
    }

    private Recording joined() throws Exception {
        return RecordingFile.open(files(".bdf"), ImportOptions.NONE, Progress.NONE)
                .recording();
    }

    @Test
    void aScheduleMeasuresSoManyInEachInterval() throws Exception {
        Result account = OnBoard.account(start("a.bdf", "rint", 590, "rate=500", "occlusions=3", "every=2min"));
        assertEquals("ok", account.summary().text("health"));
        assertEquals(
                Map.of(0, 3L, 1, 3L, 2, 3L, 3, 3L, 4, 3L),
                Analyses.run("rint", joined()).rows().stream()
                        .collect(
                                Collectors.groupingBy(row -> (int) (row.number("time") / 120), Collectors.counting())));
    }

    @Test
    void aScheduleThatCannotBeKeptOrNeverRestsIsSaidSo() throws Exception {
        assertContains(
                assertThrows(UsageException.class, () -> start("a.bdf", "rint", 60, "every=1h"))
                        .getMessage(),
                "occlusions=10");
        assertEquals(
                "schedule",
                OnBoard.account(start("a.bdf", "rint", 70, "rate=500", "occlusions=20", "every=60"))
                        .summary()
                        .text("health"));
    }

    @Test
    void roundsOfAWaveformGiveOneImpedance() throws Exception {
        Station station = start("a.bdf", "ovw", 290, "rate=200", "R=600", "periods=2", "every=100");
        assertEquals("ok", OnBoard.account(station).summary().text("health"));
        Result impedance = station.results(Progress.NONE).get(0);
        assertEquals(6, impedance.summary().number("periods"));
        impedance.rows().forEach(row -> assertWithin(600, row.number("resistance"), 0.01));
    }

    @Test
    void eachDayHasASummaryAndNothingIsDeleted() throws Exception {
        Row account = OnBoard.account(
                        start("a.bdf", "monitor", 30 * 3600, "setup=ventilated", "fault=drop", "fault_after=10000"))
                .summary();
        assertEquals(30, files(".bdf").size());
        assertEquals(files(".json").size(), files(".html").size());
        assertTrue(files(".json").size() >= 2);
        Map<String, Double> sums = new HashMap<>();
        for (Path day : files(".json")) {
            String json = Files.readString(day);
            assertContains(json, "\"subject\" : \"S 1\"", "\"hour\"");
            ToDoubleFunction<String> total = key -> Double.parseDouble(
                    json.replaceFirst("(?s).*?\"summary\".*?\"" + key + "\" : ([-\\d.eE]+).*", "$1"));
            List.of("recorded", "missing", "alarms")
                    .forEach(key -> sums.merge(key, total.applyAsDouble(key), Double::sum));
            // The simulated ventilator gives 0.5 L every 4 s.
            assertTrue(
                    total.applyAsDouble("recorded") < 600
                            || Math.abs(total.applyAsDouble("minute_ventilation") - 0.125) < 0.005,
                    json);
        }
        assertEquals(account.number("samples") / 25, sums.get("recorded"), 1e-6);
        assertEquals(account.number("dropped") / 25, sums.get("missing"), 1e-6);
        assertEquals(10, sums.get("alarms"));
        assertEquals("S 1", joined().provenance().reading().get("file_subject"));
    }

    @Test
    void aRetentionDeletesOnlyOldFilesOfThisNameWithoutAReview() throws Exception {
        List<String> others = List.of(
                "a-20200101T000000.bdf.review", "a-20200101T000000.bdf", "a-notes.bdf", "b-20200101T000000.bdf");
        for (String name : Stream.concat(others.stream(), Stream.of("a-20200102T000000.bdf"))
                .toList()) {
            Files.setLastModifiedTime(Files.createFile(folder.resolve(name)), FileTime.fromMillis(0));
        }
        OnBoard.account(start("a-{time}.bdf", "monitor", 6 * 3600, "retention=150min"));
        others.forEach(name -> assertTrue(Files.exists(folder.resolve(name)), name));
        assertFalse(Files.exists(folder.resolve("a-20200102T000000.bdf")));
        assertEquals(3 + 3, files(".bdf").size());
        assertContains(
                assertThrows(UsageException.class, () -> start("c.bdf", "monitor", 1, "retention=30"))
                        .getMessage(),
                "give its unit");
    }

    @Test
    void aRetentionDeletesNothingInTheFolderOfAStudy() throws Exception {
        Files.createFile(folder.resolve("study.xml"));
        Path old = Files.setLastModifiedTime(
                Files.createFile(folder.resolve("a-20200102T000000.bdf")), FileTime.fromMillis(0));
        OnBoard.account(start("a-{time}.bdf", "monitor", 5, "retention=150min"));
        assertTrue(Files.exists(old));
    }

    @Test
    void aNameBelongsToOneStationAtATime() throws Exception {
        Station first = start("a-{time}.bdf", "monitor", 600, "speed=1");
        assertContains(
                assertThrows(InputException.class, () -> start("a-{time}.bdf", "monitor", 1))
                        .getMessage(),
                "another station");
        first.stop();
        OnBoard.account(first);
        assertEquals(
                Optional.empty(),
                OnBoard.account(start("a-{time}.bdf", "monitor", 1)).failure());
        assertEquals(List.of(), files(".lock"));
    }

    /** Records a ramp at 1 Hz in files of an hour, with the host's time of each sample. */
    private void recordRamp(int hours, LongFunction<Instant> hostTime) throws LungbenchException {
        Journal journal = new Journal();
        FileNames names = FileNames.claim(folder.resolve("a-{time}.bdf"));
        Archive archive = new Archive(
                journal,
                new Alarms(() -> 0, journal, alarm -> {}),
                new StationListener() {},
                new Retention(0, names, journal),
                0);
        Recorder recorder = new Recorder(
                new BdfLayout(
                        new Instrument("", 1, List.of(new Instrument.Input("flow", Role.FLOW, Unit.FLOW)), Set.of()),
                        "test",
                        ""),
                names,
                3600,
                List::of,
                sample -> Optional.of(hostTime.apply(sample)),
                archive);
        for (int i = 0; i < hours * 3600; i++) {
            recorder.add(new double[] {i * 1e-4});
        }
        recorder.close();
        archive.close();
        names.release();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.995, 1.005, 1.00005})
    void filesAreDatedByTheHostAndJoinedByTheirSamples(double secondsInSample) throws Exception {
        Instant zero = Instant.parse("2026-06-01T10:00:00.700Z");
        LongFunction<Instant> host = sample -> zero.plusMillis(Math.round(1000 * sample * secondsInSample));
        recordRamp(24, host);
        List<Path> files = files(".bdf");
        for (int hour = 0; hour < 24; hour++) {
            LocalDateTime stated = RecordingFile.table(files.get(hour), Progress.NONE)
                    .beginning()
                    .orElseThrow();
            assertEquals(
                    0,
                    Duration.between(
                                    host.apply(3600L * hour),
                                    stated.atZone(ZoneId.systemDefault()).toInstant())
                            .toMillis(),
                    1500);
            assertContains(files.get(hour), stated.format(DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss")));
        }
        assertArrayEquals(
                Signal.generate(24 * 3600, i -> i * 1e-4).toArray(),
                joined().flow().toArray(),
                1e-5);
    }

    @Test
    void aClockThatIsSetBackKeepsTheOrderAndALaterSessionFollowsAfterItsPause() throws Exception {
        Instant zero = Instant.parse("2026-06-01T10:00:00Z");
        recordRamp(3, sample -> zero.plusSeconds(sample - (sample < 3600 ? 0 : 5000)));
        recordRamp(1, sample -> zero.plusSeconds(3 * 3600 - 5000 + 60 + sample));
        Signal flow = joined().flow();
        assertArrayEquals(
                Signal.generate(3 * 3600, i -> i * 1e-4).toArray(),
                flow.slice(0, 3 * 3600).toArray(),
                1e-5);
        assertEquals(List.of(new Span(3 * 3600, 3 * 3600 + 60)), flow.gaps());
    }
}
