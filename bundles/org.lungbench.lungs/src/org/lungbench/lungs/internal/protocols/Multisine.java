package org.lungbench.lungs.internal.protocols;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.Effort;
import org.lungbench.simulation.Interrupter;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Waveform;

/**
 * Forced oscillation: a loudspeaker plays several tones through the flow sensor. Its pressure is recorded as the drive.
 */
public final class Multisine implements Protocol {
    private static final Effort EFFORT = new Effort(0);
    private static final Setting<String> FREQUENCIES =
            Setting.text("frequencies", "5,7,11,13,17,20,23,29,31,37", "The tones, separated by commas");
    private static final Setting<Double> AMPLITUDE =
            Setting.number("amplitude", Unit.PRESSURE, 30, 1e-3, 5000, "Amplitude of each tone");
    private static final Setting<Double> DURATION =
            Setting.number("duration", Unit.TIME, 16, 0.01, 1e6, "Time that is recorded");
    private static final Setting<Double> SETTLING =
            Setting.number("settling", Unit.TIME, 4, 0, 1e4, "Time that passes before recording starts");
    private static final String SPEAKER = "apparatus.speaker";
    private static final int MOST_TONES = 200;

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(
                        Stream.of(FREQUENCIES, AMPLITUDE, DURATION, SETTLING, Interrupter.SENSOR), EFFORT.settings())
                .toList();
    }

    @Override
    public void arrange(Settings settings, Bench bench) throws UsageException {
        double[] hertz = Quantities.parseList(FREQUENCIES.name(), settings.get(FREQUENCIES), Unit.FREQUENCY);
        double nyquist = settings.number("rate") / 2;
        if (hertz.length > MOST_TONES || DoubleStream.of(hertz).anyMatch(each -> each <= 0 || each >= nyquist)) {
            throw new UsageException("frequencies takes up to " + MOST_TONES
                    + " values above 0 and below half the rate, " + Unit.FREQUENCY.format(nyquist));
        }
        // Schroeder's phases keep the peak low.
        Waveform tones = Waveform.tones(IntStream.range(0, hertz.length)
                .mapToObj(k ->
                        new Waveform.Tone(hertz[k], settings.get(AMPLITUDE), -Math.PI * k * (k + 1) / hertz.length))
                .toList());
        bench.attach(new Branch.PressureSource(SPEAKER, Branch.ATMOSPHERE, tones))
                .attach(new Branch.Resistance(SPEAKER, Branch.MOUTH, settings.get(Interrupter.SENSOR)))
                .recording("drive", SPEAKER)
                .drive(EFFORT.waveform(settings))
                .fromRest()
                .discarding(settings.get(SETTLING), 0)
                .lasting(settings.get(SETTLING) + settings.get(DURATION));
    }
}
