package org.lungbench.ui;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;

/**
 * What the views share. Call it on the UI thread only.
 *
 * @noimplement The platform implements this interface, and may add methods to it.
 * @since 1.0
 */
public interface Workbench {
    /** Work that runs away from the UI thread. */
    @FunctionalInterface
    interface Work<T> {
        /** Does it. Reporting progress is also what lets it be cancelled. */
        T run(Progress progress) throws LungbenchException;
    }

    /** Runs one piece of work at a time, as a job that the status bar shows and can cancel. */
    interface Task {
        /**
         * Starts work, and cancels what this task was doing. Unless other work replaces it or its owner is disposed,
         * one of the two consumers is then called on the UI thread.
         *
         * @param failed takes the cause in plain words, which may be that the user cancelled it
         */
        <T> void start(String title, Work<T> work, Consumer<T> done, Consumer<String> failed);

        /** Drops the work in hand, without a call to its consumers. */
        void drop();
    }

    /** Returns the recording that is open. */
    Optional<Recording> recording();

    /** Returns the latest result of the Analysis view for that recording. */
    Optional<Result> result();

    /** Returns the unit in which the user wants to see pressures. */
    Unit pressureUnit();

    /** Calls a listener now, and at each change of recording, result or unit, until its owner is disposed. */
    void watch(Widget owner, Runnable listener);

    /** Makes a task that ends with its owner. */
    Task task(Widget owner);
}
