package org.lungbench.ui.internal.views;

import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.ui.Selection;
import org.lungbench.ui.SettingsPage;
import org.lungbench.ui.Value;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.widgets.Widgets;

/** Shows the settings of the active editor. */
public final class SettingsView implements View {
    @Override
    public void create(Composite parent, Workbench workbench) {
        Value<Selection> selection = workbench.selection();
        Value<Optional<SettingsPage>> page = new Value<>(Optional.empty());
        selection.watch(parent, () -> page.set(selection.get().source(SettingsPage.class)));
        page.watch(parent, () -> {
            Widgets.empty(parent);
            Composite column = Widgets.scrolled(parent, 8);
            page.get()
                    .ifPresentOrElse(
                            each -> each.createSettings(column),
                            () -> Widgets.hint(column, "The settings of the active editor appear here."));
            parent.layout();
        });
    }
}
