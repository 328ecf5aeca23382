package org.lungbench.station.internal.calibration;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.station.HostClock;
import org.lungbench.station.Instrument;
import org.lungbench.station.internal.SampleClock;

/** A short stretch of uncorrected samples. */
final class Capture {
    private static final long PATIENCE_NANOS = 5_000_000_000L;

    private Capture() {}

    static Recording of(Connection connection, double seconds, Progress progress)
            throws IOException, LungbenchException {
        Instrument instrument = connection.instrument();
        List<Signal.Builder> signals =
                instrument.inputs().stream().map(input -> new Signal.Builder()).toList();
        long next = -1;
        SampleClock clock = new SampleClock();
        Optional<HostClock> host = connection.clock();
        long heard = System.nanoTime();
        double wanted = seconds * instrument.rate();
        while (signals.get(0).size() < wanted) {
            progress.report(signals.get(0).size() / wanted);
            Optional<Block> read = connection.read();
            if (read.isEmpty()) {
                if (System.nanoTime() - heard > PATIENCE_NANOS) {
                    throw new IOException(
                            connection.unreadable() > 0
                                    ? "nothing that it sends can be read: " + connection.health()
                                    : "it sends nothing");
                }
                continue;
            }
            Block block = read.get();
            if (next >= 0 && block.first() != next) {
                throw new IOException("it dropped samples; try again");
            }
            next = block.first() + block.size();
            heard = System.nanoTime();
            if (host.isPresent()) {
                clock.arrived(host.get().seconds(), next / instrument.rate());
            }
            if (clock.isRateWrong()) {
                // The gain would hide the wrong rate in every later volume, and leave the flows wrong.
                throw new IOException("it sends " + Numbers.brief(instrument.rate() * (1 + clock.rateError()))
                        + " samples a second, and its rate is given as " + Unit.FREQUENCY.format(instrument.rate()));
            }
            for (int k = 0; k < signals.size(); k++) {
                DoubleStream.of(block.channels().get(k).toArray()).forEach(signals.get(k)::add);
            }
        }
        Recording.Builder recording = Recording.builder(instrument.rate());
        for (int k = 0; k < signals.size(); k++) {
            Instrument.Input input = instrument.inputs().get(k);
            Signal signal = signals.get(k).build();
            if (input.role().isAirway() && !signal.gaps().isEmpty()) {
                throw new IOException("its " + input.role() + " has missing values; try again");
            }
            recording.channel(new Channel(input.name(), input.role(), input.unit(), signal));
        }
        return recording.build();
    }
}
