package org.lungbench.analysis.ui.internal;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.ui.Selection;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.RowTable;
import org.lungbench.ui.widgets.Widgets;

/** Shows the rows of the selected result, and lets the user exclude them. */
public final class ResultsView {
    /** The contribution. */
    public static final class Factory implements View {
        @Override
        public void create(Composite parent, Workbench workbench) {
            new ResultsView(parent, workbench);
        }
    }

    private final Workbench workbench;
    private final RowTable table;
    private final Label title;
    private final Button exclude;
    private final Notice notice;
    private Optional<Path> file = Optional.empty();
    private List<Object> shown = List.of();

    private ResultsView(Composite parent, Workbench workbench) {
        this.workbench = workbench;
        Composite page = Widgets.column(parent, 3);
        ((GridLayout) page.getLayout()).verticalSpacing = 3;
        Composite bar = Widgets.row(page);
        table = new RowTable(page, true);
        Widgets.filling(table.control());
        notice = new Notice(page);
        title = Widgets.filler(bar);
        table.addFilter(bar);
        exclude = Widgets.button(
                bar,
                "Exclude…",
                "Leave the selected rows out with a reason, or take them back",
                () -> toggle(table.selection()));
        Widgets.close(bar);
        table.onSelect(this::select);
        table.onTick(index -> {
            select(index);
            toggle(List.of(index));
        });
        workbench.selection().onChange(page, this::show);
        workbench.watch(page, this::show);
    }

    private void select(int index) {
        workbench.selection().set(workbench.selection().get().withRow(index));
        showButton();
    }

    private void toggle(List<Integer> rows) {
        OpenRecording.active(workbench).ifPresent(recording -> new RowExclusion(recording).toggle(rows));
    }

    private void show() {
        Selection selection = workbench.selection().get();
        Optional<RowExclusion> exclusion = OpenRecording.active(workbench).map(RowExclusion::new);
        List<Object> next = List.of(selection.result(), workbench.pressureUnit());
        if (!next.equals(shown) || !selection.file().equals(file)) {
            shown = next;
            if (!selection.file().equals(file)) {
                table.select(OptionalInt.empty());
            }
            file = selection.file();
            List<Row> rows = selection.result().map(Result::rows).orElse(List.of());
            table.show(
                    exclusion
                            .map(each -> rows.stream().map(each::shown).toList())
                            .orElse(rows),
                    selection.result().map(ResultsView::columns).orElse(List.of()),
                    workbench.pressureUnit());
            long accepted = rows.stream()
                    .filter(row -> !row.value("accepted").equals(Optional.of(false)))
                    .count();
            String name = exclusion.map(each -> each.recording().site().title()).orElse("No recording is active");
            String count = selection.result().isEmpty() ? "" : ": " + accepted + " of " + rows.size();
            title.setText(Widgets.literal(name) + count);
            exclude.setEnabled(exclusion.filter(RowExclusion::isPossible).isPresent());
        }
        table.select(selection.row());
        // The table has the reason of a rejection, so only one with a remedy is repeated.
        RecordingRemedies.show(
                workbench,
                notice,
                OpenRecording.active(workbench),
                selection.selectedRow().stream()
                        .flatMap(row -> row.findings().stream())
                        .filter(each -> each.severity() != Finding.Severity.REJECTED
                                || !each.remedies().isEmpty()));
        showButton();
    }

    private void showButton() {
        boolean restores = OpenRecording.active(workbench)
                .filter(recording -> !table.selection().isEmpty()
                        && table.selection().stream()
                                .allMatch(index -> index < recording.rows().size()
                                        && new RowExclusion(recording)
                                                .of(recording.rows().get(index))
                                                .isPresent()))
                .isPresent();
        exclude.setText(restores ? "Restore" : "Exclude…");
    }

    /** The time, the value that the summary leads with and the reason come first, since the view may be narrow. */
    private static List<Field> columns(Result result) {
        List<String> first = Stream.of(
                        Stream.of("time"),
                        result.summary().fields().stream().limit(1).map(Field::name),
                        Stream.of("reason"))
                .flatMap(names -> names)
                .toList();
        boolean timed = result.columns().stream().anyMatch(field -> field.name().equals("time"));
        return result.columns().stream()
                .filter(field -> !field.name().equals("accepted"))
                .sorted(Comparator.comparingInt(
                        field -> timed && first.contains(field.name()) ? first.indexOf(field.name()) : first.size()))
                .toList();
    }
}
