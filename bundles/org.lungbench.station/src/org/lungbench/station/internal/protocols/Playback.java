package org.lungbench.station.internal.protocols;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;

/** Keeps a ventilator supplied with one period of a waveform, over and over. */
final class Playback implements Routine {
    static final Setting<String> PATTERN =
            Setting.text("pattern", "", "A file from lungbench ovw; by default the published waveform is played");
    static final Setting<Double> TIDAL_VOLUME =
            Setting.number("tidal_volume", Unit.VOLUME, 0.5, 1e-6, 3, "Tidal volume of the published waveform");
    /** How far ahead of the samples the queue is filled, in s. */
    private static final double LEAD = 0.5;
    /** A period may leave this part of its tidal volume behind. */
    private static final double IMBALANCE = 0.005;

    private final Signal period;
    private final double step;
    private final int lead;
    private long played;
    private long sent;

    private Playback(Signal period, double periodRate, double rate) {
        this.period = period;
        step = periodRate / rate;
        lead = (int) Math.ceil(LEAD * rate);
    }

    static Playback of(Settings settings, double rate) throws LungbenchException {
        if (settings.get(PATTERN).isEmpty()) {
            // The protocol dictates the flow, whatever the lung. Its last sample starts the next period.
            Recording run = Simulation.of(Lung.open("one-compartment"), "ovw")
                    .with(Map.of("periods", "1"))
                    .with(TIDAL_VOLUME.name(), settings.get(TIDAL_VOLUME))
                    .run(Progress.NONE);
            return new Playback(run.flow().slice(0, run.size() - 1), run.rate(), rate);
        }
        Path file = Path.of(settings.get(PATTERN));
        Recording pattern = RecordingFile.open(
                        file, ImportOptions.NONE.with(ImportOptions.Sign.INSPIRATION_POSITIVE), Progress.NONE)
                .recording();
        Signal flow = pattern.flow();
        Signal volume = flow.integral(pattern.rate());
        if (!(Math.abs(flow.mean(0, flow.size()) * flow.size() / pattern.rate())
                <= IMBALANCE * (volume.max() - volume.min()))) {
            throw new InputException(
                    file,
                    "its flow has gaps or does not sum to zero, so playing it in a loop would fill"
                            + " or empty the lung");
        }
        return new Playback(flow, pattern.rate(), rate);
    }

    @Override
    public void observe(double flow) {
        played++;
    }

    @Override
    public void interrupted(long samples) {
        played += samples;
    }

    @Override
    public void act(Controls controls) throws IOException, LungbenchException {
        played = Math.min(played, sent);
        if (sent - played <= lead / 2) {
            long from = sent;
            sent = played + lead;
            controls.play(Signal.generate((int) (sent - from), i -> at((from + i) * step)));
        }
    }

    private double at(double position) {
        int left = (int) ((long) position % period.size());
        return period.get(left)
                + (position - Math.floor(position)) * (period.get((left + 1) % period.size()) - period.get(left));
    }
}
