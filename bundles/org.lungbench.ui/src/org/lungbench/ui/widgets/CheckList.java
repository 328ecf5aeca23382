package org.lungbench.ui.widgets;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;

/**
 * A list of names with a box each.
 *
 * @since 1.1
 */
public final class CheckList {
    private final Table table;

    /** Makes a list with room for some lines, and a listener that gets the ticked names after each click. */
    public CheckList(Composite parent, String tip, int lines, Consumer<List<String>> changed) {
        table = Widgets.wide(new Table(parent, SWT.CHECK | SWT.BORDER));
        table.setToolTipText(tip);
        ((GridData) table.getLayoutData()).heightHint =
                lines * (int) (2.3 * table.getFont().getFontData()[0].getHeight());
        table.addListener(SWT.Selection, event -> {
            if (event.detail == SWT.CHECK) {
                changed.accept(Stream.of(table.getItems())
                        .filter(TableItem::getChecked)
                        .map(TableItem::getText)
                        .toList());
            }
        });
    }

    /**
     * Returns its widget.
     *
     * @since 1.2
     */
    public Table control() {
        return table;
    }

    /** Shows names, with some ticked. */
    public void show(List<String> names, Collection<String> ticked) {
        if (!names.equals(Stream.of(table.getItems()).map(TableItem::getText).toList())) {
            table.removeAll();
            names.forEach(name -> new TableItem(table, SWT.NONE).setText(name));
        }
        Stream.of(table.getItems()).forEach(item -> item.setChecked(ticked.contains(item.getText())));
    }
}
