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
import org.lungbench.station.Instrument;
import org.lungbench.station.internal.link.Link;

/** A short stretch of uncorrected samples. */
public final class Capture {
    /** A device that sends nothing for this time, in s, is given up. */
    public static final double PATIENCE = 5;

    private Capture() {}

    public static Recording of(Link link, double seconds, Progress progress) throws IOException, LungbenchException {
        Instrument instrument = link.instrument();
        List<Signal.Builder> signals =
                instrument.inputs().stream().map(input -> new Signal.Builder()).toList();
        double wanted = seconds * instrument.rate();
        while (signals.get(0).size() < wanted) {
            progress.report(signals.get(0).size() / wanted);
            Optional<Block> read = link.read();
            if (read.isEmpty()) {
                continue;
            }
            Block block = read.get();
            if (block.first() != signals.get(0).size()) {
                throw new IOException("it dropped samples; try again");
            }
            if (link.clock().isRateWrong()) {
                // The gain would hide the wrong rate in every later volume, and leave the flows wrong.
                throw new IOException("it sends " + Numbers.brief(link.measuredRate())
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
