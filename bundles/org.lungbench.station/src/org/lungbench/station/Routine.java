package org.lungbench.station;

import java.io.IOException;
import org.lungbench.core.LungbenchException;

/**
 * A protocol at work. It runs in the acquisition's loop, so it must be quick. By default it only watches.
 *
 * @since 1.1
 */
public interface Routine {
    /** Takes a sample of flow, in L/s. */
    default void observe(double flow) {}

    /** Acts on the samples so far. */
    default void act(Controls controls) throws IOException, LungbenchException {}

    /** Learns that samples are missing. */
    default void interrupted(long samples) {}

    /** Tells whether it will ever be done with its present settings. Only then can a schedule repeat it. */
    default boolean canFinish() {
        return false;
    }

    /** Tells whether it has measured enough. The session then ends, or waits for the next round of its schedule. */
    default boolean isDone(Controls controls) {
        return false;
    }
}
