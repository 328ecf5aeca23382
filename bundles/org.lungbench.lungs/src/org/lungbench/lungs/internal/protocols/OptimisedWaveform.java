package org.lungbench.lungs.internal.protocols;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.network.TimedResistance;

/** Ventilation with an optimised waveform: tones of flow, none the sum or difference of two others. */
public final class OptimisedWaveform implements Protocol {
    static final double RATE = 640;
    private static final Setting<Integer> PERIODS =
            Setting.integer("periods", 2, 1, 100_000, "Periods that are recorded");
    private static final Setting<Integer> SETTLING =
            Setting.integer("settling", 1, 0, 1000, "Periods that pass before recording starts");

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(PERIODS, SETTLING, Ventilator.PEEP), PatternDesign.SETTINGS.stream())
                .toList();
    }

    @Override
    public double rate() {
        return RATE;
    }

    @Override
    public void arrange(Settings settings, Bench bench) throws UsageException {
        TonePattern pattern = PatternDesign.of(settings);
        Ventilator.attach(
                bench,
                settings,
                pattern.waveform(),
                TimedResistance.startingAt(1).hold(0, Law.SHUT).build());
        bench.discarding(settings.get(SETTLING) * pattern.period(), 0)
                .lasting((settings.get(SETTLING) + settings.get(PERIODS)) * pattern.period());
    }
}
