package org.lungbench.ui.internal.widgets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.plots.HeatMap;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.Desk;

/** Shows a result whole: its summary, warnings, figures and rows, and the command line that repeats it. */
public final class ResultPane {
    private final Desk desk;
    private final Summary summary;
    private final Notice notice;
    private final Notice status;
    private final SashForm body;
    private final SashForm figures;
    private final PlotView plot;
    private final PlotView detail;
    private final HeatMap map;
    private final RowTable table;
    private final Composite footer;
    private final Combo figureChoice;
    private final Text command;
    private final Exports exports;
    private final Workbench.Task task;
    private Optional<Outcome> shown = Optional.empty();

    /** With boxes, each row has one that shows whether it is accepted. */
    public ResultPane(Composite parent, Desk desk, boolean boxes) {
        this.desk = desk;
        Composite pane = Widgets.column(parent, 6);
        task = desk.task(pane);
        summary = new Summary(pane);
        notice = new Notice(pane);
        body = Widgets.filling(new SashForm(pane, SWT.VERTICAL));
        figures = new SashForm(body, SWT.HORIZONTAL);
        plot = new PlotView(figures);
        detail = new PlotView(figures);
        map = new HeatMap(figures);
        figures.setWeights(58, 42, 42);
        table = new RowTable(body, boxes);
        body.setWeights(64, 36);
        status = new Notice(pane);
        exports = new Exports(pane, desk, status);

        footer = Widgets.row(pane);
        figureChoice = Widgets.combo(footer, "The figure to show", List.of(), title -> showPlot());
        figureChoice.setLayoutData(new GridData(180, SWT.DEFAULT));
        command = Widgets.wide(new Text(footer, SWT.BORDER | SWT.READ_ONLY));
        command.setToolTipText("The command line that repeats this result");
        command.setMessage("Save the model to get the command line that repeats this result.");
        Widgets.button(footer, "Copy", "Copy the command line", this::copy);
        Widgets.button(
                footer,
                "Export Table…",
                "Write the rows as CSV, or the whole result in another format",
                this::exportTable);
        Widgets.button(footer, "Export Figure…", "Write the figures as PNG", this::exportFigure);
        Widgets.close(footer);

        table.onSelect(index -> showDetail());
        desk.actions().offer(pane, Action.EXPORT_TABLE, () -> shown.isPresent(), this::exportTable);
        desk.actions().offer(pane, Action.EXPORT_FIGURE, figures::isVisible, this::exportFigure);
        desk.actions().offer(pane, Action.COPY_COMMAND, () -> !command.getText().isEmpty(), this::copy);
        desk.preferences().unit().onChange(pane, () -> shown.ifPresent(this::show));
        clear("");
    }

    public Optional<Result> result() {
        return shown.map(Outcome::result);
    }

    public RowTable table() {
        return table;
    }

    /** Returns the strip for what the user's last step led to. */
    public Notice status() {
        return status;
    }

    /** Computes an outcome and shows it. If that fails, the last one goes, so that it cannot pass for the new. */
    public void compute(String title, Workbench.Work<Outcome> work, Runnable then) {
        task.start(
                title,
                work,
                outcome -> {
                    show(outcome);
                    then.run();
                },
                cause -> {
                    clear("");
                    notice.error(cause);
                    then.run();
                });
    }

    /** Shows only a hint, and drops the work in hand. */
    public void clear(String hint) {
        task.drop();
        shown = Optional.empty();
        summary.show(Row.builder().build(), desk.presentation());
        plot.clear();
        detail.clear();
        table.clear();
        status.clear();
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
        shown = Optional.of(outcome);
        summary.show(result.summary(), desk.presentation());
        notice.report(result.failure().map(LungbenchException::getMessage), result.warnings());
        status.clear();
        command.setText(
                outcome.command().words().isEmpty()
                        ? ""
                        : outcome.command()
                                .with("--units", desk.pressureUnit().symbol())
                                .toString());
        table.show(
                result.rows().stream()
                        .map(row -> outcome.conversion().apply(row, desk.presentation()))
                        .toList(),
                outcome.fields(),
                desk.presentation());
        if (table.control().getSelectionIndex() < 0) {
            result.figures().stream()
                    .flatMapToInt(figure -> figure.row().stream())
                    .findFirst()
                    .ifPresent(table.control()::select);
        }
        int chosen = figureChoice.getSelectionIndex();
        figureChoice.setItems(
                outcome.plots().stream().map(each -> each.figure().title()).toArray(String[]::new));
        figureChoice.select(chosen > 0 && chosen < outcome.plots().size() ? chosen : 0);
        Widgets.reveal(figureChoice, outcome.plots().size() > 1);
        outcome.map().ifPresent(map::show);
        plot.setVisible(!outcome.plots().isEmpty());
        detail.setVisible(
                result.figures().stream().anyMatch(figure -> figure.row().isPresent()));
        map.setVisible(outcome.map().isPresent());
        figures.setVisible(plot.getVisible() || detail.getVisible() || map.getVisible());
        table.control().setVisible(!result.rows().isEmpty());
        body.setVisible(true);
        footer.setVisible(true);
        body.layout();
        figures.layout();
        showPlot();
        showDetail();
    }

    private void showPlot() {
        shown.filter(outcome -> !outcome.plots().isEmpty())
                .ifPresentOrElse(
                        outcome -> plot.show(
                                outcome.plots().get(Math.max(0, figureChoice.getSelectionIndex())),
                                desk.pressureUnit()),
                        plot::clear);
    }

    /** Shows the figure of the selected row. */
    public void showDetail() {
        OptionalInt row = OptionalInt.of(table.control().getSelectionIndex());
        result().stream()
                .flatMap(result -> result.figures().stream())
                .filter(figure -> figure.row().equals(row))
                .findFirst()
                .ifPresentOrElse(figure -> detail.show(Plot.of(figure), desk.pressureUnit()), detail::clear);
    }

    private void copy() {
        if (!command.getText().isEmpty()) {
            Clipboard clipboard = new Clipboard(command.getDisplay());
            clipboard.setContents(new Object[] {command.getText()}, new Transfer[] {TextTransfer.getInstance()});
            clipboard.dispose();
            status.inform("The command line is on the clipboard.");
        }
    }

    private void exportTable() {
        result().ifPresent(exports::table);
    }

    private void exportFigure() {
        List<ImageData> pictures = new ArrayList<>();
        Stream.of(plot, detail).filter(view -> view.plot().isPresent()).forEach(view -> pictures.add(view.picture()));
        if (map.getVisible()) {
            pictures.add(map.picture());
        }
        if (pictures.isEmpty()) {
            status.inform("This result has no figure.");
        } else {
            exports.picture(result().map(Result::method).orElse("figure"), Exports.beside(plot.getDisplay(), pictures));
        }
    }
}
