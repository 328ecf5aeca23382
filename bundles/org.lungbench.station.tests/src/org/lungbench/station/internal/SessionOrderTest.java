package org.lungbench.station.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Span;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Instrument;
import org.lungbench.station.StationListener;
import org.lungbench.station.internal.bdf.Archive;
import org.lungbench.station.internal.bdf.BdfLayout;
import org.lungbench.station.internal.bdf.FileNames;
import org.lungbench.station.internal.bdf.Recorder;
import org.lungbench.station.internal.bdf.Retention;

/** Sessions in one folder are joined in the order in which they were recorded, whatever the host's clock did. */
class SessionOrderTest {
    private static final Instant NOON = Instant.parse("2026-06-01T12:00:00Z");
    /** The seconds in a file, at 1 Hz. */
    private static final int FILE = 100;

    private final TimeZone usualZone = TimeZone.getDefault();
    private final Path folder;

    SessionOrderTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @AfterEach
    void restoreTheZone() {
        TimeZone.setDefault(usualZone);
    }

    /** Records a steady flow at 1 Hz, with the host's time of each sample. */
    private void record(String name, double flow, int files, LongFunction<Instant> hostTime) throws LungbenchException {
        Journal journal = new Journal();
        FileNames names = FileNames.claim(folder.resolve(name));
        Archive archive = new Archive(
                journal,
                new Alarms(() -> 0, journal, alarm -> {}),
                new StationListener() {},
                new Retention(0, names, journal),
                0);
        Instrument instrument =
                new Instrument("", 1, List.of(new Instrument.Input("flow", Role.FLOW, Unit.FLOW)), Set.of());
        Recorder recorder = new Recorder(
                new BdfLayout(instrument, "test", ""),
                names,
                FILE,
                List::of,
                sample -> Optional.of(hostTime.apply(sample)),
                archive);
        for (int i = 0; i < files * FILE; i++) {
            recorder.add(new double[] {flow});
        }
        recorder.close();
        archive.close();
        names.release();
    }

    private Recording joined() throws LungbenchException {
        return RecordingFile.open(RecordingFile.inFolder(folder), ImportOptions.NONE, Progress.NONE)
                .recording();
    }

    /** Returns the flow of each file's worth of samples. */
    private static List<Long> flows(Recording recording) throws LungbenchException {
        double[] known = DoubleStream.of(recording.flow().toArray())
                .filter(Double::isFinite)
                .toArray();
        return IntStream.range(0, known.length / FILE)
                .mapToObj(k -> Math.round(known[k * FILE]))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Europe/Berlin", "America/New_York"})
    void acrossTheEndOfSummerTime(String readersZone) throws Exception {
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
        record("b.bdf", 1, 1, Instant.parse("2026-10-25T00:50:00Z")::plusSeconds);
        record("a.bdf", 2, 1, Instant.parse("2026-10-25T01:10:00Z")::plusSeconds);
        TimeZone.setDefault(TimeZone.getTimeZone(readersZone));
        assertEquals(List.of(1L, 2L), flows(joined()));
        assertEquals(List.of(new Span(FILE, 20 * 60)), joined().flow().gaps());
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 5000, 1_000_000_000})
    void afterAClockWasSetBackBetweenSessions(int step) throws Exception {
        record("c.bdf", 1, 1, NOON::plusSeconds);
        Instant wrong = NOON.plusSeconds(FILE + 10 - step);
        record("b.bdf", 2, 1, wrong::plusSeconds);
        record("a.bdf", 3, 1, wrong.plusSeconds(FILE + 60)::plusSeconds);
        assertEquals(List.of(1L, 2L, 3L), flows(joined()));
        Span last = joined().flow().gaps().get(1);
        assertEquals(60, last.to() - last.from());
        assertContains(joined().warnings(), "b.bdf", "set back");
    }

    @Test
    void afterAClockWasSetBackWithinASession() throws Exception {
        record("b.bdf", 1, 2, sample -> NOON.plusSeconds(sample - (sample < FILE ? 0 : 5000)));
        record("a.bdf", 2, 1, NOON.plusSeconds(2 * FILE - 5000 + 60)::plusSeconds);
        assertEquals(List.of(1L, 1L, 2L), flows(joined()));
        assertEquals(List.of(new Span(2 * FILE, 2 * FILE + 60)), joined().flow().gaps());
    }

    @Test
    void sessionsThatRanAtOnceAreRefused() throws Exception {
        record("a.bdf", 1, 2, NOON::plusSeconds);
        // The second session begins while the first has only one file.
        Path later = Files.move(folder.resolve("a-0002.bdf"), folder.resolve("later"));
        record("b.bdf", 2, 1, NOON.plusSeconds(FILE + 10)::plusSeconds);
        Files.move(later, folder.resolve("a-0002.bdf"));
        assertContains(assertThrows(InputException.class, this::joined).getMessage(), "not one session");
    }
}
