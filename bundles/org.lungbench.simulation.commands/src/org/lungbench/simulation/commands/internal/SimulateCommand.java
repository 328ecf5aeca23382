package org.lungbench.simulation.commands.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.model.LungFile;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.CircuitFormat;
import org.lungbench.simulation.Experiment;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Gauge;

/** Runs a model under a protocol, or writes it out as a circuit. */
public final class SimulateCommand extends ModelCommand {
    private static final Option PROBE =
            new Option("--probe", "SIGNAL", "Also record p(node), p(node,node) or q(element).");

    @Override
    public List<Option> options() {
        return List.of(PROTOCOL, Option.SET, PROBE);
    }

    @Override
    public List<String> ownFormats() {
        return Stream.concat(
                        Stream.of("csv", "lung"),
                        CircuitFormat.POINT.usable().stream().flatMap(format -> format.fileExtensions().stream()))
                .toList();
    }

    @Override
    public String moreHelp(Invocation invocation) throws LungbenchException {
        return "\n--out FILE.csv or FILE.mat takes the signals; FILE.lung and FILE.cir take the circuit,"
                + " without a run.\n"
                + invocation.list("Models", Model.POINT) + invocation.list("Protocols", Protocol.POINT)
                + (invocation.operands().isEmpty()
                        ? "\nName a model to see its settings.\n"
                        : settingsHelp(invocation));
    }

    private static String settingsHelp(Invocation invocation) throws LungbenchException {
        Simulation simulation = simulation(invocation, invocation.operands().get(0));
        return invocation.describe("Settings of the model", simulation.lung().settings())
                + invocation.describe("Settings of " + simulation.protocol(), simulation.settings());
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        String model = invocation.operands().get(0);
        invocation
                .attempt(model, invocation::report, () -> {
                    Simulation simulation = simulation(invocation, model).with(invocation.changes());
                    for (String probe : invocation.values(PROBE.name())) {
                        simulation = simulation.probing(Gauge.parse(probe));
                    }
                    Optional<Path> file = invocation.output();
                    if (file.isPresent()
                            && !file.get().toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
                        return export(simulation, file.get());
                    }
                    Result.Builder inside = Result.builder();
                    Recording recording = simulation.run(invocation.progress(), inside);
                    if (file.isPresent()) {
                        AtomicFile.write(file.get(), out -> RecordingCsv.write(recording, out));
                    }
                    return describe(recording, inside.build("simulate", recording.provenance()));
                })
                .run();
    }

    private static Result export(Simulation simulation, Path file) throws LungbenchException {
        Optional<Contribution<CircuitFormat>> format = CircuitFormat.POINT.usable().stream()
                .filter(each -> each.handles(file))
                .findFirst();
        Circuit circuit = simulation.circuit();
        AtomicFile.write(file, out -> {
            if (format.isEmpty()) {
                LungFile.write(circuit, out);
            } else {
                Experiment experiment = simulation.experiment();
                format.get().callOn(file, each -> {
                    each.write(experiment, out);
                    return true;
                });
            }
        });
        Result.Builder result = Result.builder();
        result.summary().count("elements", circuit.getElement().size());
        return result.build("simulate", simulation.provenance());
    }

    private static Result describe(Recording recording, Result inside) {
        Result.Builder result = Result.builder();
        recording.findings().forEach(result::add);

        for (Channel channel : recording.channels()) {
            result.row(Row.builder()
                    .text("name", channel.name())
                    .text("unit", channel.unit().symbol())
                    .text(
                            "range",
                            Numbers.brief(channel.signal().min()) + " to "
                                    + Numbers.brief(channel.signal().max())));
        }
        Map<String, Object> how = recording.provenance().reading();
        result.summary()
                .text("protocol", String.valueOf(how.get("protocol")))
                .text("solvers", String.valueOf(how.get("solvers")))
                .number("rate", Unit.FREQUENCY, recording.rate())
                .count("samples", recording.size())
                .number("duration", Unit.TIME, recording.duration())
                .all(inside.summary());
        inside.findings().forEach(result::add);
        result.figure(figure("Simulated signals", recording));
        inside.figures().forEach(result::figure);
        return result.signals(recording).build("simulate", recording.provenance());
    }

    /** Draws each channel in a panel of its own. */
    static Figure figure(String title, Recording recording) {
        List<Figure.Panel> panels = new ArrayList<>();
        for (Channel channel : recording.channels()) {
            Figure.Series line =
                    new Figure.Series(channel.name(), Figure.Style.LINE, recording.times(), channel.signal());
            panels.add(new Figure.Panel(channel.name(), channel.unit(), line));
        }
        return new Figure(title, new Field("time", Unit.TIME), panels, OptionalInt.empty());
    }
}
