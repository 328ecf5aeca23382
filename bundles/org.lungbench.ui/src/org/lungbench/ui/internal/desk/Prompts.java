package org.lungbench.ui.internal.desk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;

/** The questions that the system's own dialogs ask, which no test can answer through widgets. */
public interface Prompts {
    /** Asks for a file to open. */
    Optional<Path> open(Shell shell, String title);

    /** Asks for a folder. */
    Optional<Path> folder(Shell shell, String title);

    /** Asks for a file to write, with one of some extensions. */
    Optional<Path> save(Shell shell, String title, String name, List<String> extensions);

    /** The system's dialogs. */
    final class Native implements Prompts {
        @Override
        public Optional<Path> open(Shell shell, String title) {
            FileDialog dialog = new FileDialog(shell, SWT.OPEN);
            dialog.setText(title);
            return Optional.ofNullable(dialog.open()).map(Path::of);
        }

        @Override
        public Optional<Path> folder(Shell shell, String title) {
            DirectoryDialog dialog = new DirectoryDialog(shell);
            dialog.setText(title);
            return Optional.ofNullable(dialog.open()).map(Path::of);
        }

        @Override
        public Optional<Path> save(Shell shell, String title, String name, List<String> extensions) {
            FileDialog dialog = new FileDialog(shell, SWT.SAVE);
            dialog.setText(title);
            dialog.setOverwrite(true);
            dialog.setFileName(name + "." + extensions.get(0));
            dialog.setFilterExtensions(
                    extensions.stream().map(extension -> "*." + extension).toArray(String[]::new));
            return Optional.ofNullable(dialog.open())
                    .map(Path::of)
                    .flatMap(file -> String.valueOf(file.getFileName()).contains(".")
                            ? Optional.of(file)
                            : complete(
                                    shell, Path.of(file + "." + extensions.get(Math.max(0, dialog.getFilterIndex())))));
        }

        /** The dialog has asked about the name as it was typed, and not about this one. */
        private static Optional<Path> complete(Shell shell, Path file) {
            return Optional.of(file)
                    .filter(each -> !Files.exists(each)
                            || MessageDialog.openConfirm(shell, "Replace the file?", each + " exists already."));
        }
    }
}
