package org.lungbench.simulation.commands.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Model;

/** Computes a model's input impedance. */
public final class ImpedanceCommand extends ModelCommand {
    private static final Option FREQUENCIES =
            new Option("--frequencies", "LIST", "Such as 5,20, or FROM:TO:STEP. Default: 1:40:1.");
    private static final int MOST = 10_000;

    @Override
    public List<Option> options() {
        return List.of(FREQUENCIES, Option.SET);
    }

    @Override
    public String moreHelp(Invocation invocation) throws LungbenchException {
        return invocation.list("Models", Model.POINT)
                + (invocation.operands().isEmpty()
                        ? ""
                        : invocation.describe(
                                "Settings of the model",
                                Lung.open(invocation.operands().get(0)).settings()));
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        double[] hertz = frequencies(invocation.value(FREQUENCIES.name()).orElse("1:40:1"));
        String model = invocation.operands().get(0);
        invocation
                .attempt(model, invocation::report, () -> {
                    Lung lung = lung(invocation, model);
                    return lung.with(lung.settings().with(invocation.changes())).spectrum(hertz);
                })
                .run();
    }

    private static double[] frequencies(String text) throws UsageException {
        double[] hertz = Quantities.parseList(FREQUENCIES.name(), text.replace(':', ','), Unit.FREQUENCY);
        if (text.contains(":")) {
            double[] range = hertz;
            double count = range.length == 3 && !text.contains(",")
                    ? Math.floor((range[1] - range[0]) / range[2] + 1e-9) + 1
                    : 0;
            if (!(count >= 1 && count <= MOST)) {
                throw new UsageException("--frequencies FROM:TO:STEP must give from 1 to " + MOST + " values");
            }
            hertz = IntStream.range(0, (int) count)
                    .mapToDouble(k -> range[0] + k * range[2])
                    .toArray();
        }
        if (DoubleStream.of(hertz).anyMatch(each -> each <= 0)) {
            throw new UsageException("--frequencies must be above 0");
        }
        return hertz;
    }
}
