package org.lungbench.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Shell;

/**
 * The system's dialogs for files. Each returns nothing if the user cancels.
 *
 * @noimplement The platform implements this interface, and may add methods to it.
 * @since 1.1
 */
public interface FileDialogs {
    /** Asks for a file to open. */
    Optional<Path> open(Shell shell, String title);

    /** Asks for a folder. */
    Optional<Path> folder(Shell shell, String title);

    /** Asks for a file to write, with one of some extensions, of which the first is the usual one. */
    Optional<Path> save(Shell shell, String title, String name, List<String> extensions);
}
