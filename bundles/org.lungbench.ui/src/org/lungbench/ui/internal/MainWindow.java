package org.lungbench.ui.internal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.e4.ui.workbench.modeling.ESelectionService;
import org.eclipse.e4.ui.workbench.modeling.IWindowCloseHandler;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Release;
import org.lungbench.ui.Value;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.layout.LayoutFile;
import org.lungbench.ui.internal.shared.Icons;
import org.lungbench.ui.internal.shared.Inputs;
import org.lungbench.ui.widgets.Typing;

/** What the window does as a whole: its title, the selection service, dropped files, faults and closing. */
final class MainWindow {
    /** The layout is stored this often, so that a crash loses little of it. */
    private static final int STORING_MILLIS = 3000;

    private static final Point LEAST_SIZE = new Point(900, 600);

    private final MWindow window;
    private final LayoutFile layout;
    private final MainWorkbench workbench;
    private final Shell shell;

    MainWindow(MWindow window, LayoutFile layout, MainWorkbench workbench) {
        this.window = window;
        this.layout = layout;
        this.workbench = workbench;
        shell = workbench.shell();
    }

    void start(IEventBroker events) {
        shell.setMinimumSize(LEAST_SIZE);
        shell.setImage(Icons.get("lungs"));
        shell.getDisplay().setRuntimeExceptionHandler(this::report);
        shell.getDisplay().setErrorHandler(this::report);
        window.getContext().set(IWindowCloseHandler.class, closing -> mayClose());
        shell.addListener(SWT.Activate, event -> workbench.documents().reloadChanged());
        shell.addListener(SWT.Dispose, event -> workbench.jobs().cancelAll());
        shell.getDisplay().addFilter(SWT.MouseWheel, MainWindow::scrollInsteadOfChanging);
        acceptDrops();
        shareSelection(events);
        workbench.documents().start();
        workbench.editorTabs().start(events);
        Value<Optional<EditorSite>> active = workbench.editorTabs().active();
        Runnable showTitle = () ->
                window.setLabel(active.get().map(site -> site.title() + " - ").orElse("") + Release.name());
        active.watch(shell, showTitle);
        workbench.documents().current().onChange(shell, showTitle);
        store();
        Jobs.every(shell, STORING_MILLIS, this::store);
    }

    private void report(Throwable fault) {
        workbench.showError("Something went wrong", Faults.internal(fault));
    }

    /** The wheel scrolls a form, and must not change whatever passes under the pointer meanwhile. */
    private static void scrollInsteadOfChanging(Event event) {
        if (event.widget instanceof Combo || event.widget instanceof Scale || event.widget instanceof Spinner) {
            event.doit = false;
            Inputs.ancestry((Control) event.widget).stream()
                    .filter(ScrolledComposite.class::isInstance)
                    .map(ScrolledComposite.class::cast)
                    .findFirst()
                    .ifPresent(form -> form.setOrigin(
                            0,
                            form.getOrigin().y
                                    - event.count * form.getVerticalBar().getIncrement()));
        }
    }

    private void acceptDrops() {
        DropTarget target = new DropTarget(shell, DND.DROP_COPY | DND.DROP_DEFAULT);
        target.setTransfer(FileTransfer.getInstance());
        target.addListener(DND.DragEnter, event -> event.detail = DND.DROP_COPY);
        target.addListener(DND.Drop, event -> {
            if (event.data instanceof String[] files) {
                Stream.of(files).forEach(file -> workbench.open(Path.of(file)));
            }
        });
    }

    /** The e4 service carries the selection of the active part, so whichever part is active is given the editor's. */
    private void shareSelection(IEventBroker events) {
        Runnable share = () -> {
            MPart active = window.getContext() == null
                    ? null
                    : window.getContext().get(EPartService.class).getActivePart();
            if (active != null && active.getContext() != null) {
                active.getContext()
                        .get(ESelectionService.class)
                        .setSelection(workbench.selection().get());
            }
        };
        workbench.selection().onChange(shell, share);
        Runnable later = Typing.coalesced(shell, 0, share);
        events.subscribe(UIEvents.UILifeCycle.ACTIVATE, event -> later.run());
    }

    private void store() {
        try {
            layout.save(window);
        } catch (LungbenchException e) {
            Log.passedOver(MainWindow.class, "The layout was not stored", e);
        }
    }

    private boolean mayClose() {
        Typing.commit(shell.getDisplay());
        Optional<String> text = workbench.activity().get().map(each -> each.sign() + "\n\nQuitting ends this.");
        if (text.isPresent()
                && workbench.ask(MessageDialog.QUESTION, "Stop and quit?", text.get(), "Go On", "Stop and Quit") != 1) {
            return false;
        }
        if (!workbench.documents().saving().confirmDrop(workbench.documents().all())) {
            return false;
        }
        workbench.activity().get().ifPresent(each -> each.end().run());
        store();
        workbench.documents().stop();
        return true;
    }
}
