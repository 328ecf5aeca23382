package org.lungbench.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.Wording;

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
         * @param failed takes the cause, which may be that the user cancelled it
         * @since 1.2
         */
        <T> void run(String title, Work<T> work, Consumer<T> done, Consumer<Finding> failed);

        /** Starts work as {@link #run} does, and hands on a failure in words. */
        default <T> void start(String title, Work<T> work, Consumer<T> done, Consumer<String> failed) {
            run(title, work, done, failure -> failed.accept(failure.message(Wording::remedy)));
        }

        /** Drops the work in hand, without a call to its consumers. */
        void drop();
    }

    /** Returns the recording of the active editor. */
    default Optional<Recording> recording() {
        return selection().get().recording();
    }

    /** Returns the latest result for that recording. */
    default Optional<Result> result() {
        return selection().get().result();
    }

    /** Returns the unit in which the user wants to see pressures. */
    Unit pressureUnit();

    /** Calls a listener now, and at each change of recording, result or unit, until its owner is disposed. */
    void watch(Widget owner, Runnable listener);

    /** Makes a task that ends with its owner. */
    Task task(Widget owner);

    /**
     * Starts work that goes on whichever views are closed. A failure is shown in a dialog.
     *
     * @param failure the title of that dialog
     * @since 1.2
     */
    default <T> void start(String title, Work<T> work, Consumer<T> done, String failure) {
        task(shell()).start(title, work, done, cause -> showError(failure, cause));
    }

    /**
     * Returns the selection, which is kept in step with the e4 selection service. A view selects a row by
     * setting it to {@link Selection#withRow}.
     *
     * @since 1.1
     */
    Value<Selection> selection();

    /**
     * Opens a file in its editor, or brings that editor to the front, and then hands the editor on.
     *
     * @since 1.1
     */
    void open(Path file, EditorSite.Placement placement, Consumer<EditorSite> then);

    /**
     * Opens a file in its editor, or brings that editor to the front.
     *
     * @since 1.1
     */
    default void open(Path file) {
        open(file, EditorSite.Placement.TAB, site -> {});
    }

    /**
     * Returns the open editors, in the order of their tabs.
     *
     * @since 1.1
     */
    Value<List<EditorSite>> editors();

    /**
     * Lists a file in the navigator, under a heading, without opening it.
     *
     * @since 1.1
     */
    void keep(Path file, String category);

    /**
     * Brings a view to the front, by its id.
     *
     * @since 1.1
     */
    void showView(String id);

    /**
     * Returns the names and values that a view keeps from one start to the next.
     *
     * @since 1.1
     */
    Map<String, String> state(String viewId);

    /**
     * Lets a control carry out a command while it is in sight. The one nearest to the keyboard's focus is chosen.
     *
     * @since 1.1
     */
    void offer(Control owner, SharedCommand command, BooleanSupplier enabled, Runnable body);

    /**
     * Returns the one object of a type that lasts as long as the window, and makes it if there is none. The e4
     * services, such as {@code ESelectionService}, are found in the same way.
     *
     * @since 1.1
     */
    <T> T service(Class<T> type, Supplier<T> maker);

    /**
     * Returns what goes on in the background and must not be ended unasked.
     *
     * @since 1.1
     */
    Value<Optional<Activity>> activity();

    /**
     * Returns the window.
     *
     * @since 1.1
     */
    Shell shell();

    /**
     * Returns the dialogs for files.
     *
     * @since 1.1
     */
    FileDialogs dialogs();

    /**
     * Says in the status bar what has just been done.
     *
     * @since 1.1
     */
    void inform(String text);

    /**
     * Shows an error in a dialog.
     *
     * @since 1.1
     */
    void showError(String title, String cause);
}
