package org.lungbench.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.station.Device;
import org.lungbench.station.Instrument;

/**
 * The simulated device, timed from the moment at which the triggering block's first sample was due to the
 * command.
 */
public final class TimedDevice implements Device {
    static final Signal.Builder DELAYS = new Signal.Builder();

    @Override
    public List<Setting<?>> settings(Map<String, String> given) throws LungbenchException {
        return Device.POINT.get("simulated").instance().settings(given);
    }

    @Override
    public Connection open(Settings settings) throws IOException, LungbenchException {
        return new Timed(Device.POINT.get("simulated").instance().open(settings));
    }

    private static final class Timed implements Connection {
        private final Connection inner;
        private long start;
        private long first = -1;

        Timed(Connection inner) {
            this.inner = inner;
        }

        @Override
        public Instrument instrument() {
            return inner.instrument();
        }

        @Override
        public Optional<Block> read() throws IOException, LungbenchException {
            start = first < 0 ? System.nanoTime() : start;
            Optional<Block> block = inner.read();
            first = block.map(Block::first).orElse(Math.max(0, first));
            return block;
        }

        @Override
        public void shut(double seconds) throws IOException, LungbenchException {
            DELAYS.add((System.nanoTime() - start) / 1e9 - first / instrument().rate());
            inner.shut(seconds);
        }

        @Override
        public void close() {
            inner.close();
        }
    }
}
