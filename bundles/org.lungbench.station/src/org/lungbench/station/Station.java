package org.lungbench.station;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/**
 * A running session. It has threads of its own, and never waits for those who watch it. Any thread may call it.
 *
 * @noimplement The platform implements this interface, and may add methods to it.
 * @since 1.1
 */
public interface Station {

    /**
     * Returns the state: {@code time} in s, {@code valve}, {@code link}, the counts {@code samples}, {@code dropped},
     * {@code reconnections}, {@code closures}, {@code accepted} and {@code rejected}, and the running median of the
     * protocol's live value, under its name. Its {@code health} is {@code ok}, or else names every kind of alarm that
     * the session has had.
     */
    Row status();

    /** Returns the latest samples, calibrated, over at most 12 s. There are none before the second sample. */
    Optional<Recording> recent();

    /** Returns the rows of the latest 1000 occlusions. */
    List<Row> occlusions();

    /** Returns the messages since the last call, with pressures in a unit. Only the latest 1000 wait. */
    List<String> news(Unit pressure);

    /**
     * Returns a row for each kind of {@code alarm} so far: its {@code count}, whether it is still {@code active}, and
     * the {@code time} and {@code text} of the latest.
     */
    List<Row> alarms();

    /** Returns the file that is being written, or was written last. */
    Optional<Path> file();

    /** Tells whether it is reading the device or trying to reach it. It is not if a driver or the disk hangs. */
    boolean isResponsive();

    /** Closes the valve once, for the protocol's {@code hold}. The outcome is empty, or says why it was not closed. */
    CompletableFuture<String> trigger();

    /**
     * Stores a note in the recording at the present moment, and returns that time in s.
     *
     * @throws UsageException if the text is empty or too long
     */
    double mark(String text) throws UsageException;

    /** Opens the valve and ends the session. It returns at once. */
    void stop();

    /** Waits up to a time in s for the end, and returns whether the valve is released and the file closed. */
    boolean await(double seconds);

    /**
     * Waits for the end. Returns the protocol's analyses of the recording, unless that is longer than {@code rollover},
     * and then the session's own report. The report fails if data is wrong or lost, or if there is none.
     */
    List<Result> results(Progress progress) throws LungbenchException;
}
