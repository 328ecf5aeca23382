package org.lungbench.ui.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
import org.lungbench.core.units.Unit;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.internal.Preferences;
import org.lungbench.ui.widgets.Widgets;

/** Adds the commands, their keys and their menu items to the application model. */
public final class Menus {
    /** Menu items that are made anew each time that their menu opens. */
    private record Changing(Supplier<Stream<MMenuElement>> items) {
        @AboutToShow
        void aboutToShow(List<MMenuElement> menu) {
            items.get().forEach(menu::add);
        }
    }

    private final MApplication application;
    private final EModelService models;
    private final MainWorkbench workbench;

    public Menus(MApplication application, EModelService models, MainWorkbench workbench) {
        this.application = application;
        this.models = models;
        this.workbench = workbench;
    }

    public void fill() {
        new Commands(workbench).all().forEach(command -> insert(command.group(), handled(command)));
        changing("recent", () -> workbench.preferences().recent().get().stream().map(this::recent));
        changing("units", () -> Preferences.UNITS.stream().map(Unit::of).map(this::unit));
    }

    private MMenuElement recent(Path file) {
        return direct(file.toString(), () -> workbench.open(file));
    }

    private MMenuElement unit(Unit unit) {
        MDirectMenuItem item = direct(
                "Pressure in " + unit, () -> workbench.preferences().unit().set(unit));
        item.setType(ItemType.CHECK);
        item.setSelected(unit.equals(workbench.pressureUnit()));
        return item;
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

    private MMenuElement handled(MenuCommand call) {
        MCommand command = models.createModelElement(MCommand.class);
        command.setElementId("org.lungbench.ui." + call.id());
        command.setCommandName(call.name());
        application.getCommands().add(command);
        MHandler handler = models.createModelElement(MHandler.class);
        handler.setCommand(command);
        handler.setObject(call);
        application.getHandlers().add(handler);
        if (!call.keys().isEmpty()) {
            MKeyBinding binding = models.createModelElement(MKeyBinding.class);
            binding.setCommand(command);
            binding.setKeySequence(call.keys());
            application.getBindingTables().get(0).getBindings().add(binding);
        }
        MHandledMenuItem item = models.createModelElement(MHandledMenuItem.class);
        item.setCommand(command);
        item.setLabel(call.label());
        return item;
    }

    private MDirectMenuItem direct(String label, Runnable body) {
        MDirectMenuItem item = models.createModelElement(MDirectMenuItem.class);
        item.setLabel(Widgets.literal(label));
        item.setObject(MenuCommand.of("", label, "", body));
        return item;
    }

    private void changing(String group, Supplier<Stream<MMenuElement>> items) {
        MDynamicMenuContribution contribution = models.createModelElement(MDynamicMenuContribution.class);
        contribution.setElementId("org.lungbench.ui." + group);
        contribution.setObject(new Changing(items));
        insert(group, contribution);
    }
}
