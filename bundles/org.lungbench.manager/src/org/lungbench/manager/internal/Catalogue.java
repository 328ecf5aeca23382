package org.lungbench.manager.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    static final String FAILED = "failed: ";

    private Catalogue() {}

    /** Returns every extension point, as the kinds of plug-in name them, with the checks of all its kinds. */
    static Map<ExtensionPoint<?>, List<PluginKind.Check>> kits() {
        Map<ExtensionPoint<?>, List<PluginKind.Check>> kits = new TreeMap<>(Comparator.comparing(ExtensionPoint::id));
        for (Contribution<PluginKind> kind : PluginKind.POINT.usable()) {
            try {
                kits.computeIfAbsent(kind.<ExtensionPoint<?>>ask(PluginKind::point), point -> new ArrayList<>())
                        .addAll(kind.ask(PluginKind::checks));
            } catch (LungbenchException e) {
                Log.passedOver(Catalogue.class, "A kind of plug-in, or its conformance kit, was left out", e);
            }
        }
        return kits;
    }

    public static Result list() {
        Result.Builder result = Result.builder();
        for (ExtensionPoint<?> point : kits().keySet()) {
            for (Contribution<?> each : point.all()) {
                result.row(row(shortName(point), each.id(), each.bundle(), "version", each.version(), status(each)));
            }
        }
        UserPlugins.faults().forEach((jar, cause) -> result.row(row("", "", jar, "version", "", FAILED + cause)));
        long usable = result.rows().stream().filter(Catalogue::isOk).count();
        result.summary().count("usable", usable).count("failed", result.rows().size() - usable);
        return result.build("plugins", Provenance.of("", ""));
    }

    /** A row of the list has the field {@code version} before its status, and one of the checks has {@code check}. */
    static Row.Builder row(String point, String id, String bundle, String field, String value, String status) {
        return Row.builder()
                .text("point", point)
                .text("id", id)
                .text("bundle", bundle)
                .text(field, value)
                .text("status", status);
    }

    static boolean isOk(Row row) {
        return row.text("status").equals(OK);
    }

    private static String status(Contribution<?> contribution) {
        try {
            load(contribution);
            return OK;
        } catch (LungbenchException e) {
            return FAILED + e.getMessage();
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
