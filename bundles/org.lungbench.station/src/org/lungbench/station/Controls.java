package org.lungbench.station;

import java.io.IOException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Signal;

/**
 * What a routine can do and know.
 *
 * @noimplement The platform implements this interface, and may add methods to it.
 * @since 1.1
 */
public interface Controls {
    /** Returns the time that the samples so far have reached, in s since the session began. */
    double now();

    /** Returns how long ago the latest sample was taken, in s. It is large while the host catches up after a pause. */
    double lateness();

    /** Tells whether the latest sample is recent enough to act on. */
    boolean isCurrent();

    /** Returns whether there is a valve, its last closure is over, and the samples are current. */
    boolean canShut();

    /**
     * Closes the valve for the hold, unless {@link #canShut()} is false. The station opens it again, whatever becomes
     * of the routine.
     */
    void shut() throws IOException, LungbenchException;

    /** Queues flows for the ventilator, in L/s at the instrument's rate. */
    void play(Signal flows) throws IOException, LungbenchException;

    /** Opens the valve, and empties the ventilator's queue. */
    void release() throws IOException, LungbenchException;

    /** Stores an event in the recording. Its time is on the clock of {@link #now()}. */
    void annotate(Event event);

    /** Raises an alarm. */
    void raise(Alarm.Kind kind, String text);

    /** Returns how many closures the live analysis has accepted since the routine began. */
    long accepted();

    /** Returns how many closures are still being analysed. */
    int pending();
}
