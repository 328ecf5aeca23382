package org.lungbench.ui.widgets;

import java.util.List;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/**
 * The values of one row, as tiles that wrap, each under its label.
 *
 * @since 1.1
 */
public final class Summary {
    private final Composite tiles;

    /** Makes it in a parent that has a grid layout. */
    public Summary(Composite parent) {
        tiles = Widgets.wide(new Composite(parent, SWT.NONE));
        RowLayoutFactory.fillDefaults().wrap(true).spacing(2).applyTo(tiles);
        Widgets.reveal(tiles, false);
    }

    /** Shows the first field of a row, and every other that has a value. */
    public void show(Row summary, Unit pressure) {
        Digits digits = new Digits(pressure);
        List<Field> fields = summary.fields().stream()
                .filter(field -> !summary.text(field.name()).isEmpty()
                        || field == summary.fields().get(0))
                .toList();
        while (tiles.getChildren().length > fields.size()) {
            tiles.getChildren()[fields.size()].dispose();
            Widgets.relayout(tiles);
        }
        while (tiles.getChildren().length < fields.size()) {
            Composite tile = new Composite(tiles, SWT.NONE);
            GridLayoutFactory.fillDefaults()
                    .extendedMargins(2, 18, 0, 2)
                    .spacing(0, 0)
                    .applyTo(tile);
            Label name = Widgets.label(tile, "");
            name.setForeground(Widgets.MUTED);
            name.setFont(Widgets.small());
            Widgets.label(tile, "").setFont(Widgets.bold());
        }
        for (int k = 0; k < fields.size(); k++) {
            Control[] labels = ((Composite) tiles.getChildren()[k]).getChildren();
            Widgets.setText((Label) labels[0], fields.get(k).label().toString());
            Widgets.setText((Label) labels[1], digits.value(summary, fields.get(k)));
        }
        Widgets.reveal(tiles, !fields.isEmpty());
    }
}
