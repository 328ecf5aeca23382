package org.lungbench.simulation;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Waveform;

/**
 * Where a protocol sets up its experiment. Times are in s from the start of the run.
 *
 * @noimplement The platform implements this interface, and may add methods to it.
 * @since 1.0
 */
public interface Bench {
    /** Sets up a bench. */
    @FunctionalInterface
    interface Arrangement {
        /** Does so. */
        void on(Bench bench) throws LungbenchException;
    }

    /**
     * Adds a branch of the apparatus. The recorded flow is what these branches deliver to {@link Branch#MOUTH}. Begin
     * the names of other nodes with "apparatus.".
     */
    Bench attach(Branch branch);

    /** Drives the lung's muscles with a pressure in Pa, which is negative to inspire. They rest by default. */
    Bench drive(Waveform muscles);

    /** Sets how long the run lasts. */
    Bench lasting(double duration);

    /** Leaves the first seconds out of the recording, whose times then start at {@code shownAs}. */
    Bench discarding(double seconds, double shownAs);

    /**
     * Starts from the state of rest under the sources as they are before time 0, and not from the model's own values.
     */
    Bench fromRest();

    /**
     * Holds a node at a pressure in Pa while the state of rest is found, and lets it go at time 0, as SPICE's {@code
     * .ic} does.
     *
     * @since 1.1
     */
    Bench heldAtRest(String node, double pressure);

    /** Records the pressure at a node of the apparatus as a further channel. */
    Bench recording(String channel, String node);

    /** Says that a valve is not fully open from one time to another, so that pressure, and not flow, tells most. */
    Bench occluded(double from, double to);

    /**
     * Runs the same lung under another arrangement, without noise, for a protocol that must time itself by the lung.
     */
    Recording rehearse(Arrangement arrangement) throws LungbenchException;
}
