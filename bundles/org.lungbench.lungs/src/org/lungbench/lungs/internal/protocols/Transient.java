package org.lungbench.lungs.internal.protocols;

import java.util.List;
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

    @Override
    public List<Setting<?>> settings() {
        return List.of(DURATION, FROM, UIC);
    }

    @Override
    public void arrange(Settings settings, Bench bench) {
        bench.lasting(settings.get(DURATION)).discarding(settings.get(FROM), settings.get(FROM));
        if (!settings.get(UIC)) {
            bench.fromRest();
        }
    }
}
