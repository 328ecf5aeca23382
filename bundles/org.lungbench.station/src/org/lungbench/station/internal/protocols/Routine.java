package org.lungbench.station.internal.protocols;

import java.io.IOException;
import org.lungbench.core.LungbenchException;

/** A protocol at work. It runs in the acquisition's loop, so it must be quick. By default it only watches. */
public interface Routine {
    /** Takes a sample of flow, in L/s. */
    default void observe(double flow) {}

    /** Acts on the samples so far. */
    default void act(Controls controls) throws IOException, LungbenchException {}

    /** Learns that samples are missing. */
    default void interrupted(long samples) {}

    default boolean isDone(Controls controls) {
        return false;
    }
}
