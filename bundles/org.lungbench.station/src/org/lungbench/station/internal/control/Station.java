package org.lungbench.station.internal.control;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/**
 * A running session. It has threads of its own, and never waits for those who watch it. Any thread may call
 * it.
 */
public interface Station {

    /**
     * Returns the state: {@code time} in s, {@code valve}, {@code link}, {@code health}, the counts {@code
     * samples}, {@code dropped}, {@code reconnections}, {@code closures}, {@code accepted} and {@code rejected},
     * and the running median {@code rint} in Pa·s/L.
     */
    Row status();

    /** Returns the latest samples, calibrated, over at most 12 s. There are none before the second sample. */
    Optional<Recording> recent();

    /** Returns the rows of the latest 1000 occlusions. */
    List<Row> occlusions();

    /** Returns the messages since the last call, with pressures in a unit. Only the latest 1000 wait. */
    List<String> news(Unit pressure);

    /** Closes the valve once, for the protocol's {@code hold}. */
    void trigger();

    /** Opens the valve and ends the session. It returns at once. */
    void stop();

    /** Waits up to a time in s for the end, and returns whether the valve is released and the file closed. */
    boolean await(double seconds);

    /**
     * Waits for the end. Returns the protocol's analysis of the file, if it has one and there is a single file,
     * and then the session's own account.
     */
    List<Result> results(Progress progress) throws LungbenchException;
}
