package org.lungbench.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.cli.internal.UserPlugins;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Settings;
import org.lungbench.estimation.Estimator;
import org.lungbench.simulation.CircuitFormat;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Valve;
import org.lungbench.simulation.solver.Solver;

/** Lists every contribution, and whether it can be used. */
public final class PluginsCommand implements Command {
    private static final List<ExtensionPoint<?>> POINTS = List.of(
            Command.POINT,
            RecordingReader.POINT,
            Analysis.POINT,
            Reference.POINT,
            ResultWriter.POINT,
            ElementType.POINT,
            Valve.POINT,
            Model.POINT,
            Protocol.POINT,
            Solver.POINT,
            CircuitFormat.POINT,
            Estimator.POINT);
    private static final String OK = "ok";

    @Override
    public Operands operands() {
        return Operands.NONE;
    }

    @Override
    public List<Option> options() {
        return List.of();
    }

    @Override
    public void run(Invocation invocation) {
        Result.Builder result = Result.builder();
        List<String> statuses = new ArrayList<>();
        for (ExtensionPoint<?> point : POINTS) {
            for (Contribution<?> contribution : point.all()) {
                String status = status(contribution);
                statuses.add(status);
                result.row(row(
                        point.id().substring(point.id().lastIndexOf('.') + 1),
                        contribution.id(),
                        contribution.bundle(),
                        contribution.version(),
                        status));
            }
        }
        UserPlugins.faults().forEach((jar, cause) -> {
            statuses.add(cause);
            result.row(row("", "", jar, "", "failed: " + cause));
        });
        long usable = statuses.stream().filter(OK::equals).count();
        result.summary().count("usable", usable).count("failed", statuses.size() - usable);
        invocation.report(result.build("plugins", Provenance.of("", "")));
    }

    private static Row.Builder row(String point, String id, String bundle, String version, String status) {
        return Row.builder()
                .text("point", point)
                .text("id", id)
                .text("bundle", bundle)
                .text("version", version)
                .text("status", status);
    }

    private static <T> String status(Contribution<T> contribution) {
        try {
            contribution.call(each -> each instanceof Configurable configurable
                    ? Settings.defaults(configurable.settings())
                    : Settings.NONE);
            return OK;
        } catch (LungbenchException e) {
            return "failed: " + e.getMessage();
        }
    }
}
