package org.lungbench.lungs.internal.protocols;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.PlayableProtocol;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.network.TimedResistance;

/** Ventilation with an optimised waveform: tones of flow, none the sum or difference of two others. */
public final class OptimisedWaveform implements PlayableProtocol {
    static final double RATE = 640;
    private static final Setting<Integer> PERIODS =
            Setting.integer("periods", 2, 1, 100_000, "Periods that are recorded");
    private static final Setting<Integer> SETTLING =
            Setting.integer("settling", 1, 0, 1000, "Periods that pass before recording starts");

    private static final Setting<Double> PLAYING_RATE =
            Setting.number("rate", Unit.FREQUENCY, RATE, 1, 20_000, "Rate at which the ventilator reads the file");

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
        TimedResistance valve = TimedResistance.startingAt(1).hold(0, Law.SHUT).build();
        Ventilator.attach(bench, settings, pattern.waveform(), valve);
        bench.discarding(settings.get(SETTLING) * pattern.period(), 0)
                .lasting((settings.get(SETTLING) + settings.get(PERIODS)) * pattern.period());
    }

    @Override
    public List<Setting<?>> periodSettings() {
        return Stream.<Setting<?>>concat(PatternDesign.SETTINGS.stream(), Stream.of(PLAYING_RATE))
                .toList();
    }

    @Override
    public Recording period(Settings settings, Result.Builder result) throws UsageException {
        TonePattern pattern = PatternDesign.of(settings);
        double samples = pattern.period() * settings.get(PLAYING_RATE);
        if (Math.abs(samples - Math.rint(samples)) > 1e-6
                || samples < 4 * pattern.cycles()[pattern.cycles().length - 1]) {
            throw new UsageException(
                    "rate × period must be a whole number, so that the file loops, and give the highest"
                            + " tone four samples a cycle");
        }
        Signal times = Signal.times(0, settings.get(PLAYING_RATE), (int) Math.rint(samples));
        Signal flow = times.map(pattern::flow);
        double lowest = pattern.over(pattern::volume).min();
        Signal volume = times.map(time -> Math.max(0, pattern.volume(time) - lowest));
        for (int k = 0; k < pattern.cycles().length; k++) {
            result.row(Row.builder()
                    .count("cycles", pattern.cycles()[k])
                    .number("frequency", Unit.FREQUENCY, pattern.cycles()[k] / pattern.period())
                    .number("amplitude", Unit.FLOW, pattern.amplitudes()[k])
                    .number("phase", Unit.NONE, pattern.phases()[k]));
        }
        result.summary()
                .number("period", Unit.TIME, pattern.period())
                .number("tidal_volume", Unit.VOLUME, volume.max())
                .number("peak_flow", Unit.FLOW, Math.max(flow.max(), -flow.min()))
                .number("crest_factor", Unit.NONE, pattern.crestFactor());
        return Recording.builder(settings.get(PLAYING_RATE))
                .flow(flow)
                .channel(new Channel("volume", Role.VOLUME, Unit.VOLUME, volume))
                .build();
    }
}
