package org.lungbench.devices.internal.simulated;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.Effort;
import org.lungbench.simulation.Interrupter;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Waveform;

/** The protocol of one connection: a valve at the mouth, and muscles or a ventilator to move the air. */
final class Apparatus implements Protocol {
    private static final Effort EFFORT = new Effort(325);
    private static final String OUTLET = "apparatus.outlet";

    private final boolean ventilated;
    private Optional<LiveValve> valve = Optional.empty();
    private Optional<LiveVentilator> ventilator = Optional.empty();

    Apparatus(boolean ventilated) {
        this.ventilated = ventilated;
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.of(EFFORT.settings(), LiveVentilator.SETTINGS.stream(), Interrupter.settings())
                .flatMap(Function.identity())
                .toList();
    }

    @Override
    public void arrange(Settings settings, Bench bench) throws LungbenchException {
        valve = Optional.of(new LiveValve(settings));
        Waveform effort = EFFORT.waveform(settings);
        bench.attach(new Branch.Governed(Branch.MOUTH, ventilated ? OUTLET : Branch.ATMOSPHERE, valve()))
                .fromRest();
        if (ventilated) {
            ventilator = Optional.of(new LiveVentilator(settings));
            bench.attach(new Branch.Governed(OUTLET, OUTLET + ".peep", ventilator.orElseThrow()))
                    .attach(new Branch.PressureSource(
                            OUTLET + ".peep", Branch.ATMOSPHERE, Waveform.constant(settings.get(LiveVentilator.PEEP))));
        } else {
            bench.drive(effort);
        }
    }

    LiveValve valve() {
        return valve.orElseThrow();
    }

    Optional<LiveVentilator> ventilator() {
        return ventilator;
    }
}
