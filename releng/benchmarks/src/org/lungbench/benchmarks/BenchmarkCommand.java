package org.lungbench.benchmarks;

import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;

/** Runs one group of benchmarks from the root of the checkout, and reports each beside its peer. */
public final class BenchmarkCommand implements Command {
    @Override
    public Operands operands() {
        return new Operands("GROUP", 1, 1, "simulation, branching, estimation, eit, panning, soak or real-time");
    }

    @Override
    public List<Option> options() {
        return List.of();
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        Result.Builder result = Result.builder();
        String group = invocation.operands().get(0);
        switch (group) {
            case "simulation" -> SimulationBenchmarks.compare(result);
            case "branching" -> BranchingBenchmarks.compare(result);
            case "estimation" -> EstimationBenchmarks.compare(result);
            case "eit" ->
                EitBenchmark.run(
                        result,
                        Integer.getInteger("first", EitBenchmark.FIRST_UNSEEN),
                        Integer.getInteger("lungs", 200));
            case "panning" -> PanningBenchmark.compare(result);
            case "soak" -> SoakBenchmark.run(result, Integer.getInteger("days", 30));
            case "real-time" -> StationBenchmarks.realTime(result);
            default ->
                throw UsageException.unknown(
                        "group",
                        group,
                        List.of("simulation", "branching", "estimation", "eit", "panning", "soak", "real-time"));
        }
        invocation.report(result.build("benchmark", Provenance.of("", "")));
    }
}
