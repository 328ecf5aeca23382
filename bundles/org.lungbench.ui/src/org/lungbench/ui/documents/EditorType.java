package org.lungbench.ui.documents;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;

/**
 * Opens a kind of file. Contributed to {@code org.lungbench.ui.editors}.
 *
 * @since 1.1
 */
public interface EditorType {
    /** The extension point. */
    ExtensionPoint<EditorType> POINT = new ExtensionPoint<>("org.lungbench.ui.editors", "editor", EditorType.class);

    /** Tells from its name whether a file or folder is of this kind. The types are asked in their order. */
    boolean handles(Path file);

    /** Reads the document of a file that it handles, away from the UI thread. */
    Document<?> read(Path file) throws LungbenchException;

    /**
     * Looks for a document of this type that holds the edits of a file of another kind, as a study does for its
     * recordings. It is called away from the UI thread.
     */
    default Optional<Document<?>> holderOf(Path file) throws LungbenchException {
        return Optional.empty();
    }

    /**
     * Makes the editor's widgets, on the UI thread, when its tab is first shown.
     *
     * @param parent an empty composite with a fill layout, which may be changed
     */
    void create(Composite parent, EditorSite site);
}
