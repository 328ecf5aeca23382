package org.lungbench.ui.documents;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.ui.Selection;
import org.lungbench.ui.Workbench;

/**
 * An open editor. It exists from the opening of its tab, which may be before its widgets are made.
 *
 * @noimplement The platform implements this interface, and may add methods to it.
 * @since 1.1
 */
public interface EditorSite {
    /** Where an editor is opened. */
    enum Placement {
        /** Among the tabs of the active editor. */
        TAB,
        /** Beside the active editor, so that both are in sight. */
        BESIDE,
        /** In place of the active editor, which is closed unless that would drop unsaved changes. */
        INSTEAD
    }

    /** Returns the workbench. */
    Workbench workbench();

    /** Returns the file that it shows, as an absolute path. */
    Path file();

    /** Returns the document that holds its edits. */
    Document<?> document();

    /** Returns the title of its tab. */
    default String title() {
        return document().title(file());
    }

    /** Returns the names and values that it keeps from one start to the next, such as its zoom. */
    Map<String, String> state();

    /** Returns a widget that is disposed when the editor is closed, to own tasks and listeners. */
    Widget owner();

    /** Returns the one object of a type that lasts as long as the editor, and makes it if there is none. */
    <T> T service(Class<T> type, Supplier<T> maker);

    /** Sets the editor's selection, which is that of the workbench while the editor is active. */
    void publish(Selection selection);

    /** Closes it, after asking about unsaved changes. Returns false if the user cancels. */
    boolean close();
}
