package org.lungbench.ui.widgets;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.HeatMap;
import org.lungbench.plots.Picture;
import org.lungbench.plots.PlotView;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Readiness;
import org.lungbench.ui.internal.shared.Wording;

/**
 * Shows a result whole: its summary, findings, figures and rows, and the command line that repeats it. It carries out
 * the commands that export them.
 *
 * @since 1.1
 */
public final class ResultPane {
    /** With fewer pixels of height than this, the table stands alone. */
    private static final int ROOM_FOR_BOTH = 260;

    private final Workbench workbench;
    private final Summary summary;
    private final Notice notice;
    private final SashForm body;
    private final SashForm figures;
    private final PlotView plot;
    private final HeatMap map;
    private final RowTable table;
    private final Composite footer;
    private final Combo figureChoice;
    private final Text command;
    private final Workbench.Task task;
    private final Readiness readiness;
    private Optional<Outcome> shown = Optional.empty();

    /** Fills the rest of a parent that has a grid layout. */
    public ResultPane(Composite parent, Workbench workbench) {
        this.workbench = workbench;
        Composite pane = Widgets.filling(Widgets.column(parent, 0));
        task = workbench.task(pane);
        readiness = new Readiness(workbench);
        summary = new Summary(pane);
        notice = new Notice(pane);
        body = Widgets.filling(new SashForm(pane, SWT.VERTICAL));
        figures = new SashForm(body, SWT.HORIZONTAL);
        plot = new PlotView(figures);
        map = new HeatMap(figures);
        figures.setWeights(56, 44);
        table = new RowTable(body, false);
        body.setWeights(64, 36);
        body.addListener(SWT.Resize, event -> fit());
        footer = Widgets.row(pane);
        figureChoice = Widgets.combo(footer, "The figure to show", List.of(), title -> showPlot());
        figureChoice.setLayoutData(new GridData(180, SWT.DEFAULT));
        command = Widgets.wide(new Text(footer, SWT.BORDER | SWT.READ_ONLY));
        command.setToolTipText("The command line that repeats this result");
        command.setMessage("Save to get the command line that repeats this result.");
        Runnable copy =
                current(() -> shown.ifPresent(outcome -> outcome.command().copy(workbench)));
        Runnable export = current(() -> shown.ifPresent(outcome -> Exports.table(workbench, outcome.result())));
        ToolBar tools = new ToolBar(footer, SWT.FLAT);
        Widgets.tool(tools, SWT.PUSH, "copy", "Copy the command line", copy);
        Widgets.tool(tools, SWT.PUSH, "table", "Export this table", export);
        Widgets.tool(tools, SWT.PUSH, "figure", "Export this figure", current(this::exportFigure));
        Widgets.close(footer);
        workbench.offer(pane, SharedCommand.EXPORT_TABLE, () -> shown.isPresent(), export);
        workbench.offer(pane, SharedCommand.EXPORT_FIGURE, figures::isVisible, current(this::exportFigure));
        workbench.offer(
                pane, SharedCommand.COPY_COMMAND, () -> !command.getText().isEmpty(), copy);
        table.onSelect(row -> showFindings());
        Value<Unit> unit = new Value<>(workbench.pressureUnit());
        unit.onChange(pane, () -> shown.ifPresent(this::show));
        workbench.watch(pane, () -> unit.set(workbench.pressureUnit()));
        clear("");
    }

    /** Computes an outcome and shows it. If that fails, the last one goes, so that it cannot pass for the new. */
    public void compute(String title, Workbench.Work<Outcome> work) {
        outdate();
        task.run(
                title,
                work,
                outcome -> {
                    show(outcome);
                    readiness.renew();
                },
                this::fail);
    }

    /** Notes that the inputs have changed. Exports then wait for the next outcome. */
    public void outdate() {
        task.drop();
        readiness.outdate();
    }

    /**
     * Shows only a failure.
     *
     * @since 1.2
     */
    public void fail(Finding failure) {
        clear("");
        notice.show(List.of(failure));
    }

    /**
     * Sets what a click on a remedy does.
     *
     * @since 1.2
     */
    public void setRemedies(Remedies remedies) {
        notice.setRemedies(remedies);
    }

    /** Shows only a hint, and drops the work in hand. */
    public void clear(String hint) {
        task.drop();
        readiness.renew();
        shown = Optional.empty();
        summary.show(Row.builder().build(), workbench.pressureUnit());
        plot.clear();
        table.clear();
        command.setText("");
        body.setVisible(false);
        footer.setVisible(false);
        if (hint.isEmpty()) {
            notice.clear();
        } else {
            notice.inform(hint);
        }
    }

    private void show(Outcome outcome) {
        Result result = outcome.result();
        Unit pressure = workbench.pressureUnit();
        shown = Optional.of(outcome);
        summary.show(result.summary(), pressure);

        command.setText(outcome.command().in(pressure).toString());
        table.show(
                result.rows().stream()
                        .map(row -> outcome.conversion().apply(row, pressure))
                        .toList(),
                columns(result),
                pressure);
        showFindings();
        List<String> titles =
                outcome.plots().stream().map(each -> each.figure().title()).toList();
        String title = figureChoice.getText();
        Widgets.offer(figureChoice, titles, titles.isEmpty() || titles.contains(title) ? title : titles.get(0));
        Widgets.reveal(figureChoice, titles.size() > 1);
        outcome.map().ifPresent(map::show);
        plot.setVisible(!titles.isEmpty());
        map.setVisible(outcome.map().isPresent());
        table.control().setVisible(!result.rows().isEmpty());
        body.setVisible(true);
        footer.setVisible(true);
        fit();
        figures.layout();
        showPlot();
    }

    private void showFindings() {
        shown.map(Outcome::result)
                .ifPresent(result -> notice.show(Stream.concat(
                                Wording.findings(result),
                                table.selection().stream().flatMap(row -> result.rows().get(row).findings().stream()))
                        .toList()));
    }

    /** A column that is the same in every row says least, so it comes last, where a narrow table cuts it off. */
    private static List<Field> columns(Result result) {
        List<Row> rows = result.rows();
        Function<Field, Boolean> isConstant = field -> rows.size() > 2
                && rows.stream()
                        .allMatch(row ->
                                row.value(field.name()).equals(rows.get(0).value(field.name())));
        return result.columns().stream()
                .sorted(Comparator.comparing(isConstant))
                .toList();
    }

    private void fit() {
        boolean hasRows = shown.isPresent() && !shown.get().result().rows().isEmpty();
        body.setMaximizedControl(hasRows && body.getSize().y < ROOM_FOR_BOTH ? table.control() : null);
        figures.setVisible(body.getMaximizedControl() == null && (plot.getVisible() || map.getVisible()));
        body.layout();
    }

    private void showPlot() {
        shown.filter(outcome -> !outcome.plots().isEmpty())
                .ifPresentOrElse(
                        outcome -> plot.show(
                                outcome.plots().get(Math.max(0, figureChoice.getSelectionIndex())),
                                workbench.pressureUnit()),
                        plot::clear);
    }

    private Runnable current(Runnable command) {
        return () -> readiness.whenReady(() -> {
            if (!body.isDisposed()) {
                command.run();
            }
        });
    }

    private void exportFigure() {
        List<Picture> pictures = Stream.<Control>of(plot, map)
                .filter(Control::isVisible)
                .map(Picture.class::cast)
                .toList();
        if (pictures.isEmpty()) {
            workbench.inform("This result has no figure.");
        } else {
            Exports.figure(
                    workbench, shown.map(outcome -> outcome.result().method()).orElse("figure"), pictures);
        }
    }
}
