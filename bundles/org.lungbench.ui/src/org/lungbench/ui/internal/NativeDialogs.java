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
        Optional<Path> file = Optional.ofNullable(dialog.open()).map(this::chosen);
        if (file.isEmpty() || String.valueOf(file.get().getFileName()).contains(".")) {
            return file;
        }
        // The dialog has asked about the name as it was typed, and not about the completed one.
        return Optional.of(Path.of(file.get() + "." + extensions.get(Math.max(0, dialog.getFilterIndex()))))
                .filter(each -> !Files.exists(each)
                        || MessageDialog.openConfirm(shell, "Replace the file?", each + " exists already."));
    }
}
