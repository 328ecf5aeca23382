package org.lungbench.manager.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.lungbench.cli.Command;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Settings;

/** Lists the contributions of all plug-ins. */
public final class Catalogue {
    static final String OK = "ok";

    private Catalogue() {}

    /** Returns every extension point, as the kinds of plug-in name them. */
    public static List<ExtensionPoint<?>> points() {
        Set<ExtensionPoint<?>> points = new TreeSet<>(Comparator.comparing(ExtensionPoint::id));
        points.addAll(List.of(Command.POINT, PluginKind.POINT));
        for (Contribution<PluginKind> kind : PluginKind.POINT.usable()) {
            try {
                points.add(kind.<ExtensionPoint<?>>ask(PluginKind::point));
            } catch (LungbenchException e) {
                Log.passedOver(Catalogue.class, "A kind of plug-in was left out", e);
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
        contribution.ask(each ->
                each instanceof Configurable configurable ? Settings.defaults(configurable.settings()) : Settings.NONE);
    }

    static String shortName(ExtensionPoint<?> point) {
        String last = point.id().substring(point.id().lastIndexOf('.') + 1);
        // Of two points with one name, the station's says whose it is.
        return point.id().endsWith(".station.protocols") ? "station-" + last : last;
    }
}
