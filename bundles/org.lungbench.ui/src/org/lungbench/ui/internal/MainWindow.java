package org.lungbench.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.Platform;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.IWindowCloseHandler;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Shell;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Role;
import org.lungbench.study.internal.control.Study;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.Actions;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.desk.Draft;
import org.lungbench.ui.internal.desk.Jobs;
import org.lungbench.ui.internal.desk.Opened;
import org.lungbench.ui.internal.recording.ImportDialog;
import org.lungbench.ui.internal.widgets.Widgets;
import org.osgi.framework.FrameworkUtil;

/** What the window does as a whole: its title, opening files, and closing. */
final class MainWindow {
    private static final String NAME = "Lungbench";

    private final Shell shell;
    private final Desk desk;
    private final Workbench.Task opening;
    private boolean complaining;

    MainWindow(MWindow window, Parts parts, LayoutFile layout, Desk desk) {
        this.desk = desk;
        shell = (Shell) window.getWidget();
        opening = desk.task(shell);
        shell.setMinimumSize(900, 600);
        desk.connect(parts::show, this::open);
        desk.opened()
                .watch(
                        shell,
                        () -> window.setLabel(desk.opened()
                                .get()
                                .map(each -> each.name() + " - " + NAME)
                                .orElse(NAME)));
        desk.model()
                .value()
                .onChange(
                        shell,
                        () -> window.setLabel(desk.opened()
                                        .get()
                                        .map(Opened::name)
                                        .orElse(desk.model().get().title()) + " - " + NAME));
        desk.study()
                .onChange(
                        shell,
                        () -> desk.study()
                                .get()
                                .ifPresent(study ->
                                        window.setLabel(study.folder()
                                                        .toAbsolutePath()
                                                        .normalize()
                                                        .getFileName() + " - " + NAME)));
        window.getContext().set(IWindowCloseHandler.class, closing -> mayClose() && remember(layout, window));

        Actions actions = desk.actions();
        actions.offer(
                shell,
                Action.OPEN,
                () -> desk.prompts()
                        .open(shell, "Open a recording or a model")
                        .ifPresent(file -> open(file, ImportOptions.NONE)));
        actions.offer(
                shell,
                Action.IMPORT,
                () -> desk.opened().get().isPresent(),
                () -> desk.opened().get().ifPresent(each -> settle(each.path(), each.options(), "")));
        actions.offer(shell, Action.CLOSE, () -> desk.opened().get().isPresent(), () -> {
            desk.setOpened(Optional.empty());
            desk.show("welcome");
        });
        actions.offer(shell, Action.CANCEL, () -> !desk.jobs().running().get().isEmpty(), desk.jobs()::cancelAll);
        actions.offer(shell, Action.RESET_LAYOUT, parts::reset);
        actions.offer(shell, Action.QUIT, shell::close);
        actions.offer(shell, Action.ABOUT, this::about);

        DropTarget target = new DropTarget(shell, DND.DROP_COPY | DND.DROP_DEFAULT);
        target.setTransfer(FileTransfer.getInstance());
        target.addListener(DND.DragEnter, event -> event.detail = DND.DROP_COPY);
        target.addListener(DND.Drop, event -> {
            if (event.data instanceof String[] files && files.length > 0) {
                open(Path.of(files[0]), ImportOptions.NONE);
            }
        });
        shell.getDisplay().setRuntimeExceptionHandler(exception -> {
            Platform.getLog(MainWindow.class).error("Uncaught in the workbench", exception);
            complain("Something went wrong", "an internal error of the workbench or a plug-in: " + exception);
        });
    }

    void greet() {
        desk.show("welcome");
    }

    private void open(Path file, ImportOptions options) {
        String title = "Opening " + file.getFileName();
        if (Files.isDirectory(file) || Study.isStudy(file)) {
            opening.start(
                    title,
                    progress -> Study.open(file),
                    study -> {
                        desk.setStudy(study);
                        desk.show("study");
                    },
                    cause -> complain("The study cannot be opened", cause));
            return;
        }
        if (Draft.isModelFile(file)) {
            opening.start(
                    title,
                    progress -> Draft.read(file),
                    draft -> {
                        desk.setModel(draft);
                        desk.show("model");
                    },
                    cause -> complain("The model cannot be opened", cause));
            return;
        }
        opening.start(
                title,
                progress -> new Opened(file, options, RecordingFile.open(file, options, progress)),
                opened -> {
                    desk.setOpened(Optional.of(opened));
                    desk.show("recording");
                    if (opened.recording().find(Role.FLOW).isEmpty()
                            && options.toMap().isEmpty()) {
                        settle(file, options, "");
                    }
                },
                cause -> {
                    if (!cause.equals(Jobs.CANCELLED)) {
                        settle(file, options, cause);
                    }
                });
    }

    /** Lets the user settle how a file is read, if it holds a table at all. */
    private void settle(Path file, ImportOptions options, String cause) {
        opening.start(
                "Reading " + file.getFileName(),
                progress -> RecordingFile.table(file, progress),
                table -> new ImportDialog(shell, desk, file, table, options).open(),
                other -> complain("The file cannot be opened", cause.isEmpty() ? other : cause));
    }

    /** Shows an error. One that repeats while the user reads it, as in painting, does not pile up dialogs. */
    private void complain(String title, String cause) {
        if (!complaining && !shell.isDisposed()) {
            complaining = true;
            shell.getDisplay().asyncExec(() -> {
                MessageDialog.openError(shell, title, Widgets.literal(Widgets.sentence(cause)));
                complaining = false;
            });
        }
    }

    private boolean mayClose() {
        if (desk.measuring().get()
                && MessageDialog.open(
                                MessageDialog.QUESTION,
                                shell,
                                "Stop measuring?",
                                "The station is recording.",
                                SWT.NONE,
                                "Keep Recording",
                                "Stop and Quit")
                        != 1) {
            return false;
        }
        return !desk.model().get().isUnsaved()
                || MessageDialog.open(
                                MessageDialog.QUESTION,
                                shell,
                                "Quit without saving?",
                                "The model has been edited and not saved.",
                                SWT.NONE,
                                "Keep Working",
                                "Discard and Quit")
                        == 1;
    }

    private boolean remember(LayoutFile layout, MWindow window) {
        try {
            layout.save(window);
        } catch (LungbenchException e) {
            Platform.getLog(MainWindow.class).warn(e.getMessage());
        }
        return true;
    }

    private void about() {
        MessageDialog.openInformation(
                shell,
                "About Lungbench",
                NAME + " " + FrameworkUtil.getBundle(MainWindow.class).getVersion()
                        + "\nRespiratory mechanics for research. Not a medical device.\n\n"
                        + "In a plot, the wheel or + and - zoom, dragging or the arrow keys pan,"
                        + " and a double click or Home shows"
                        + " everything.\n\nIn a table of results, Space excludes or restores the selected row.\n\n"
                        + "The menus show the other keys.");
    }
}
