package org.lungbench.simulation.commands.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.estimation.Estimator;
import org.lungbench.estimation.Fit;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.estimation.Spectrum;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Model;

/** Fits a model to a recording or a spectrum. */
public final class FitCommand implements Command {
    private static final Option MODEL = new Option("--model", "MODEL", ModelCommand.MODEL_HELP);
    private static final Option PROTOCOL = new Option(
            "--protocol", "ID", "interruption, flow-driven, pressure-driven or another. Default: by the data.");

    @Override
    public Operands operands() {
        return new Operands("FILE", 1, 1, "A recording, or an impedance result as JSON or CSV.");
    }

    @Override
    public List<Option> options() {
        return Stream.of(List.of(MODEL, PROTOCOL, Option.SET, Option.NO_REVIEW), ParameterOptions.ALL, Option.IMPORT)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public String moreHelp(Invocation invocation) {
        return invocation.list("Models", Model.POINT) + invocation.list("Estimators", Estimator.POINT)
                + invocation.describe("Settings of the fit", Fit.settings())
                + "\n--set also takes the model's and the protocol's settings (see 'lungbench simulate MODEL"
                + " --help'). A parameter's value is\n"
                + "its starting guess. pressure_noise and flow_noise state the noise; for a spectrum,"
                + " weights is sd, modulus or uniform.\n";
    }

    @Override
    public List<String> choices(String option) {
        return option.equals(MODEL.name()) ? Model.POINT.ids() : List.of();
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        String model = invocation
                .value(MODEL.name())
                .orElseThrow(() -> new UsageException(
                        "name the model to fit with --model: " + String.join(", ", Model.POINT.ids())));
        FreeParameters free = ParameterOptions.of(invocation);
        ImportOptions options = invocation.importOptions();
        Path file = invocation.input(invocation.operands().get(0));
        invocation
                .attempt(file.toString(), invocation::report, () -> {
                    Lung lung = ModelCommand.lung(invocation, model);
                    Optional<Spectrum> spectrum = Spectrum.read(file);
                    Fit fit = spectrum.isPresent()
                            ? Fit.of(spectrum.get(), lung)
                            : Fit.of(
                                    RecordingFile.open(
                                                    file,
                                                    invocation.review(file).options(options),
                                                    Progress.NONE)
                                            .recording(),
                                    lung,
                                    invocation.value(PROTOCOL.name()).orElse(""));
                    return fit.with(invocation.changes()).run(free, invocation.progress());
                })
                .run();
    }
}
