package org.lungbench.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.Folders;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.Station;
import org.lungbench.station.StationListener;
import org.lungbench.station.StationPlan;

/**
 * The station over a simulated month, with a round of measurements each hour and a seeded fault in every fourth. The
 * files stay until the end, and are then opened as one session.
 */
final class SoakBenchmark implements StationListener {
    private static final double DAY = 86_400;
    private static final int ROUNDS_IN_FAULT = 4;
    /** The disk counts as low when this many MB beyond the month's recording are gone, and a fault takes twice that. */
    private static final long SPARE_MB = 1000;

    private static final double MB_IN_DAY = 160;
    /** The calibration is made old once, by its age. No fault is made that ends the session or breaks its analysis. */
    private static final List<Alarm.Kind> KINDS = List.copyOf(EnumSet.complementOf(
            EnumSet.of(Alarm.Kind.CALIBRATION, Alarm.Kind.STOPPED, Alarm.Kind.ANALYSIS, Alarm.Kind.MEASUREMENT)));

    private final Path folder;
    private final Path ballast;
    private final Deque<Alarm.Kind> coming = new ArrayDeque<>();
    private final Random random = new Random(1);
    private final Map<Alarm.Kind, Integer> injected = new EnumMap<>(Alarm.Kind.class);
    private final Map<Alarm.Kind, Integer> noticed = new ConcurrentHashMap<>();
    private final AtomicReference<Optional<Alarm.Kind>> awaited = new AtomicReference<>(Optional.empty());
    private final List<Alarm> unprovoked = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Station> station = new CompletableFuture<>();
    private final double days;
    private volatile int rounds;

    private SoakBenchmark(double days) throws LungbenchException {
        this.days = days;
        folder = Folders.create(
                UserFolder.resolve("soak-" + ProcessHandle.current().pid()));
        ballast = folder.resolve("ballast");
    }

    static void run(Result.Builder result, double days) throws LungbenchException {
        SoakBenchmark soak = new SoakBenchmark(days);
        try {
            soak.readBack(soak.record(result), result);
        } finally {
            Folders.deleteQuietly(soak.folder);
        }
    }

    private Row record(Result.Builder result) throws LungbenchException {
        new PropertyFile(UserFolder.resolve("calibration/faulty-rig.properties"), 1)
                .write(Map.of(
                        "pressure_zero",
                        "0",
                        "pressure_zero_date",
                        Instant.now().toString()));
        injected.put(Alarm.Kind.CALIBRATION, 1);
        FaultyDevice.RIG.onRound(this::inject);
        station.complete(StationPlan.of(
                        "faulty",
                        "ovw-rint",
                        Map.of(
                                "every",
                                "1h",
                                "periods",
                                "5",
                                "calibration_age",
                                Numbers.exact(days * DAY / 2),
                                "low_disk",
                                Numbers.exact(folder.toFile().getUsableSpace() / 1e6 - SPARE_MB - days * MB_IN_DAY)))
                .withSubject("simulated", "")
                .start(folder.resolve("ward-{time}.bdf"), days * DAY, this));
        for (int day = 0; !station.join().await(0.2); ) {
            station.join().news(Unit.PRESSURE);
            if (station.join().status().number("time") >= (day + 0.5) * DAY) {
                result.row(resources().number("day", Unit.NONE, day++ + 0.5));
            }
        }
        result.summary()
                .count("kinds_of_fault", injected.size())
                .count(
                        "faults",
                        injected.values().stream().mapToInt(count -> count).sum())
                .count(
                        "faults_alarmed",
                        noticed.values().stream().mapToInt(count -> count).sum())
                .count("alarms_without_fault", unprovoked.size());
        unprovoked.forEach(alarm -> result.warn("No fault was due, but there was the " + alarm + "."));
        if (!injected.equals(noticed)) {
            result.fail("of the faults " + injected + ", only " + new TreeMap<>(noticed) + " raised their alarm");
        }
        return station.join().status();
    }

    /** Each kind comes once before any comes again. The last hours have none, so that each has time for its alarm. */
    private void inject(FaultyDevice.Rig rig) {
        if (++rounds % ROUNDS_IN_FAULT == ROUNDS_IN_FAULT - 1) {
            ballast.toFile().delete();
        }
        if (rounds % ROUNDS_IN_FAULT != 0 || rig.seconds() > days * DAY - ROUNDS_IN_FAULT * DAY / 24) {
            return;
        }
        if (coming.isEmpty()) {
            List<Alarm.Kind> all = new ArrayList<>(KINDS);
            Collections.shuffle(all, random);
            coming.addAll(all);
        }
        Alarm.Kind kind = coming.remove();
        injected.merge(kind, 1, Integer::sum);
        awaited.set(Optional.of(kind));
        switch (kind) {
            case FOLDER -> station.join().file().orElseThrow().toFile().delete();
            case DISK -> fillDisk();
            default -> rig.inject(kind);
        }
    }

    private void fillDisk() {
        try {
            new ProcessBuilder(
                            "fallocate", "-l", Math.round(2 * SPARE_MB + days * MB_IN_DAY) + "MB", ballast.toString())
                    .inheritIO()
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void alarm(Alarm alarm) {
        if (alarm.kind() == Alarm.Kind.CALIBRATION || awaited.get().equals(Optional.of(alarm.kind()))) {
            noticed.merge(alarm.kind(), 1, Integer::sum);
            awaited.updateAndGet(kind -> kind.filter(each -> each != alarm.kind()));
        } else if (rounds % ROUNDS_IN_FAULT > 1 || rounds < ROUNDS_IN_FAULT) {
            unprovoked.add(alarm);
        }
    }

    @Override
    public void fileClosed(Path file) throws LungbenchException {
        if (awaited.get().equals(Optional.of(Alarm.Kind.FILING))) {
            throw new LungbenchException("the simulated study cannot be written");
        }
    }

    private void readBack(Row status, Result.Builder result) throws LungbenchException {
        long began = System.nanoTime();
        List<Path> files = RecordingFile.inFolder(folder);
        Recording month =
                RecordingFile.open(files, ImportOptions.NONE, Progress.NONE).recording();
        double opening = (System.nanoTime() - began) / 1e9;
        long found = 0;
        for (Path file : files) {
            // A recording bridges the shortest gaps, and a file's table does not.
            Signal flow =
                    RecordingFile.table(file, Progress.NONE).columns().get(1).values();
            found += flow.size() - flow.gaps().stream().mapToLong(Span::length).sum();
        }
        RawTable last = RecordingFile.table(station.join().file().orElseThrow(), Progress.NONE);
        Instant ended = last.beginning()
                .orElseThrow()
                .atZone(ZoneId.systemDefault())
                .toInstant()
                .plusMillis(Math.round(1000 * last.size() / last.rate()));
        long expected = Math.round(days * DAY * FaultyDevice.RATE);
        result.summary()
                .count("expected", expected)
                .count("delivered", FaultyDevice.RIG.delivered())
                .count("recorded", (long) status.number("samples"))
                .count("read_back", found)
                .count("dropped", (long) status.number("dropped"))
                .count("in_session", month.size())
                .count("files", files.size())
                .count(
                        "summaries",
                        Objects.requireNonNull(folder.toFile().list((in, name) -> name.endsWith(".html"))).length)
                .number("opening", Unit.TIME, opening)
                .number(
                        "error_of_last_time",
                        Unit.TIME,
                        Duration.between(FaultyDevice.RIG.now(), ended).toMillis() / 1e3)
                .number("rint", Unit.RESISTANCE, status.number("rint"))
                .count("accepted", (long) status.number("accepted"))
                .count("heap_limit_mb", Runtime.getRuntime().maxMemory() >> 20);
        if (month.size() != expected
                || found != status.number("samples")
                || found + status.number("dropped") != expected) {
            result.fail("samples are unaccounted for");
        }
    }

    private static Row.Builder resources() {
        System.gc();
        String[] handles = new File("/proc/self/fd").list();
        return Row.builder()
                .count(
                        "heap_kb",
                        ManagementFactory.getMemoryPoolMXBeans().stream()
                                        .map(MemoryPoolMXBean::getCollectionUsage)
                                        .filter(Objects::nonNull)
                                        .mapToLong(MemoryUsage::getUsed)
                                        .sum()
                                >> 10)
                .count("threads", ManagementFactory.getThreadMXBean().getThreadCount())
                .count("handles", handles == null ? -1 : handles.length);
    }
}
