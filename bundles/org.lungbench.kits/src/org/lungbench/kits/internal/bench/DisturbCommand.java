package org.lungbench.kits.internal.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;

/** Runs analyses through the bench of disturbances. */
public final class DisturbCommand implements Command {
    private static final Option SEEDS = new Option(
            "--seeds",
            "N",
            "How many sizes of each disturbance are tried. Default: " + Bench.SEEDS + ", or what the method declares.");
    private static final Option RECORDING = new Option(
            "--recording", "FILE", "A clean recording to disturb, in place of the method's simulated subject.");
    private static final Option VALUES = new Option(
            "--values",
            "LIST",
            "The values to check, each as NAME=TOLERANCE, in place of those that the method declares.");
    private static final Option KEEP =
            new Option("--keep", "FOLDER", "Save the recording of each trial that fails in this folder.");

    @Override
    public Operands operands() {
        return new Operands("[METHOD...]", 0, Integer.MAX_VALUE, "Ids of analyses. Default: all that declare a test.");
    }

    @Override
    public List<Option> options() {
        return List.of(SEEDS, RECORDING, VALUES, KEEP, Option.SET);
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        Optional<String> file = invocation.value(RECORDING.name());
        if (invocation.operands().isEmpty() && (file.isPresent() || invocation.has(VALUES.name()))) {
            throw new UsageException("name the method that --recording and --values are meant for");
        }
        Optional<Recording> own = file.isEmpty()
                ? Optional.empty()
                : Optional.of(RecordingFile.open(invocation.input(file.get()), ImportOptions.NONE, Progress.NONE)
                        .recording());
        Optional<Path> keep = invocation.value(KEEP.name()).map(Path::of);
        List<String> ids = new ArrayList<>(invocation.operands());
        for (String id : ids.isEmpty() ? Analysis.POINT.ids() : List.<String>of()) {
            if (Bench.isDeclared(id)) {
                ids.add(id);
            }
        }
        for (int k = 0; k < ids.size(); k++) {
            Bench bench = Bench.of(ids.get(k), invocation.changes(), own, invocation.value(VALUES.name()));
            int seeds = invocation.has(SEEDS.name())
                    ? Bench.SEED_COUNT.parse(invocation.value(SEEDS.name()).orElseThrow())
                    : Bench.seeds(ids.get(k));
            Result.Builder result = bench.run(
                            seeds, keep, invocation.progress().part((double) k / ids.size(), (k + 1.0) / ids.size()))
                    .toResult();
            result.summary().text("analysis", ids.get(k));
            invocation.report(result.build(
                    "disturb",
                    own.map(Recording::provenance)
                            .orElse(Provenance.NONE)
                            .withSettings(bench.method().settings())));
        }
    }
}
