package org.lungbench.ui.internal.widgets;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.simulation.Model;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.desk.Draft;
import org.lungbench.ui.internal.desk.History;

/** Chooses the model that the Model, Fit, Design and Impedance views share. */
public final class ModelChoice {
    private ModelChoice() {}

    public static Combo in(Composite parent, Desk desk) {
        History<Draft> model = desk.model();
        Combo combo = Widgets.combo(parent, "The model", List.of(), id -> {
            if (Model.POINT.ids().contains(id)) {
                model.change(model.get().as(id));
            }
        });
        model.value().watch(combo, () -> {
            String[] items = Stream.concat(
                            Model.POINT.ids().stream(), Stream.of(model.get().title()))
                    .distinct()
                    .toArray(String[]::new);
            if (!Arrays.equals(items, combo.getItems())) {
                combo.setItems(items);
            }
            Widgets.select(combo, model.get().title());
        });
        return Widgets.wide(combo);
    }
}
