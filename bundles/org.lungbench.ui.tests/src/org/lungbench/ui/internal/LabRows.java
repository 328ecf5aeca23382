package org.lungbench.ui.internal;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.lungbench.ui.Selection;
import org.lungbench.ui.Value;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.widgets.Widgets;

/** A plug-in's view, on exported API alone, that tells the selection and selects rows. */
public final class LabRows implements View {
    @Override
    public void create(Composite parent, Workbench workbench) {
        Composite page = Widgets.column(parent, 4);
        Label label = Widgets.hint(page, "");
        Value<Selection> selection = workbench.selection();
        for (int row : new int[] {3, 99}) {
            Widgets.button(
                    page, "Row " + row, "", () -> selection.set(selection.get().withRow(row)));
        }
        selection.watch(
                page,
                () -> label.setText("row " + selection.get().row().orElse(-1) + " of "
                        + selection.get().analysis().orElse("nothing")));
    }
}
