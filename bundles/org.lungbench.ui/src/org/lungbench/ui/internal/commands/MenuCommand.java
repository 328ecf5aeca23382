package org.lungbench.ui.internal.commands;

import java.util.function.BooleanSupplier;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.swt.widgets.Display;
import org.lungbench.ui.internal.shared.Icons;
import org.lungbench.ui.widgets.Typing;

/**
 * A command of the menus.
 *
 * @param group names the separator in the application model that its item follows
 * @param label with {@code &} before its mnemonic
 * @param keys as e4 writes them, or an empty text
 * @param icon its address, or an empty text; a command with one is also in the toolbar
 */
record MenuCommand(
        String id, String group, String label, String keys, String icon, BooleanSupplier enabled, Runnable body) {
    /** Makes one that has no icon, and can always be chosen. */
    static MenuCommand of(String group, String label, String keys, Runnable body) {
        return new MenuCommand(group + "." + label.replaceAll("\\W", ""), group, label, keys, "", () -> true, body);
    }

    MenuCommand when(BooleanSupplier condition) {
        return new MenuCommand(id, group, label, keys, icon, condition, body);
    }

    MenuCommand withIcon(String name) {
        return new MenuCommand(id, group, label, keys, Icons.uri("", name), enabled, body);
    }

    @CanExecute
    boolean canExecute() {
        return enabled.getAsBoolean();
    }

    @Execute
    void execute() {
        Typing.commit(Display.getCurrent());
        if (canExecute()) {
            body.run();
        }
    }

    String name() {
        return label.replaceAll("&(.)", "$1").replace("…", "");
    }
}
