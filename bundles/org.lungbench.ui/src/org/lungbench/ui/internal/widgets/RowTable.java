package org.lungbench.ui.internal.widgets;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Row;

/** Shows rows of a result. Only those in sight become widgets. */
public final class RowTable {
    private static final int MEASURED_ROWS = 200;
    private static final String PAD = " ";

    private final Table table;
    private List<Row> rows = List.of();
    private List<List<String>> columns = List.of();

    /** With boxes, each row has one that is ticked if the row is accepted. */
    public RowTable(Composite parent, boolean boxes) {
        table = new Table(parent, SWT.VIRTUAL | SWT.FULL_SELECTION | SWT.BORDER | (boxes ? SWT.CHECK : SWT.NONE));
        table.setHeaderVisible(true);
        table.addListener(SWT.SetData, event -> fill((TableItem) event.item, event.index));
    }

    public Table control() {
        return table;
    }

    /** Shows some fields of some rows. The selection stays where it is, if there is still such a row. */
    public void show(List<Row> shown, List<Field> offered, Presentation presentation) {
        List<Field> fields = offered.stream()
                .filter(field ->
                        shown.stream().anyMatch(row -> row.value(field.name()).isPresent()))
                .toList();
        int selected = table.getSelectionIndex();
        rows = shown;
        columns = fields.stream()
                .map(field -> presentation.column(field, shown).stream()
                        .map(cell -> PAD + cell + PAD)
                        .toList())
                .toList();
        table.setRedraw(false);
        table.setItemCount(rows.size());
        // The first column holds at most the box, since not every system can align it; the last takes the slack.
        while (table.getColumnCount() > fields.size() + 2) {
            table.getColumn(table.getColumnCount() - 1).dispose();
        }
        while (table.getColumnCount() < fields.size() + 2) {
            new TableColumn(table, SWT.NONE);
        }
        table.getColumn(0).setWidth((table.getStyle() & SWT.CHECK) == 0 ? 0 : 34);
        table.getColumn(fields.size() + 1).setText("");
        table.getColumn(fields.size() + 1).setWidth(12);
        GC gc = new GC(table);
        for (int k = 0; k < fields.size(); k++) {
            Field field = fields.get(k);
            TableColumn column = table.getColumn(k + 1);
            column.setText(Widgets.literal(presentation.heading(field)));
            column.setAlignment(
                    shown.stream().anyMatch(row -> !Double.isNaN(row.number(field.name()))) ? SWT.RIGHT : SWT.LEFT);
            column.setWidth(16
                    + Math.max(
                            gc.stringExtent(column.getText()).x * 9 / 8,
                            columns.get(k).stream()
                                    .limit(MEASURED_ROWS)
                                    .mapToInt(text -> gc.stringExtent(text).x)
                                    .max()
                                    .orElse(0)));
        }
        gc.dispose();
        table.clearAll();
        table.select(selected);
        table.setRedraw(true);
    }

    public void clear() {
        rows = List.of();
        columns = List.of();
        table.setItemCount(0);
    }

    private void fill(TableItem item, int index) {
        if (index < rows.size()) {
            boolean rejected = rows.get(index).value("accepted").equals(Optional.of(false));
            item.setText(Stream.concat(Stream.of(""), columns.stream().map(column -> column.get(index)))
                    .toArray(String[]::new));
            item.setChecked(!rejected);
            item.setForeground(rejected ? Widgets.MUTED : null);
        }
    }

    /** Calls back with the index of a row that the user selects. */
    public void onSelect(IntConsumer listener) {
        table.addListener(SWT.Selection, event -> {
            if (event.detail != SWT.CHECK && table.getSelectionIndex() >= 0) {
                listener.accept(table.getSelectionIndex());
            }
        });
    }

    /** Calls back with the index of a row whose box the user clicks. The box follows the row, and not the click. */
    public void onTick(IntConsumer listener) {
        table.addListener(SWT.Selection, event -> {
            if (event.detail == SWT.CHECK) {
                int index = table.indexOf((TableItem) event.item);
                fill((TableItem) event.item, index);
                table.select(index);
                listener.accept(index);
            }
        });
        table.addListener(SWT.KeyDown, event -> {
            if (event.character == ' ' && table.getSelectionIndex() >= 0) {
                event.doit = false;
                listener.accept(table.getSelectionIndex());
            }
        });
    }
}
