package org.lungbench.ui.internal.desk;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.control.Study;
import org.lungbench.ui.Workbench;

/** The workbench as the built-in views see it. UI thread only. */
public final class Desk implements Workbench {
    private final Path folder;
    private final Prompts prompts;
    private final Preferences preferences;
    private final Jobs jobs;
    private final Actions actions = new Actions();
    private final Value<Optional<Opened>> opened = new Value<>(Optional.empty());
    private final Value<Optional<Result>> result = new Value<>(Optional.empty());
    private final Value<String> method = new Value<>("rint");
    private final History<Draft> model = new History<>(Draft.of("dubois"));
    private final Value<Boolean> measuring = new Value<>(false);
    private final Value<Optional<Study>> study = new Value<>(Optional.empty());
    private Consumer<String> showing = id -> {};
    private BiConsumer<Path, ImportOptions> opening = (file, options) -> {};

    /** Takes the folder in which the layout and the preferences are kept. */
    public Desk(Display display, Path folder, Prompts prompts) {
        this.folder = folder;
        this.prompts = prompts;
        preferences = new Preferences(folder);
        jobs = new Jobs(display);
    }

    /** Takes the ways to bring a view to the front and to open a file, once there is a window. */
    public void connect(Consumer<String> show, BiConsumer<Path, ImportOptions> open) {
        showing = show;
        opening = open;
    }

    public void show(String viewId) {
        showing.accept(viewId);
    }

    /** Opens a recording or a model, and shows it or what is wrong with it. */
    public void open(Path file, ImportOptions options) {
        opening.accept(file, options);
    }

    public void setOpened(Optional<Opened> next) {
        result.set(Optional.empty());
        opened.set(next);
        next.ifPresent(each -> preferences.used(each.path()));
    }

    public void setModel(Draft read) {
        model.change(read);
        preferences.used(Path.of(read.source()));
    }

    public Path folder() {
        return folder;
    }

    public Prompts prompts() {
        return prompts;
    }

    public Preferences preferences() {
        return preferences;
    }

    public Jobs jobs() {
        return jobs;
    }

    public Actions actions() {
        return actions;
    }

    public Value<Optional<Opened>> opened() {
        return opened;
    }

    public Value<Optional<Result>> analysed() {
        return result;
    }

    /** Returns the id of the method that the Analysis view applies. */
    public Value<String> method() {
        return method;
    }

    public History<Draft> model() {
        return model;
    }

    public Presentation presentation() {
        return new Presentation(pressureUnit());
    }

    @Override
    public Optional<Recording> recording() {
        return opened.get().map(Opened::recording);
    }

    @Override
    public Optional<Result> result() {
        return result.get();
    }

    @Override
    public Unit pressureUnit() {
        return preferences.unit().get();
    }

    @Override
    public void watch(Widget owner, Runnable listener) {
        opened.onChange(owner, listener);
        result.onChange(owner, listener);
        preferences.unit().watch(owner, listener);
    }

    @Override
    public Task task(Widget owner) {
        return jobs.task(owner);
    }

    /** Tells whether a station is recording. */
    public Value<Boolean> measuring() {
        return measuring;
    }

    public Value<Optional<Study>> study() {
        return study;
    }

    public void setStudy(Study next) {
        study.set(Optional.of(next));
        preferences.used(next.folder());
    }
}
