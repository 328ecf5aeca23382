package org.lungbench.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.lungbench.ui.FileDialogs;

/** The system's own dialogs. */
final class NativeDialogs implements FileDialogs {
    /** Each dialog begins in the folder of the last choice. */
    private Path start = Path.of("").toAbsolutePath();

    private Path chosen(String name) {
        start = Objects.requireNonNullElse(Path.of(name).toAbsolutePath().getParent(), start);
        return Path.of(name);
    }

    @Override
    public Optional<Path> open(Shell shell, String title) {
        FileDialog dialog = new FileDialog(shell, SWT.OPEN);
        dialog.setText(title);
        dialog.setFilterPath(start.toString());
        return Optional.ofNullable(dialog.open()).map(this::chosen);
    }

    @Override
    public Optional<Path> folder(Shell shell, String title) {
        DirectoryDialog dialog = new DirectoryDialog(shell);
        dialog.setText(title);
        dialog.setFilterPath(start.toString());
        return Optional.ofNullable(dialog.open()).map(this::chosen);
    }

    @Override
    public Optional<Path> save(Shell shell, String title, String name, List<String> extensions) {
        FileDialog dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText(title);
        dialog.setFilterPath(start.toString());
        dialog.setOverwrite(true);
        dialog.setFileName(name + "." + extensions.get(0));
        dialog.setFilterExtensions(
                extensions.stream().map(extension -> "*." + extension).toArray(String[]::new));
        return Optional.ofNullable(dialog.open())
                .map(this::chosen)
                .flatMap(file -> String.valueOf(file.getFileName()).contains(".")
                        ? Optional.of(file)
                        : complete(shell, Path.of(file + "." + extensions.get(Math.max(0, dialog.getFilterIndex())))));
    }

    /** The dialog has asked about the name as it was typed, and not about this one. */
    private static Optional<Path> complete(Shell shell, Path file) {
        return Optional.of(file)
                .filter(each -> !Files.exists(each)
                        || MessageDialog.openConfirm(shell, "Replace the file?", each + " exists already."));
    }
}
