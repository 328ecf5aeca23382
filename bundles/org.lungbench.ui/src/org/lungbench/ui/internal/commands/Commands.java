package org.lungbench.ui.internal.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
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
import org.lungbench.ui.internal.shared.Icons;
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

    private static MenuCommand command(
            String group, String label, String keys, String icon, BooleanSupplier enabled, Runnable body) {
        return new MenuCommand(
                group + "." + label.replaceAll("\\W", ""),
                group,
                label,
                keys,
                icon.isEmpty() ? "" : Icons.uri("", icon),
                enabled,
                body);
    }

    private MenuCommand shared(SharedCommand shared, String group, String label, String keys, String icon) {
        Supplier<Optional<Runnable>> body =
                () -> workbench.handlers().find(shared, workbench.editorTabs().activeControl());
        return command(
                group,
                label,
                keys,
                icon,
                () -> body.get().isPresent(),
                () -> body.get().ifPresent(Runnable::run));
    }

    private MenuCommand onDocument(
            String group,
            String label,
            String keys,
            String icon,
            Predicate<Document<?>> enabled,
            Consumer<Document<?>> body) {
        Value<Optional<Document<?>>> current = workbench.documents().current();
        return command(
                group,
                label,
                keys,
                icon,
                () -> current.get().filter(enabled).isPresent(),
                () -> current.get().ifPresent(body));
    }

    private List<MenuCommand> file() {
        Saving saving = workbench.documents().saving();
        Supplier<Stream<Document<?>>> dirty =
                () -> workbench.documents().all().stream().filter(Document::isDirty);
        return List.of(
                command(
                        "open",
                        "&Open…",
                        "M1+O",
                        "open",
                        () -> true,
                        () -> workbench
                                .dialogs()
                                .open(workbench.shell(), "Open a recording or a model")
                                .ifPresent(workbench::open)),
                command("close", "&Close", "M1+W", "", () -> true, workbench.editorTabs()::closeFront),
                // Text that is being typed is a change too, which Save takes up before it looks.
                onDocument(
                        "save",
                        "&Save",
                        "M1+S",
                        "save",
                        document -> document.isDirty()
                                || document.needsName()
                                || Display.getCurrent().getFocusControl() instanceof Text,
                        document -> saving.save(document, true)),
                onDocument(
                        "save",
                        "Save &As…",
                        "",
                        "",
                        document -> !document.extensions().isEmpty(),
                        document -> saving.saveAs(document, true)),
                command(
                        "save",
                        "Save A&ll",
                        "M1+M2+S",
                        "",
                        () -> dirty.get().findAny().isPresent(),
                        () -> dirty.get().toList().forEach(document -> saving.save(document, true))),
                shared(SharedCommand.EXPORT_TABLE, "export", "Export &Table or Report…", "M1+E", "table"),
                shared(SharedCommand.EXPORT_FIGURE, "export", "Export &Figure…", "M1+M2+E", "figure"),
                command(
                        "quit",
                        "&Quit",
                        "M1+Q",
                        "",
                        () -> true,
                        () -> workbench.shell().close()));
    }

    private List<MenuCommand> edit() {
        return List.of(
                onDocument("undo", "&Undo", "M1+Z", "undo", Document::canUndo, Document::undo),
                onDocument("undo", "&Redo", "M1+M2+Z", "redo", Document::canRedo, Document::redo),
                shared(SharedCommand.RUN, "run", "Ru&n", "M1+R", ""),
                command(
                        "run",
                        "&Cancel Running Work",
                        "M1+.",
                        "",
                        () -> !workbench.jobs().running().get().isEmpty(),
                        workbench.jobs()::cancelAll),
                shared(SharedCommand.COPY_COMMAND, "run", "Copy Command &Line", "M1+M2+C", ""),
                command(
                        "preferences",
                        "&Preferences…",
                        "M1+,",
                        "",
                        () -> true,
                        () -> new PreferencesDialog(workbench).open()));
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
        List<String> names = Perspectives.names();
        for (int k = 0; k < names.size(); k++) {
            String name = names.get(k);
            commands.add(new MenuCommand(
                    "perspective." + name,
                    "perspectives",
                    Widgets.literal(name),
                    k < DIGITS ? "M1+" + (k + 1) : "",
                    "",
                    () -> true,
                    () -> workbench.perspectives().show(name)));
        }
        int added = 0;
        for (Contribution<View> view : Contributions.inOrder(View.POINT)) {
            String keys = !view.isBuiltIn() && added++ < DIGITS ? "M1+M3+" + added : "";
            commands.add(new MenuCommand(
                    "view." + view.id(),
                    "views",
                    Widgets.literal(view.name()),
                    keys,
                    "",
                    () -> true,
                    () -> workbench.showView(view.id())));
        }
        Value<Optional<EditorSite>> active = workbench.editorTabs().active();
        commands.add(command(
                "layout",
                "Move the Editor to the &Side",
                "M1+\\",
                "split",
                () -> active.get().isPresent(),
                () -> active.get()
                        .ifPresent(site -> workbench.open(site.file(), EditorSite.Placement.BESIDE, moved -> {}))));
        commands.add(command("layout", "Reset &Layout", "", "", () -> true, workbench.perspectives()::reset));
        return commands;
    }

    private List<MenuCommand> help() {
        return List.of(
                command("tools", "&Plug-ins", "", "", () -> true, () -> workbench.showView("plugins")),
                command("help", "&Manual", "F1", "", () -> true, () -> workbench.showView("lungbench.manual")),
                command(
                        "help",
                        "&About",
                        "",
                        "",
                        () -> true,
                        () -> MessageDialog.openInformation(
                                workbench.shell(),
                                "About " + Release.name(),
                                Widgets.literal(Release.title()
                                        + "\nRespiratory mechanics for research. Not a medical device.\n\nThe log is "
                                        + Log.open() + "."))));
    }
}
