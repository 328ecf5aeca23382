package org.lungbench.protocols.internal;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.PlayedPeriod;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;

/**
 * One period of a ventilator's flow, to be played over and over.
 *
 * @param flow in L/s; its sum is zero
 * @param rate in Hz
 */
record Waveform(Signal flow, double rate) {
    static final Setting<String> PATTERN =
            Setting.text("pattern", "", "A file with one period of flow; by default the published waveform is played");
    static final Setting<Double> TIDAL_VOLUME =
            Setting.number("tidal_volume", Unit.VOLUME, 0.5, 1e-6, 3, "Tidal volume of the published waveform");
    /** A period may leave this part of its tidal volume behind. */
    private static final double IMBALANCE = 0.005;
    /** A harmonic under this part of the strongest is not one of its tones. */
    private static final double WEAKEST = 0.01;
    /** Tones are looked for up to this many cycles in a period. */
    private static final int HIGHEST_HARMONIC = 2000;

    static Waveform of(Settings settings) throws LungbenchException {
        if (settings.get(PATTERN).isEmpty()) {
            // The protocol dictates the flow, whatever the lung. Its last sample starts the next period.
            Recording run = Simulation.of(Lung.open("one-compartment"), "ovw")
                    .with(Map.of("periods", "1"))
                    .with(TIDAL_VOLUME.name(), settings.get(TIDAL_VOLUME))
                    .run(Progress.NONE);
            return new Waveform(run.flow().slice(0, run.size() - 1), run.rate());
        }
        Path file = Path.of(settings.get(PATTERN));
        Recording pattern = RecordingFile.open(
                        file, ImportOptions.NONE.with(ImportOptions.Sign.INSPIRATION_POSITIVE), Progress.NONE)
                .recording();
        Waveform waveform = new Waveform(pattern.flow(), pattern.rate());
        double leftBehind = waveform.flow.mean(0, pattern.size()) * waveform.period();
        if (!(Math.abs(leftBehind) < IMBALANCE * waveform.tidalVolume())) {
            throw new InputException(
                    file,
                    "its flow has gaps or does not sum to zero, so playing it in a loop would fill or empty the lung");
        }
        return waveform;
    }

    double period() {
        return flow.size() / rate;
    }

    double tidalVolume() {
        Signal volume = flow.integral(rate);
        return volume.max() - volume.min();
    }

    /** Returns the flow at a time in s since a period began, which may be negative. */
    double at(double time) {
        double position = time * rate;
        int left = Math.floorMod((long) Math.floor(position), flow.size());
        return flow.get(left)
                + (position - Math.floor(position)) * (flow.get((left + 1) % flow.size()) - flow.get(left));
    }

    /** Returns the numbers of cycles that its tones have in a period, as far as a rate in Hz can show them. */
    List<Integer> harmonics(double sampling) {
        int highest = (int) Math.min(HIGHEST_HARMONIC, Math.ceil(Math.min(rate, sampling) * period() / 2) - 1);
        double[] values = flow.toArray();
        double[] amplitudes = IntStream.rangeClosed(0, highest)
                .mapToDouble(cycles -> amplitude(values, cycles))
                .toArray();
        double strongest = DoubleStream.of(amplitudes).max().orElse(0);
        return IntStream.rangeClosed(1, highest)
                .filter(cycles -> amplitudes[cycles] > WEAKEST * strongest)
                .boxed()
                .sorted(Comparator.comparingDouble(cycles -> -amplitudes[cycles]))
                .limit(PlayedPeriod.MOST_HARMONICS)
                .sorted()
                .toList();
    }

    /** Goertzel's recursion gives one bin of the Fourier transform. */
    private static double amplitude(double[] values, int cycles) {
        double factor = 2 * Math.cos(2 * Math.PI * cycles / values.length);
        double last = 0;
        double before = 0;
        for (double value : values) {
            double next = value + factor * last - before;
            before = last;
            last = next;
        }
        return Math.sqrt(Math.max(0, last * last + before * before - factor * last * before));
    }
}
