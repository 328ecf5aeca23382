package org.lungbench.analysis.ui.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.ui.Selection;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Panels;
import org.lungbench.ui.widgets.Exports;
import org.lungbench.ui.widgets.Widgets;

/** Shows how the selected row was measured, or one of the figures of the whole result. */
public final class DetailView {
    /** The contribution. */
    public static final class Factory implements View {
        @Override
        public void create(Composite parent, Workbench workbench) {
            new DetailView(parent, workbench);
        }
    }

    private static final String ROW = "The selected row";

    /** A row without a figure of its own is shown with this much of the recording on each side, in s. */
    private static final double MARGIN = 0.5;

    private final Workbench workbench;
    private final Combo choice;
    private final PlotView plot;
    private final Workbench.Task task;
    private String chosen = ROW;
    private List<Object> shown = List.of();

    private DetailView(Composite parent, Workbench workbench) {
        this.workbench = workbench;
        Composite page = Widgets.column(parent, 0);
        ((GridLayout) page.getLayout()).verticalSpacing = 0;
        task = workbench.task(page);
        plot = Widgets.filling(new PlotView(page));
        plot.setHint("Select a row to see how it was measured.");
        choice = Widgets.wide(Widgets.combo(page, "The figure to show", List.of(), title -> {
            chosen = title;
            show();
        }));
        Exports.offer(workbench, page, "detail", List.of(plot));
        workbench.selection().onChange(page, this::show);
        workbench.watch(page, this::show);
    }

    private void show() {
        Selection selection = workbench.selection().get();
        List<Object> next = List.of(selection.result(), selection.row(), chosen, workbench.pressureUnit());
        if (next.equals(shown)) {
            return;
        }
        shown = next;
        Map<String, Supplier<Figure>> figures = new LinkedHashMap<>();
        List<Figure> all = selection.result().map(Result::figures).orElse(List.of());
        all.stream()
                .filter(figure -> figure.row().isPresent() && figure.row().equals(selection.row()))
                .findFirst()
                .ifPresent(figure -> figures.put(ROW, () -> figure));
        selection
                .selectedRow()
                .filter(row -> !Double.isNaN(row.number("time")))
                .ifPresent(row -> selection
                        .recording()
                        .ifPresent(recording -> figures.putIfAbsent(ROW, () -> around(recording, row))));
        all.stream()
                .filter(figure -> figure.row().isEmpty())
                .forEach(figure -> figures.putIfAbsent(figure.title(), () -> figure));
        String title = figures.containsKey(chosen)
                ? chosen
                : figures.keySet().stream().findFirst().orElse("");
        Widgets.offer(choice, List.copyOf(figures.keySet()), title);
        Widgets.reveal(choice, figures.size() > 1);
        task.drop();
        Supplier<Figure> figure = figures.get(title);
        if (figure == null) {
            plot.clear();
        } else {
            Consumer<Plot> draw = drawn -> plot.show(drawn, workbench.pressureUnit());
            task.start("Drawing", progress -> Plot.of(figure.get()), draw, cause -> plot.clear());
        }
    }

    private static Figure around(Recording whole, Row row) {
        double time = row.number("time");
        Recording part = whole.slice(Traces.span(whole, time - MARGIN, time + Traces.duration(row) + MARGIN));
        return Panels.figure("At " + Numbers.moment(time), Traces.airway(part));
    }
}
