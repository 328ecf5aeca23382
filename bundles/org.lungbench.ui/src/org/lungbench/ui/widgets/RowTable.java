package org.lungbench.ui.widgets;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/**
 * Shows rows of a result. A click on a heading sorts them, and a filter hides some. Only those in sight become widgets.
 * A row is always named by its index among those that were given, wherever it is shown.
 *
 * @since 1.1
 */
public final class RowTable {
    private static final int MEASURED_ROWS = 100;
    private static final int WIDEST_COLUMN = 700;
    private static final int BOX_WIDTH = 34;
    private static final int PADDING = 22;
    private static final String PAD = " ";

    /** All that a line is filled from. It is replaced as a whole, since the table may ask for a line at any moment. */
    private record Lines(List<Row> rows, List<Field> fields, Digits digits, List<Integer> order) {}

    private final Table table;
    private Lines lines = new Lines(List.of(), List.of(), new Digits(Unit.PRESSURE), List.of());
    private String filter = "";
    private String sortedBy = "";
    private boolean descending;

    /** With boxes, each row has one that is ticked unless its field {@code accepted} is false. */
    public RowTable(Composite parent, boolean boxes) {
        table = new Table(
                parent, SWT.VIRTUAL | SWT.MULTI | SWT.FULL_SELECTION | SWT.BORDER | (boxes ? SWT.CHECK : SWT.NONE));
        table.setHeaderVisible(true);
        table.addListener(SWT.SetData, event -> fill((TableItem) event.item, event.index));
    }

    /** Returns its widget. */
    public Table control() {
        return table;
    }

    /** Shows those of some fields that any row has a value for. The selection stays, as far as there are such rows. */
    public void show(List<Row> rows, List<Field> offered, Unit pressure) {
        List<Field> fields = offered.stream()
                .filter(field ->
                        rows.stream().anyMatch(row -> !row.text(field.name()).isEmpty()))
                .toList();
        arrange(rows, fields, new Digits(pressure));
        // The first column holds at most the box, since not every system can align it; the last takes the slack.
        while (table.getColumnCount() > fields.size() + 2) {
            table.getColumn(table.getColumnCount() - 1).dispose();
        }
        while (table.getColumnCount() < fields.size() + 2) {
            int field = table.getColumnCount() - 1;
            new TableColumn(table, SWT.NONE).addListener(SWT.Selection, event -> sort(field));
        }
        table.getColumn(0).setWidth((table.getStyle() & SWT.CHECK) == 0 ? 0 : BOX_WIDTH);
        table.getColumn(fields.size() + 1).setText("");
        table.getColumn(fields.size() + 1).setToolTipText(null);
        table.getColumn(fields.size() + 1).setWidth(PADDING);
        GC gc = new GC(table);
        for (int k = 0; k < fields.size(); k++) {
            Field field = fields.get(k);
            TableColumn column = table.getColumn(k + 1);
            column.setText(Widgets.literal(new Presentation(pressure).heading(field)));
            column.setToolTipText(Widgets.literal(field.label().toString()));
            column.setAlignment(
                    rows.stream().anyMatch(row -> !Double.isNaN(row.number(field.name()))) ? SWT.RIGHT : SWT.LEFT);
            gc.setFont(Widgets.bold());
            int heading = gc.stringExtent(column.getText()).x;
            gc.setFont(table.getFont());
            int cells = rows.stream()
                    .filter(row -> row.value(field.name()).isPresent())
                    .limit(MEASURED_ROWS)
                    .map(row -> lines.digits().cell(row, field))
                    .sorted(Comparator.comparing(String::length).reversed())
                    .limit(2)
                    .mapToInt(text -> gc.stringExtent(text).x)
                    .max()
                    .orElse(0);
            column.setWidth(PADDING + Math.min(WIDEST_COLUMN, Math.max(heading, cells)));
        }
        gc.dispose();
        table.clearAll();
        showSorting();
    }

    /** Shows nothing. */
    public void clear() {
        show(List.of(), List.of(), Unit.PRESSURE);
    }

    /**
     * Adds a field to a row of controls. Only the rows in which each of its words occurs, in any case, are then shown.
     */
    public void addFilter(Composite row) {
        Text words = Widgets.wide(new Text(row, SWT.SEARCH | SWT.ICON_CANCEL));
        words.setMessage("Filter");
        words.setToolTipText("Filter the rows");
        words.addListener(SWT.Modify, event -> {
            filter = words.getText().strip().toLowerCase(Locale.ROOT);
            arrange(lines.rows(), lines.fields(), lines.digits());
        });
    }

    private void sort(int column) {
        if (column >= 0 && column < lines.fields().size()) {
            String name = lines.fields().get(column).name();
            // A third click returns to the rows' own order.
            boolean again = name.equals(sortedBy);
            sortedBy = again && descending ? "" : name;
            descending = again && !descending;
            arrange(lines.rows(), lines.fields(), lines.digits());
            showSorting();
        }
    }

    private void showSorting() {
        int column = lines.fields().stream().map(Field::name).toList().indexOf(sortedBy);
        table.setSortColumn(column < 0 ? null : table.getColumn(column + 1));
        table.setSortDirection(column < 0 ? SWT.NONE : descending ? SWT.DOWN : SWT.UP);
    }

    private void arrange(List<Row> rows, List<Field> fields, Digits digits) {
        List<Integer> selected = selection();
        Comparator<Row> ascending = Comparator.<Row>comparingDouble(row -> row.number(sortedBy))
                .thenComparing(row -> row.text(sortedBy), String.CASE_INSENSITIVE_ORDER);
        Comparator<Row> absentLast = Comparator.<Row, Boolean>comparing(
                        row -> row.text(sortedBy).isEmpty())
                .thenComparing(descending ? ascending.reversed() : ascending);
        List<Integer> order = IntStream.range(0, rows.size())
                .boxed()
                .filter(index -> filter.isEmpty() || matches(rows.get(index), fields, digits))
                .sorted(sortedBy.isEmpty() ? Comparator.naturalOrder() : Comparator.comparing(rows::get, absentLast))
                .toList();
        lines = new Lines(rows, fields, digits, order);
        table.setItemCount(order.size());
        table.clearAll();
        table.deselectAll();
        table.select(linesOf(selected));
    }

    private boolean matches(Row row, List<Field> fields, Digits digits) {
        String text = fields.stream()
                .map(field -> digits.cell(row, field))
                .collect(Collectors.joining(" "))
                .toLowerCase(Locale.ROOT);
        return Stream.of(filter.split("\\s+")).allMatch(text::contains);
    }

    private void fill(TableItem item, int line) {
        Lines shown = lines;
        if (line >= 0 && line < shown.order().size()) {
            Row row = shown.rows().get(shown.order().get(line));
            boolean rejected = row.value("accepted").equals(Optional.of(false));
            item.setText(Stream.concat(
                            Stream.of(""),
                            shown.fields().stream()
                                    .map(field -> PAD
                                            + shown.digits().cell(row, field).replace('\n', ' ')
                                            + PAD))
                    .toArray(String[]::new));
            item.setChecked(!rejected);
            item.setForeground(rejected ? Widgets.MUTED : null);
        }
    }

    private int[] linesOf(List<Integer> rows) {
        Set<Integer> wanted = Set.copyOf(rows);
        return IntStream.range(0, lines.order().size())
                .filter(line -> wanted.contains(lines.order().get(line)))
                .toArray();
    }

    /** Returns the selected rows. */
    public List<Integer> selection() {
        return IntStream.of(table.getSelectionIndices())
                .filter(line -> line < lines.order().size())
                .mapToObj(lines.order()::get)
                .toList();
    }

    /** Selects one row or none, and scrolls to it. A selection that has that row already stays. */
    public void select(OptionalInt row) {
        if (row.isEmpty()) {
            table.deselectAll();
        } else if (!selection().contains(row.getAsInt())) {
            table.setSelection(linesOf(List.of(row.getAsInt())));
        }
    }

    /** Calls back with the row that the user selects. */
    public void onSelect(IntConsumer listener) {
        table.addListener(SWT.Selection, event -> {
            if (event.detail != SWT.CHECK) {
                rowOf(event)
                        .filter(selection()::contains)
                        .or(() -> selection().stream().findFirst())
                        .ifPresent(listener::accept);
            }
        });
    }

    /** Calls back with the row that the user double-clicks. */
    public void onOpen(IntConsumer listener) {
        table.addListener(SWT.DefaultSelection, event -> rowOf(event).ifPresent(listener::accept));
    }

    /** Calls back with the row whose box the user clicks. The box follows the row, and not the click. */
    public void onTick(IntConsumer listener) {
        table.addListener(SWT.Selection, event -> {
            if (event.detail == SWT.CHECK) {
                fill((TableItem) event.item, table.indexOf((TableItem) event.item));
                Lines clicked = lines;
                // The listener may open a dialog, which must wait until the table has finished with the click.
                rowOf(event)
                        .ifPresent(row -> table.getDisplay().asyncExec(() -> {
                            if (!table.isDisposed() && lines == clicked) {
                                listener.accept(row);
                            }
                        }));
            }
        });
        table.addListener(SWT.KeyDown, event -> {
            if (event.character == ' ') {
                event.doit = false;
                selection().stream().findFirst().ifPresent(listener::accept);
            }
        });
    }

    private Optional<Integer> rowOf(Event event) {
        int line = event.item instanceof TableItem item && !item.isDisposed() ? table.indexOf(item) : -1;
        return line >= 0 && line < lines.order().size()
                ? Optional.of(lines.order().get(line))
                : Optional.empty();
    }
}
