package org.lungbench.ui.internal.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Release;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.ui.Action;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.Value;
import org.lungbench.ui.View;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.Contributions;
import org.lungbench.ui.internal.Faults;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.internal.PreferencesDialog;
import org.lungbench.ui.internal.documents.Saving;
import org.lungbench.ui.internal.layout.Perspectives;
import org.lungbench.ui.internal.layout.ViewPlace;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Widgets;

/** Lists every command: the shell's own, and those that plug-ins contribute. */
record Commands(MainWorkbench workbench) {
    /** The groups of the menus in which a contributed action may stand. */
    private static final List<String> GROUPS = List.of("new", "open", "export", "review", "navigate", "tools");

    /** Ctrl and a digit goes to a perspective, and with Alt to a view that a lab has added. */
    private static final int DIGITS = 9;

    List<MenuCommand> all() {
        return Stream.of(file(), edit(), contributed(), window(), help())
                .flatMap(List::stream)
                .toList();
    }

    private MenuCommand shared(SharedCommand shared, String group, String label, String keys) {
        Supplier<Optional<Runnable>> body =
                () -> workbench.handlers().find(shared, workbench.editorTabs().activeControl());
        return MenuCommand.of(group, label, keys, () -> body.get().ifPresent(Runnable::run))
                .when(() -> body.get().isPresent());
    }

    private MenuCommand onDocument(
            String group, String label, String keys, Predicate<Document<?>> enabled, Consumer<Document<?>> body) {
        Value<Optional<Document<?>>> current = workbench.documents().current();
        return MenuCommand.of(group, label, keys, () -> current.get().ifPresent(body))
                .when(() -> current.get().filter(enabled).isPresent());
    }

    private List<MenuCommand> file() {
        Saving saving = workbench.documents().saving();
        Consumer<Document<?>> save = document -> saving.save(document, true);
        Consumer<Document<?>> saveAs = document -> saving.saveAs(document, true);
        return List.of(
                MenuCommand.of("open", "&Open…", "M1+O", this::open).withIcon("open"),
                MenuCommand.of("close", "&Close", "M1+W", workbench.editorTabs()::closeFront),
                onDocument("save", "&Save", "M1+S", Commands::maySave, save).withIcon("save"),
                onDocument("save", "Save &As…", "", each -> !each.extensions().isEmpty(), saveAs),
                MenuCommand.of("save", "Save A&ll", "M1+M2+S", () -> unsaved().forEach(save))
                        .when(() -> !unsaved().isEmpty()),
                shared(SharedCommand.EXPORT_TABLE, "export", "Export &Table or Report…", "M1+E")
                        .withIcon("table"),
                shared(SharedCommand.EXPORT_FIGURE, "export", "Export &Figure…", "M1+M2+E")
                        .withIcon("figure"),
                MenuCommand.of("quit", "&Quit", "M1+Q", () -> workbench.shell().close()));
    }

    private void open() {
        workbench
                .dialogs()
                .open(workbench.shell(), "Open a recording or a model")
                .ifPresent(workbench::open);
    }

    /** Text that is being typed is a change too, which Save takes up before it looks. */
    private static boolean maySave(Document<?> document) {
        return document.isDirty()
                || document.needsName()
                || Display.getCurrent().getFocusControl() instanceof Text;
    }

    private List<Document<?>> unsaved() {
        return workbench.documents().all().stream().filter(Document::isDirty).toList();
    }

    private List<MenuCommand> edit() {
        return List.of(
                onDocument("undo", "&Undo", "M1+Z", Document::canUndo, Document::undo)
                        .withIcon("undo"),
                onDocument("undo", "&Redo", "M1+M2+Z", Document::canRedo, Document::redo)
                        .withIcon("redo"),
                shared(SharedCommand.RUN, "run", "Ru&n", "M1+R"),
                MenuCommand.of("run", "&Cancel Running Work", "M1+.", workbench.jobs()::cancelAll)
                        .when(() -> !workbench.jobs().running().get().isEmpty()),
                shared(SharedCommand.COPY_COMMAND, "run", "Copy Command &Line", "M1+M2+C"),
                MenuCommand.of("preferences", "&Preferences…", "M1+,", () -> new PreferencesDialog(workbench).open()));
    }

    private List<MenuCommand> contributed() {
        return Contributions.inOrder(Action.POINT).stream()
                .map(action -> new MenuCommand(
                        "action." + action.id(),
                        GROUPS.contains(action.attribute("menu")) ? action.attribute("menu") : "tools",
                        Widgets.literal(action.name()),
                        action.attribute("keys"),
                        Contributions.icon(action),
                        () -> isEnabled(action),
                        () -> run(action)))
                .toList();
    }

    private boolean isEnabled(Contribution<Action> action) {
        try {
            return action.<Boolean>ask(each -> each.isEnabled(workbench));
        } catch (LungbenchException e) {
            Log.passedOver(Commands.class, "An action was disabled", e);
            return false;
        }
    }

    private void run(Contribution<Action> action) {
        try {
            action.ask(each -> {
                each.run(workbench);
                return true;
            });
        } catch (LungbenchException e) {
            workbench.showError(
                    action.name().replace("…", "") + " failed",
                    Faults.finding(e).message(Wording::remedy));
        }
    }

    private List<MenuCommand> window() {
        List<MenuCommand> commands = new ArrayList<>();
        Perspectives perspectives = workbench.perspectives();
        for (String name : ViewPlace.perspectives()) {
            String keys = commands.size() < DIGITS ? "M1+" + (commands.size() + 1) : "";
            commands.add(goTo("perspective", name, name, keys, perspectives::show));
        }
        int added = 0;
        for (Contribution<View> view : Contributions.inOrder(View.POINT)) {
            String keys = !view.isBuiltIn() && added++ < DIGITS ? "M1+M3+" + added : "";
            commands.add(goTo("view", view.id(), view.name(), keys, perspectives::showView));
        }
        Value<Optional<EditorSite>> active = workbench.editorTabs().active();
        Runnable split = () ->
                active.get().ifPresent(site -> workbench.open(site.file(), EditorSite.Placement.BESIDE, moved -> {}));
        commands.add(MenuCommand.of("layout", "Move the Editor to the &Side", "M1+\\", split)
                .when(() -> active.get().isPresent())
                .withIcon("split"));
        commands.add(MenuCommand.of("layout", "Reset &Layout", "", perspectives::reset));
        return commands;
    }

    private static MenuCommand goTo(String kind, String id, String name, String keys, Consumer<String> show) {
        return new MenuCommand(
                kind + "." + id, kind + "s", Widgets.literal(name), keys, "", () -> true, () -> show.accept(id));
    }

    private List<MenuCommand> help() {
        return List.of(
                MenuCommand.of("tools", "&Plug-ins", "", () -> workbench.showView("plugins")),
                MenuCommand.of("help", "&Manual", "F1", () -> workbench.showView("lungbench.manual")),
                MenuCommand.of("help", "&About", "", this::about));
    }

    private void about() {
        String text = Release.title() + "\nRespiratory mechanics for research. Not a medical device.\n\nThe log is "
                + Log.open() + ".";
        MessageDialog.openInformation(workbench.shell(), "About " + Release.name(), Widgets.literal(text));
    }
}
