package org.lungbench.benchmarks;

import java.nio.file.Path;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.Folders;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Station;
import org.lungbench.station.StationPlan;

/** The station in real time. */
final class StationBenchmarks {

    private StationBenchmarks() {}

    static void realTime(Result.Builder result) throws LungbenchException {
        Path folder = Folders.create(
                UserFolder.resolve("real-time-" + ProcessHandle.current().pid()));
        Station station = StationPlan.of(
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
