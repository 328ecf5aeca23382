package org.lungbench.lungs.internal.protocols;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.Interrupter;
import org.lungbench.simulation.Protocol;

/** One interruption of a passive expiration, from the model's own initial values: Jabłoński and Mroczka 2007. */
public final class Interruption implements Protocol {
    private static final Setting<Double> START =
            Setting.number("start", Unit.TIME, 0.07, 0, 1e5, "When the valve starts to close");
    private static final Setting<Double> TAIL =
            Setting.number("tail", Unit.TIME, 0.07, 0, 1e5, "How long the run goes on after reopening");

    @Override
    public List<Setting<?>> settings() {
        return Stream.of(Stream.<Setting<?>>of(START, TAIL), Interrupter.settings(), Interrupter.repetition(false))
                .flatMap(Function.identity())
                .toList();
    }

    @Override
    public void arrange(Settings settings, Bench bench) throws LungbenchException {
        double[] starts = Interrupter.repeated(settings, settings.get(START), Double.POSITIVE_INFINITY);
        Interrupter.attach(bench, settings, starts);
        bench.lasting(starts[starts.length - 1] + Interrupter.length(settings) + settings.get(TAIL));
    }
}
