package lab.example;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.Interrupter;
import org.lungbench.simulation.Protocol;

/** Lets the lung empty through an interrupter, which closes twice. */
public final class LabProtocol implements Protocol {
    private static final Setting<Double> GAP =
            Setting.number("gap", Unit.TIME, 0.1, 0.01, 10, "Time of free flow before, between and after");

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(Stream.of(GAP), Interrupter.settings()).toList();
    }

    @Override
    public void arrange(Settings settings, Bench bench) throws LungbenchException {
        double gap = settings.get(GAP);
        double closure = Interrupter.length(settings);
        Interrupter.attach(bench, settings, gap, 2 * gap + closure);
        bench.lasting(3 * gap + 2 * closure);
    }
}
