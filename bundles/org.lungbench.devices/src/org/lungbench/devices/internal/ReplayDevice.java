package org.lungbench.devices.internal;

import java.io.EOFException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.station.Device;
import org.lungbench.station.HostClock;
import org.lungbench.station.Instrument;

/** Plays any readable recording as if it were being measured. */
public final class ReplayDevice implements Device {
    private static final Setting<String> FILE = Setting.text("file", "", "The recording");
    private static final Setting<Boolean> LOOP = Setting.flag("loop", false, "Start again at its end");
    private static final List<Setting<?>> READING = List.of(
            Setting.text("pressure", "", "The column of pressure, as COLUMN:UNIT"),
            Setting.text("flow", "", "The column of flow, as COLUMN:UNIT"),
            Setting.text("time", "", "The column of times, as COLUMN:UNIT"),
            Setting.text("rate", "", "The sampling rate, in place of its times"),
            Setting.text("invert_flow", "", "true or false, in place of the sign that the pressure shows"));

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(FILE, LOOP, Pacer.SPEED), READING.stream())
                .toList();
    }

    @Override
    public Connection open(Settings settings) throws LungbenchException {
        if (settings.get(FILE).isEmpty()) {
            throw new UsageException("there is no recording to play", Remedy.state(FILE, "names one"));
        }
        Map<String, String> reading = new HashMap<>(settings.given());
        reading.keySet().retainAll(READING.stream().map(Setting::name).toList());
        Path file = Path.of(settings.get(FILE));
        RecordingFile read = RecordingFile.open(file, ImportOptions.NONE.with(reading), Progress.NONE);
        return new Replay(String.valueOf(file.getFileName()), read.recording(), settings);
    }

    private static final class Replay implements Connection {
        private final Recording recording;
        private final List<Channel> channels;
        private final List<Signal> essential;
        private final Instrument instrument;
        private final Pacer pacer;
        private final boolean loop;
        private long next;

        Replay(String name, Recording recording, Settings settings) {
            this.recording = recording;
            loop = settings.get(LOOP);
            pacer = new Pacer(recording.rate(), settings);
            channels = recording.channels().stream()
                    .sorted(Comparator.comparing(Channel::role))
                    .limit(Instrument.MAX_INPUTS)
                    .toList();
            essential = channels.stream()
                    .filter(channel -> channel.role().isAirway())
                    .map(Channel::signal)
                    .toList();
            instrument = new Instrument(
                    name, recording.rate(), channels.stream().map(Replay::input).toList(), Set.of());
        }

        private static Instrument.Input input(Channel channel) {
            double peak = Math.max(channel.signal().max(), -channel.signal().min());
            double range = peak > 0 ? Math.max(1e-4, Math.min(1e6, 4 * peak)) : 1;
            return new Instrument.Input(channel.name(), channel.role(), channel.unit(), range);
        }

        @Override
        public Instrument instrument() {
            return instrument;
        }

        private boolean isGap(int index) {
            return !essential.isEmpty() && essential.stream().allMatch(signal -> Double.isNaN(signal.get(index)));
        }

        @Override
        public Optional<Block> read() throws EOFException {
            while (isGap((int) (next % recording.size()))) {
                next++;
            }
            if (next >= recording.size() && !loop) {
                throw new EOFException();
            }
            int from = (int) (next % recording.size());
            int end = from + 1;
            while (end < Math.min(recording.size(), from + pacer.block()) && !isGap(end)) {
                end++;
            }
            int to = end;
            if (!pacer.await(next + to - from)) {
                return Optional.empty();
            }
            List<Signal> values =
                    channels.stream().map(each -> each.signal().slice(from, to)).toList();
            Block block = new Block(next, values, false);
            next += to - from;
            return Optional.of(block);
        }

        @Override
        public String health() {
            return recording.findings().stream()
                    .filter(Finding::needsAttention)
                    .map(Finding::text)
                    .collect(Collectors.joining(" "));
        }

        @Override
        public Optional<HostClock> clock() {
            return pacer.clock();
        }

        @Override
        public void close() {
            // The file was read whole, so nothing is held.
        }
    }
}
