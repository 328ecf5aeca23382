package org.lungbench.cli.internal.plugins;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lungbench.cli.Command;
import org.lungbench.cli.PluginKind;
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

/** Lists the contributions of all plug-ins. */
public final class Catalogue {
    private static final List<ExtensionPoint<?>> OWN = List.of(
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
            Estimator.POINT,
            PluginKind.POINT);
    static final String OK = "ok";

    private Catalogue() {}

    /** Returns every extension point, with those of the bundles that this one does not know. */
    public static List<ExtensionPoint<?>> points() {
        Set<ExtensionPoint<?>> points = new LinkedHashSet<>(OWN);
        for (Contribution<PluginKind> kind : PluginKind.POINT.usable()) {
            try {
                points.add(kind.<ExtensionPoint<?>>call(PluginKind::point));
            } catch (LungbenchException e) {
                // Its own row reports it.
                continue;
            }
        }
        return List.copyOf(points);
    }

    public static Result list() {
        Result.Builder result = Result.builder();
        List<String> statuses = new ArrayList<>();
        for (ExtensionPoint<?> point : points()) {
            for (Contribution<?> contribution : point.all()) {
                String status = status(contribution);
                statuses.add(status);
                result.row(row(
                        shortName(point), contribution.id(), contribution.bundle(), contribution.version(), status));
            }
        }
        UserPlugins.faults().forEach((jar, cause) -> {
            statuses.add(cause);
            result.row(row("", "", jar, "", "failed: " + cause));
        });
        long usable = statuses.stream().filter(OK::equals).count();
        result.summary().count("usable", usable).count("failed", statuses.size() - usable);
        return result.build("plugins", Provenance.of("", ""));
    }

    private static Row.Builder row(String point, String id, String bundle, String version, String status) {
        return Row.builder()
                .text("point", point)
                .text("id", id)
                .text("bundle", bundle)
                .text("version", version)
                .text("status", status);
    }

    private static String status(Contribution<?> contribution) {
        try {
            load(contribution);
            return OK;
        } catch (LungbenchException e) {
            return "failed: " + e.getMessage();
        }
    }

    /** Makes a contribution's instance, and reads the settings that it declares. */
    public static <T> void load(Contribution<T> contribution) throws LungbenchException {
        contribution.call(each ->
                each instanceof Configurable configurable ? Settings.defaults(configurable.settings()) : Settings.NONE);
    }

    static String shortName(ExtensionPoint<?> point) {
        return point.id().substring(point.id().lastIndexOf('.') + 1);
    }
}
