package org.lungbench.simulation.commands.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.network.Impedance;

/** Computes a model's input impedance. */
public final class ImpedanceCommand implements Command {
    private static final Option FREQUENCIES =
            new Option("--frequencies", "LIST", "Such as 5,20, or FROM:TO:STEP. Default: 1:40:1.");
    private static final int MOST = 10_000;

    @Override
    public Operands operands() {
        return new Operands("MODEL", 1, 1, SimulateCommand.MODEL_HELP);
    }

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
    public List<String> choices(String option) {
        return SimulateCommand.modelChoices(option);
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        double[] hertz = frequencies(invocation.value(FREQUENCIES.name()).orElse("1:40:1"));
        String model = invocation.operands().get(0);
        invocation
                .attempt(model, invocation::report, () -> {
                    Lung lung = SimulateCommand.lung(invocation, model);
                    return describe(lung.with(lung.settings().with(invocation.changes())), hertz);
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

    private static Result describe(Lung lung, double[] hertz) throws LungbenchException {
        List<Impedance> spectrum = lung.impedance(hertz);
        Result.Builder result = Result.builder();
        lung.findings().forEach(result::add);
        if (lung.circuit().getElement().stream()
                .flatMap(each -> ElementType.POINT.find(each.getType()).stream())
                .anyMatch(type -> type.attribute("valve").equals("true"))) {
            result.warn(
                    Cause.of("circuit"),
                    "Everything at the node 'mouth' counts, so a valve in the circuit shunts the lung as"
                            + " it stands at time 0.");
        }
        if (lung.isNonlinear()) {
            result.add(Finding.note(
                    Cause.of("nonlinear"),
                    "Nonlinear elements count with their slopes at rest, where a purely turbulent resistor"
                            + " has almost none."));
        }
        for (int k = 0; k < hertz.length; k++) {
            result.row(Row.builder()
                    .number("frequency", Unit.FREQUENCY, hertz[k])
                    .number("resistance", Unit.RESISTANCE, spectrum.get(k).resistance())
                    .number("reactance", Unit.RESISTANCE, spectrum.get(k).reactance()));
        }
        Figure.Style style = hertz.length < 10 ? Figure.Style.POINTS : Figure.Style.LINE;
        Figure.Panel[] panels = Stream.of("resistance", "reactance")
                .map(part -> new Figure.Panel(
                        part,
                        Unit.RESISTANCE,
                        new Figure.Series(
                                part, style, Signal.of(hertz), Signal.of(result.rows(), row -> row.number(part)))))
                .toArray(Figure.Panel[]::new);
        return result.figure(new Figure("Input impedance", new Field("frequency", Unit.FREQUENCY), panels))
                .build("impedance", lung.provenance());
    }
}
