package org.lungbench.benchmarks;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UserFolder;
import org.lungbench.core.internal.shared.Folders;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.station.internal.control.Plan;
import org.lungbench.station.internal.control.Station;

/** The station over a simulated week, and in real time. */
final class StationBenchmarks {
    private static final double DAY = 86_400;

    private StationBenchmarks() {}

    /** Reads each finished file back, counts its samples and deletes it. */
    static void soak(Result.Builder result, double days) throws LungbenchException {
        Path folder = Folders.create(
                UserFolder.resolve("soak-" + ProcessHandle.current().pid()));
        Station station = Plan.of(
                        "simulated",
                        "rint",
                        Map.of(
                                "speed",
                                "0",
                                "free_breaths",
                                "14",
                                "fault",
                                "drop",
                                "fault_after",
                                "1000",
                                "rollover",
                                "900"))
                .start(folder.resolve("a.bdf"), days * DAY);
        long[] found = new long[2];
        int part = 1;
        int day = 0;
        for (boolean over = false; !over; ) {
            over = station.await(0.2);
            station.news(Unit.PRESSURE);
            for (; Files.exists(name(folder, over ? part : part + 1)); part++) {
                count(name(folder, part), found);
            }
            if (!over && station.status().number("time") >= (day + 0.5) * DAY) {
                result.row(resources().number("day", Unit.NONE, day++ + 0.5));
            }
        }
        Row status = station.status();
        Folders.deleteQuietly(folder);
        result.summary()
                .count("expected", Math.round(days * DAY * 1000))
                .count("recorded", (long) status.number("samples"))
                .count("read_back", found[0])
                .count("dropped", (long) status.number("dropped"))
                .count("marked_missing", found[1])
                .count("files", part - 1)
                .count("closures", (long) status.number("closures"))
                .count("analysed", (long) (status.number("accepted") + status.number("rejected")))
                .count("heap_limit_mb", Runtime.getRuntime().maxMemory() >> 20);
        if (found[0] != status.number("samples")
                || found[0] + status.number("dropped") != Math.round(days * DAY * 1000)) {
            result.fail("samples are unaccounted for");
        }
    }

    private static Path name(Path folder, int part) {
        return folder.resolve(part == 1 ? "a.bdf" : String.format(Locale.ROOT, "a-%04d.bdf", part));
    }

    private static void count(Path file, long[] found) throws LungbenchException {
        Signal flow = RecordingFile.table(file, Progress.NONE).columns().get(1).values();
        int missing = flow.gaps().stream().mapToInt(Span::length).sum();
        found[0] += flow.size() - missing;
        found[1] += missing;
        Folders.deleteQuietly(file);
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

    static void realTime(Result.Builder result) throws LungbenchException {
        Path folder = Folders.create(
                UserFolder.resolve("real-time-" + ProcessHandle.current().pid()));
        Station station = Plan.of(
                        "timed",
                        "rint",
                        Map.of(
                                "rate",
                                "10000",
                                "model",
                                "dubois",
                                "probes",
                                "p(alv);q(Rt)",
                                "period",
                                "0.8",
                                "inspiration",
                                "0.25",
                                "effort",
                                "900",
                                "free_breaths",
                                "0"))
                .start(folder.resolve("a.bdf"), 240);
        while (!station.await(1)) {
            station.news(Unit.PRESSURE);
        }
        Signal delays = TimedDevice.DELAYS.build();
        Folders.deleteQuietly(folder);
        result.summary()
                .count("samples", (long) station.status().number("samples"))
                .count("dropped", (long) station.status().number("dropped"))
                .count("triggers", delays.size())
                .number("median", Unit.TIME, delays.median())
                .number("percentile_99", Unit.TIME, delays.quantile(0.99))
                .number("longest", Unit.TIME, delays.max());
    }
}
