package org.lungbench.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.review.Review;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.Activity;
import org.lungbench.ui.FileDialogs;
import org.lungbench.ui.Selection;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.commands.CommandHandlers;
import org.lungbench.ui.internal.documents.Editors;
import org.lungbench.ui.internal.documents.OpenDocuments;
import org.lungbench.ui.internal.layout.EditorArea;
import org.lungbench.ui.internal.layout.Perspectives;
import org.lungbench.ui.internal.shared.ReviewHolder;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Widgets;

/** The workbench of the one window, with the parts that only the shell's own views and commands use. UI thread only. */
public final class MainWorkbench implements Workbench {
    private final MWindow window;
    private final Launcher.Start start;
    private final Jobs jobs = new Jobs(Display.getDefault());
    private final CommandHandlers handlers = new CommandHandlers();
    private final Value<Selection> selection = new Value<>(Selection.NONE);
    private final Value<Optional<Activity>> activity = new Value<>(Optional.empty());
    private final Value<String> message = new Value<>("");
    private final Perspectives perspectives;
    private final OpenDocuments documents;
    private final Editors editors;
    private boolean showingError;

    MainWorkbench(MWindow window, EModelService models, Launcher.Start start) {
        this.window = window;
        this.start = start;
        perspectives = new Perspectives(window, models);
        documents = new OpenDocuments(this, window.getPersistedState());
        editors = new Editors(this, new EditorArea(window, models));
    }

    /** Returns the folder in which the layout, the preferences and the unsaved changes are kept. */
    public Path folder() {
        return start.folder();
    }

    public Preferences preferences() {
        return start.preferences();
    }

    public Jobs jobs() {
        return jobs;
    }

    public CommandHandlers handlers() {
        return handlers;
    }

    public Perspectives perspectives() {
        return perspectives;
    }

    public OpenDocuments documents() {
        return documents;
    }

    public Editors editorTabs() {
        return editors;
    }

    /** Returns what the status bar says. */
    public Value<String> message() {
        return message;
    }

    /** Opens a file, and adds choices of reading to its review. */
    void openRead(Path file, ImportOptions options) {
        open(file, EditorSite.Placement.TAB, site -> {
            try {
                if (site.document() instanceof ReviewHolder holder && ReviewHolder.showsRecording(site)) {
                    Review review = holder.review(site.file());
                    Review read = review.withReading(review.options(options).toMap());
                    holder.change(site.file(), read, "");
                }
            } catch (LungbenchException e) {
                showError("The options of reading are not used", Wording.of(e));
            }
        });
    }

    @Override
    public Unit pressureUnit() {
        return preferences().unit().get();
    }

    @Override
    public void watch(Widget owner, Runnable listener) {
        Value<List<Optional<?>>> watched = new Value<>(List.of(recording(), result()));
        selection.onChange(owner, () -> watched.set(List.of(recording(), result())));
        watched.onChange(owner, listener);
        preferences().unit().watch(owner, listener);
    }

    @Override
    public Task task(Widget owner) {
        return jobs.task(owner);
    }

    @Override
    public Value<Selection> selection() {
        return selection;
    }

    @Override
    public void open(Path file, EditorSite.Placement placement, Consumer<EditorSite> then) {
        editors.open(file, placement, Map.of(), then);
    }

    @Override
    public Value<List<EditorSite>> editors() {
        return editors.sites();
    }

    @Override
    public void keep(Path file, String category) {
        documents.keep(file.toAbsolutePath().normalize(), category);
    }

    @Override
    public void showView(String id) {
        perspectives.showView(id);
    }

    @Override
    public Map<String, String> state(String viewId) {
        return perspectives.state(viewId);
    }

    @Override
    public void offer(Control owner, SharedCommand command, BooleanSupplier enabled, Runnable body) {
        handlers.add(owner, command, enabled, body);
    }

    @Override
    public <T> T service(Class<T> type, Supplier<T> maker) {
        if (!window.getContext().containsKey(type) && window.getContext().get(type.getName()) == null) {
            window.getContext().set(type, maker.get());
        }
        return window.getContext().get(type);
    }

    @Override
    public Value<Optional<Activity>> activity() {
        return activity;
    }

    @Override
    public Shell shell() {
        return (Shell) window.getWidget();
    }

    @Override
    public FileDialogs dialogs() {
        return start.dialogs();
    }

    @Override
    public void inform(String text) {
        message.set("");
        message.set(text);
    }

    /** Asks a question, and returns the index of the button that the user presses. */
    public int ask(int kind, String title, String text, String... buttons) {
        return MessageDialog.open(kind, shell(), title, Widgets.literal(text), SWT.NONE, buttons);
    }

    /** An error that repeats while the user reads it, as in painting, does not pile up dialogs. */
    @Override
    public void showError(String title, String cause) {
        inform(Wording.sentence(cause));
        if (!showingError && window.getWidget() instanceof Shell shell) {
            showingError = true;
            shell.getDisplay().asyncExec(() -> {
                if (!shell.isDisposed()) {
                    MessageDialog.openError(shell, title, Widgets.literal(Wording.sentence(cause)));
                }
                showingError = false;
            });
        }
    }
}
