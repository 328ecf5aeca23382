package org.lungbench.lungs.internal.protocols;

import java.util.List;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.network.TimedResistance;
import org.lungbench.simulation.network.Waveform;

/** Volume-controlled ventilation: a constant flow, an end-inspiratory pause, and a passive expiration to PEEP. */
public final class VolumeControl implements Protocol {
    private static final Setting<Integer> BREATHS = Setting.integer("breaths", 5, 1, 1_000_000, "Number of breaths");
    private static final Setting<Double> FLOW = Setting.number("flow", Unit.FLOW, 0.5, 1e-6, 20, "Inspiratory flow");
    private static final Setting<Double> RAMP =
            Setting.number("ramp", Unit.TIME, 0.02, 1e-4, 5, "Time that the flow takes to start and to stop");
    private static final Setting<Double> PAUSE =
            Setting.number("pause", Unit.TIME, 0.5, 0, 100, "End-inspiratory pause");
    private static final Setting<Double> EXPIRATION =
            Setting.number("expiration", Unit.TIME, 4, 0.01, 1000, "Time for expiration");
    private static final Setting<Double> OUTLET =
            Setting.number("Rexpiratory", Unit.RESISTANCE, 50, 1e-3, 1e7, "Resistance of the expiratory valve");
    /** The recording opens at rest, so that the first breath has a PEEP before it. */
    private static final double LEAD = 0.5;

    @Override
    public List<Setting<?>> settings() {
        return List.of(BREATHS, Ventilator.TIDAL_VOLUME, FLOW, RAMP, PAUSE, EXPIRATION, Ventilator.PEEP, OUTLET);
    }

    @Override
    public void arrange(Settings settings, Bench bench) throws UsageException {
        double flow = settings.get(FLOW);
        double ramp = settings.get(RAMP);
        double filling = settings.get(Ventilator.TIDAL_VOLUME) / flow;
        if (filling < ramp) {
            throw new UsageException("the tidal volume is in before the ramp is over: lower flow or ramp");
        }
        double shut = filling + ramp + settings.get(PAUSE);
        double period = shut + settings.get(EXPIRATION);
        TimedResistance.Builder valve = TimedResistance.startingAt(settings.get(OUTLET));
        for (int breath = 0; breath < settings.get(BREATHS); breath++) {
            valve.hold(LEAD + breath * period, Law.SHUT).hold(LEAD + breath * period + shut, settings.get(OUTLET));
        }
        Waveform pump = Waveform.through(
                        Signal.of(0, ramp, filling, filling + ramp).map(time -> LEAD + time),
                        Signal.of(0, flow, flow, 0))
                .repeated(period);
        Ventilator.attach(bench, settings, pump, valve.build());
        bench.lasting(LEAD + settings.get(BREATHS) * period);
    }
}
