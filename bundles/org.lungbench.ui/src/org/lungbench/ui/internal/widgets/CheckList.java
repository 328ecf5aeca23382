package org.lungbench.ui.internal.widgets;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;

/** A list of names with a box each. */
public final class CheckList {
    private final Table table;

    public CheckList(Composite parent, String tip, int lines) {
        table = Widgets.wide(new Table(parent, SWT.CHECK | SWT.BORDER));
        table.setToolTipText(tip);
        ((GridData) table.getLayoutData()).heightHint =
                lines * (int) (2.2 * table.getFont().getFontData()[0].getHeight());
    }

    /** Offers names with some ticked. If the names are the same as before, the user's ticks stay. */
    public void offer(List<String> names, Collection<String> ticked) {
        if (!names.equals(Stream.of(table.getItems()).map(TableItem::getText).toList())) {
            table.removeAll();
            for (String name : names) {
                TableItem item = new TableItem(table, SWT.NONE);
                item.setText(name);
                item.setChecked(ticked.contains(name));
            }
        }
    }

    public List<String> ticked() {
        return Stream.of(table.getItems())
                .filter(TableItem::getChecked)
                .map(TableItem::getText)
                .toList();
    }
}
