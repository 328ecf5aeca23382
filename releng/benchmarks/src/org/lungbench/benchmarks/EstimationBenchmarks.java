package org.lungbench.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.estimation.Design;
import org.lungbench.estimation.Fit;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The peer's two jobs, through the general circuit path and with the whole report. */
@State(Scope.Benchmark)
public class EstimationBenchmarks {
    private static final String DATA = "releng/samples/dubois-noisy.csv";
    private static final String PEER = "releng/benchmarks/peers/scipy_peer.py";

    /** The peer's start is 20 % above and below the truth in turn, and it is told the noise. */
    private static final Map<String, String> START = Map.of(
            "Cm",
            "1.32e-6",
            "Raw",
            "120",
            "Law",
            "2.4",
            "Cg",
            "2.8e-5",
            "Rt",
            "120",
            "Lt",
            "0.16",
            "Ct",
            "1.2e-3",
            "P0",
            "400",
            "pressure_noise",
            "1",
            "flow_noise",
            "0.01");

    private final List<Recording> data = new ArrayList<>();

    @Setup
    public void read() throws LungbenchException {
        data.add(RecordingFile.open(Path.of(DATA), ImportOptions.NONE, Progress.NONE)
                .recording());
    }

    @Benchmark
    public Result design() throws LungbenchException {
        return Design.of(Simulation.of(Lung.open("dubois"), ""))
                .run(
                        List.of(),
                        List.of(0.001, 0.005, 0.01, 0.015, 0.02),
                        List.of(0.05, 0.075, 0.1, 0.15),
                        FreeParameters.DEFAULT,
                        Progress.NONE);
    }

    @Benchmark
    public Result fit() throws LungbenchException {
        return Fit.of(data.get(0), Lung.open("dubois"), "").with(START).run(FreeParameters.DEFAULT, Progress.NONE);
    }

    static void compare(Result.Builder result) throws LungbenchException {
        String python = System.getenv().getOrDefault("PYTHON", "python3");
        result.row(Timing.row(
                "design, warm",
                Timing.warm(EstimationBenchmarks.class, "design"),
                Timing.peer(python, PEER, "design")));
        result.row(Timing.row(
                "fit, warm", Timing.warm(EstimationBenchmarks.class, "fit"), Timing.peer(python, PEER, "fit", DATA)));
        result.row(Timing.row(
                "design, whole process",
                Timing.inTurn(Timing.PROCESS_RUNS, List.of("design", "dubois"), python, PEER, "design")));
    }
}
