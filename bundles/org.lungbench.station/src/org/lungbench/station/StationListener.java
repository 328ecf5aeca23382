package org.lungbench.station;

import java.nio.file.Path;
import org.lungbench.core.LungbenchException;

/**
 * Learns what a session does. By default it ignores everything.
 *
 * @since 1.1
 */
public interface StationListener {
    /**
     * Takes an alarm, on any thread, and must return at once. An alarm that repeats within a minute is counted and
     * logged, but does not come here again.
     */
    default void alarm(Alarm alarm) {}

    /**
     * Takes a file that is complete. It may take its time, and the session does not end before it has returned.
     *
     * @throws LungbenchException to raise the alarm {@link Alarm.Kind#FILING}, and have the session count as failed
     */
    default void fileClosed(Path file) throws LungbenchException {}
}
