package org.lungbench.ui.internal.commands;

import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.lungbench.ui.Value;
import org.lungbench.ui.internal.Jobs;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.internal.layout.ViewPlace;
import org.lungbench.ui.widgets.Widgets;

/** The toolbar: each command that has an icon, and on the right the perspectives. */
public final class Toolbar {
    /** The groups of commands, in the order of their buttons. */
    private static final List<String> GROUPS =
            List.of("new", "open", "save", "undo", "review", "navigate", "export", "layout", "tools");

    /** The buttons follow what can be done at this pace, which no event tells in full. */
    private static final int REFRESH_MILLIS = 150;

    @Inject
    Toolbar(Composite parent, MainWorkbench workbench) {
        Composite row = Widgets.row(parent);
        GridLayoutFactory.fillDefaults().numColumns(2).margins(4, 1).applyTo(row);
        ToolBar bar = Widgets.wide(new ToolBar(row, SWT.FLAT));
        Map<ToolItem, MenuCommand> buttons = new HashMap<>();
        List<MenuCommand> commands = new Commands(workbench)
                .all().stream().filter(command -> !command.icon().isEmpty()).toList();
        for (String group : GROUPS) {
            List<MenuCommand> own = commands.stream()
                    .filter(command -> command.group().equals(group))
                    .toList();
            if (!own.isEmpty() && bar.getItemCount() > 0) {
                new ToolItem(bar, SWT.SEPARATOR);
            }
            own.forEach(command -> buttons.put(
                    Widgets.tool(bar, SWT.PUSH, command.icon(), command.name(), command::execute), command));
        }
        ToolBar perspectives = new ToolBar(row, SWT.FLAT | SWT.RIGHT);
        Value<String> current = workbench.perspectives().current();
        for (String name : ViewPlace.perspectives()) {
            ToolItem item = new ToolItem(perspectives, SWT.CHECK);
            item.setText("  " + Widgets.literal(name) + "  ");
            item.setToolTipText("Go to the perspective " + Widgets.literal(name));
            item.addListener(SWT.Selection, event -> {
                workbench.perspectives().show(name);
                item.setSelection(true);
            });
            current.watch(item, () -> item.setSelection(name.equals(current.get())));
        }
        Jobs.every(
                bar,
                REFRESH_MILLIS,
                () -> buttons.forEach((item, command) -> {
                    if (item.getEnabled() != command.canExecute()) {
                        item.setEnabled(!item.getEnabled());
                    }
                }));
    }
}
