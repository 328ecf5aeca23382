package org.lungbench.simulation.commands.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Shard;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Design;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.simulation.Valve;

/** Predicts the precision of a fit for each valve and timing. */
public final class DesignCommand extends ModelCommand {
    private static final Option CLOSING =
            new Option("--closing", "TIMES", "Closing times. Default: the paper's 1ms,5ms,10ms,15ms,20ms.");
    private static final Option HOLD =
            new Option("--hold", "TIMES", "Times shut. Default: the paper's 50ms,75ms,100ms,150ms.");
    private static final Option SHARD =
            new Option("--shard", "K/N", "Do part K of N of the Monte Carlo fits, into --out FILE.shard.");
    private static final Option MERGE =
            new Option("--merge", "FOLDER", "Take the fits from the .shard files of this same command.");
    private static final Option VALVES =
            new Option("--valves", "IDS", "Valves to compare. Default: the setting valve.");

    @Override
    public List<Option> options() {
        return Stream.concat(
                        Stream.of(CLOSING, HOLD, VALVES, PROTOCOL, Option.SET, SHARD, MERGE),
                        ParameterOptions.ALL.stream())
                .toList();
    }

    @Override
    public String moreHelp(Invocation invocation) {
        return invocation.list("Valves", Valve.POINT) + invocation.describe("Settings of the design", Design.settings())
                + "\n--set also takes the model's and the protocol's settings. The noise is 1 Pa and 0.01"
                + " L/s unless they state it.\n";
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        List<Double> closings = times(invocation, CLOSING, "1ms,5ms,10ms,15ms,20ms");
        List<Double> holds = times(invocation, HOLD, "50ms,75ms,100ms,150ms");
        FreeParameters free = ParameterOptions.of(invocation);
        String model = invocation.operands().get(0);
        if (invocation.has(SHARD.name()) != invocation.output().isPresent()
                || invocation.has(SHARD.name()) && invocation.has(MERGE.name())) {
            throw new UsageException("--shard goes with --out FILE.shard, and without --merge");
        }
        Shard shard = Shard.parse(invocation.value(SHARD.name()).orElse("1/1"));
        List<Path> parts = shards(invocation);
        invocation
                .attempt(model, invocation::report, () -> {
                    Design design = Design.of(simulation(invocation, model)).with(invocation.changes());
                    List<String> valves = ParameterOptions.names(invocation.values(VALVES.name()));
                    Design.Plan plan = design.plan(valves, closings, holds, free, invocation.progress());
                    if (!invocation.has(SHARD.name())) {
                        return invocation.has(MERGE.name()) ? plan.merge(parts) : plan.run(invocation.progress());
                    }
                    plan.runShard(shard, invocation.output().orElseThrow(), invocation.progress());
                    Result.Builder result = Result.builder();
                    result.summary().text("shard", shard.toString());
                    return result.build("design", Provenance.of(model, ""));
                })
                .run();
    }

    @Override
    public List<String> ownFormats() {
        return List.of("shard");
    }

    private static List<Path> shards(Invocation invocation) throws LungbenchException {
        if (!invocation.has(MERGE.name())) {
            return List.of();
        }
        Path folder = invocation.input(invocation.value(MERGE.name()).orElseThrow());
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".shard"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
    }

    /** A time that --set states is not varied, unless its option asks for that. */
    private static List<Double> times(Invocation invocation, Option option, String usual) throws UsageException {
        if (!invocation.has(option.name())
                && invocation.changes().containsKey(option.name().substring(2))) {
            return List.of();
        }
        return DoubleStream.of(Quantities.parseList(
                        option.name(), invocation.value(option.name()).orElse(usual), Unit.TIME))
                .boxed()
                .toList();
    }
}
