package org.lungbench.ui.internal;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.di.AboutToShow;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.commands.MCommand;
import org.eclipse.e4.ui.model.application.commands.MHandler;
import org.eclipse.e4.ui.model.application.commands.MKeyBinding;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.menu.ItemType;
import org.eclipse.e4.ui.model.application.ui.menu.MDirectMenuItem;
import org.eclipse.e4.ui.model.application.ui.menu.MDynamicMenuContribution;
import org.eclipse.e4.ui.model.application.ui.menu.MHandledMenuItem;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuElement;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuSeparator;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.View;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.desk.Preferences;
import org.lungbench.ui.internal.widgets.Widgets;

/** Adds the commands, their keys and their menu items to the application model. */
final class Menus {
    /** A handler. */
    private record Call(BooleanSupplier enabled, Runnable body) {
        @CanExecute
        boolean canExecute() {
            return enabled.getAsBoolean();
        }

        @Execute
        void execute() {
            body.run();
        }
    }

    /** Menu items that are made anew each time that their menu opens. */
    private record Changing(Supplier<List<MMenuElement>> items) {
        @AboutToShow
        void aboutToShow(List<MMenuElement> menu) {
            menu.addAll(items.get());
        }
    }

    private final MApplication application;
    private final EModelService models;
    private final Desk desk;

    Menus(MApplication application, EModelService models, Desk desk) {
        this.application = application;
        this.models = models;
        this.desk = desk;
    }

    void fill() {
        for (Action action : Action.values()) {
            insert(
                    action.group(),
                    handled(
                            action.name(),
                            action.label(),
                            action.keys(),
                            new Call(
                                    () -> desk.actions().isEnabled(action),
                                    () -> desk.actions().run(action))));
        }
        List<Contribution<View>> views = Parts.views();
        for (int i = 0; i < views.size(); i++) {
            Contribution<View> view = views.get(i);
            insert(
                    "views",
                    handled(
                            "view." + view.id(),
                            Widgets.literal(view.name()),
                            i < 10 ? "M1+" + (i + 1) % 10 : "",
                            new Call(() -> true, () -> desk.show(view.id()))));
        }
        Preferences preferences = desk.preferences();
        changing(
                "recent",
                () -> preferences.recent().get().stream()
                        .<MMenuElement>map(file -> direct(file.toString(), () -> desk.open(file, ImportOptions.NONE)))
                        .toList());
        changing(
                "units",
                () -> Preferences.UNITS.stream()
                        .map(Unit::of)
                        .<MMenuElement>map(unit -> {
                            MDirectMenuItem item = direct(
                                    "Pressure in " + unit,
                                    () -> preferences.unit().set(unit));
                            item.setType(ItemType.CHECK);
                            item.setSelected(unit.equals(desk.pressureUnit()));
                            return item;
                        })
                        .toList());
    }

    /** Puts an item last in the group that a separator begins. */
    private void insert(String group, MMenuElement item) {
        MMenuElement separator = models.findElements(
                        application.getChildren().get(0).getMainMenu(),
                        "group." + group,
                        MMenuSeparator.class,
                        null,
                        EModelService.ANYWHERE | EModelService.IN_MAIN_MENU)
                .get(0);
        List<MUIElement> items = separator.getParent().getChildren();
        int index = items.indexOf(separator) + 1;
        while (index < items.size() && !(items.get(index) instanceof MMenuSeparator)) {
            index++;
        }
        items.add(index, item);
    }

    private MMenuElement handled(String id, String label, String keys, Call call) {
        MCommand command = models.createModelElement(MCommand.class);
        command.setElementId("org.lungbench.ui." + id);
        command.setCommandName(label.replace("&", ""));
        application.getCommands().add(command);
        MHandler handler = models.createModelElement(MHandler.class);
        handler.setCommand(command);
        handler.setObject(call);
        application.getHandlers().add(handler);
        if (!keys.isEmpty()) {
            MKeyBinding binding = models.createModelElement(MKeyBinding.class);
            binding.setCommand(command);
            binding.setKeySequence(keys);
            application.getBindingTables().get(0).getBindings().add(binding);
        }
        MHandledMenuItem item = models.createModelElement(MHandledMenuItem.class);
        item.setCommand(command);
        item.setLabel(label);
        return item;
    }

    private MDirectMenuItem direct(String label, Runnable body) {
        MDirectMenuItem item = models.createModelElement(MDirectMenuItem.class);
        item.setLabel(Widgets.literal(label));
        item.setObject(new Call(() -> true, body));
        return item;
    }

    private void changing(String group, Supplier<List<MMenuElement>> items) {
        MDynamicMenuContribution contribution = models.createModelElement(MDynamicMenuContribution.class);
        contribution.setElementId("org.lungbench.ui." + group);
        contribution.setObject(new Changing(items));
        insert(group, contribution);
    }
}
