package org.lungbench.lungs.internal.protocols;

import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.network.TimedResistance;
import org.lungbench.simulation.network.Waveform;

/**
 * The optimised ventilator waveform: seven tones of flow, none the sum or difference of two others (test-lung paper,
 * Table 1).
 */
public final class OptimisedWaveform implements Protocol {
    private static final double PERIOD = 12.8;
    private static final int[] CYCLES = {2, 5, 11, 19, 31, 59, 103};
    private static final double[] AMPLITUDES = {1, 0.3, 0.25, 0.25, 0.175, 0.175, 0.125};
    private static final double[] PHASES = {4.95, 3.82, 4.37, 3.67, 4.05, 4.13, 4.02};
    private static final Setting<Integer> PERIODS =
            Setting.integer("periods", 2, 1, 100_000, "Periods of 12.8 s that are recorded");
    private static final Setting<Integer> SETTLING =
            Setting.integer("settling", 1, 0, 1000, "Periods that pass before recording starts");
    /** The swing of volume at the amplitudes above, in L. */
    private static final double SWING = swing();

    private static double swing() {
        Signal volume = Signal.generate(
                8192,
                i -> IntStream.range(0, CYCLES.length)
                        .mapToDouble(k -> AMPLITUDES[k]
                                * PERIOD
                                / (2 * Math.PI * CYCLES[k])
                                * Math.sin(2 * Math.PI * CYCLES[k] * i / 8192 + PHASES[k]))
                        .sum());
        return volume.max() - volume.min();
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PERIODS, SETTLING, Ventilator.TIDAL_VOLUME, Ventilator.PEEP);
    }

    @Override
    public double rate() {
        return 640;
    }

    @Override
    public void arrange(Settings settings, Bench bench) {
        double scale = settings.get(Ventilator.TIDAL_VOLUME) / SWING;
        Waveform pump = Waveform.tones(IntStream.range(0, CYCLES.length)
                .mapToObj(k -> new Waveform.Tone(CYCLES[k] / PERIOD, scale * AMPLITUDES[k], PHASES[k]))
                .toList());
        Ventilator.attach(
                bench,
                settings,
                pump,
                TimedResistance.startingAt(1).hold(0, Law.SHUT).build());
        bench.discarding(settings.get(SETTLING) * PERIOD, 0)
                .lasting((settings.get(SETTLING) + settings.get(PERIODS)) * PERIOD);
    }
}
