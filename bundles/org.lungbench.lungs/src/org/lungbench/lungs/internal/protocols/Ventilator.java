package org.lungbench.lungs.internal.protocols;

import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.TimedResistance;
import org.lungbench.simulation.network.Waveform;

/** What the ventilated protocols share: a pump at the mouth, and an expiratory valve to a source of PEEP. */
final class Ventilator {
    static final Setting<Double> TIDAL_VOLUME =
            Setting.number("tidal_volume", Unit.VOLUME, 0.5, 1e-6, 20, "Tidal volume");
    static final Setting<Double> PEEP =
            Setting.number("peep", Unit.PRESSURE, 500, 0, 1e4, "Pressure at which the lung rests");
    private static final String OUTLET = "apparatus.peep";

    private Ventilator() {}

    static void attach(Bench bench, Settings settings, Waveform flow, TimedResistance valve) {
        bench.attach(new Branch.FlowSource(Branch.ATMOSPHERE, Branch.MOUTH, flow))
                .attach(new Branch.Governed(Branch.MOUTH, OUTLET, valve))
                .attach(new Branch.PressureSource(OUTLET, Branch.ATMOSPHERE, Waveform.constant(settings.get(PEEP))))
                .fromRest();
    }
}
