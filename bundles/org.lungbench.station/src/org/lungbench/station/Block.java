package org.lungbench.station;

import java.util.List;
import org.lungbench.core.recording.Signal;

/**
 * Samples that follow one another without a gap.
 *
 * @param first the number of the first, counted by the device since it was opened; a jump tells the station
 * that samples were dropped
 * @param channels a signal for each input, all of one length, with NaN for a value that is missing
 * @param shut whether the device held its valve closed during these samples
 * @since 1.0
 */
public record Block(long first, List<Signal> channels, boolean shut) {
    /** Checks the lengths. */
    public Block {
        channels = List.copyOf(channels);
        for (Signal channel : channels) {
            if (channel.size() != channels.get(0).size()) {
                throw new IllegalArgumentException("the channels of a block differ in length");
            }
        }
    }

    /** Returns the number of samples in each channel. */
    public int size() {
        return channels.get(0).size();
    }
}
