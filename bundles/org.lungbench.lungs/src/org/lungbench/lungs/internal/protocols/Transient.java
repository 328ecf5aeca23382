package org.lungbench.lungs.internal.protocols;

import java.util.List;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.Protocol;

/** Attaches nothing, and lets a circuit run on its own sources: SPICE's {@code .tran}. */
public final class Transient implements Protocol {
    private static final Setting<Double> DURATION =
            Setting.number("duration", Unit.TIME, 1, 1e-12, 1e9, "When the run ends");
    private static final Setting<Double> FROM = Setting.number("from", Unit.TIME, 0, 0, 1e9, "When recording starts");
    private static final Setting<Boolean> UIC =
            Setting.flag("uic", false, "Start from the elements' initial values, and not from rest");

    private static final Setting<String> INITIAL = Setting.text(
            "initial", "", "Pressures at which nodes are held until time 0, as NODE=PRESSURE between spaces");

    @Override
    public List<Setting<?>> settings() {
        return List.of(DURATION, FROM, UIC, INITIAL);
    }

    @Override
    public void arrange(Settings settings, Bench bench) throws UsageException {
        bench.lasting(settings.get(DURATION)).discarding(settings.get(FROM), settings.get(FROM));
        if (!settings.get(UIC)) {
            bench.fromRest();
        }
        for (String pair : settings.get(INITIAL).isBlank()
                ? new String[0]
                : settings.get(INITIAL).strip().split("\\s+")) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2 || settings.get(UIC)) {
                throw new UsageException("initial takes NODE=PRESSURE, and only without uic");
            }
            bench.heldAtRest(parts[0], Quantities.parse("initial", parts[1], Unit.PRESSURE));
        }
    }
}
