package org.lungbench.ui.internal.widgets;

import java.util.List;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.RowLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Row;

/** The summary of a result, as tiles that wrap: each value under its name, with a leading number large. */
public final class Summary {
    private final Composite tiles;

    public Summary(Composite parent) {
        tiles = Widgets.wide(new Composite(parent, SWT.NONE));
        RowLayoutFactory.fillDefaults().wrap(true).spacing(2).applyTo(tiles);
        ((RowLayout) tiles.getLayout()).center = true;
    }

    public void show(Row summary, Presentation presentation) {
        List<Field> fields = summary.fields().stream()
                .filter(field -> !summary.text(field.name()).isEmpty()
                        || field == summary.fields().get(0))
                .toList();
        while (!fields.isEmpty() && tiles.getChildren().length > fields.size()) {
            tiles.getChildren()[fields.size()].dispose();
        }
        while (tiles.getChildren().length < fields.size()) {
            Composite tile = new Composite(tiles, SWT.NONE);
            GridLayoutFactory.fillDefaults()
                    .extendedMargins(2, 18, 0, 2)
                    .spacing(0, 0)
                    .applyTo(tile);
            Widgets.label(tile, "").setForeground(Widgets.MUTED);
            Widgets.label(tile, "");
        }
        for (int k = 0; k < fields.size(); k++) {
            Control[] labels = ((Composite) tiles.getChildren()[k]).getChildren();
            Widgets.setText((Label) labels[0], presentation.label(fields.get(k)));
            Widgets.setText((Label) labels[1], presentation.value(summary, fields.get(k)));
            labels[1].setFont(
                    k == 0 && summary.number(fields.get(k).name()) > Double.NEGATIVE_INFINITY
                            ? Widgets.large(1.4)
                            : Widgets.bold());
        }
        Widgets.reveal(tiles, !fields.isEmpty());
    }
}
