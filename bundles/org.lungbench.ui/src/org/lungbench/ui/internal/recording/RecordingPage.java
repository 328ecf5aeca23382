package org.lungbench.ui.internal.recording;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.PlotView;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.BuiltInView;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.widgets.Exports;
import org.lungbench.ui.internal.widgets.Notice;
import org.lungbench.ui.internal.widgets.Summary;
import org.lungbench.ui.internal.widgets.Widgets;

/** The traces of the open recording, with the flow-volume loops of the part that is in sight. */
public final class RecordingPage {
    /** The view. */
    public static final class Factory extends BuiltInView {
        public Factory() {
            super(RecordingPage::new);
        }
    }

    /** The loops wait for a pause in panning. */
    private static final int LOOP_DELAY_MILLIS = 120;

    private final Desk desk;
    private final Composite header;
    private final Label reading;
    private final Notice notice;
    private final SashForm body;
    private final PlotView traces;
    private final PlotView loops;
    private final Summary facts;
    private final Workbench.Task drawing;
    private final Workbench.Task looping;
    private final Runnable loopLater = this::showLoops;
    private Optional<Overview> overview = Optional.empty();

    RecordingPage(Composite parent, Desk desk) {
        this.desk = desk;
        Composite page = Widgets.column(parent, 6);
        drawing = desk.task(page);
        looping = desk.task(page);
        header = Widgets.row(page);
        reading = Widgets.hint(header, "");
        Widgets.button(
                header,
                "Import Settings…",
                "Choose the columns, their units and the sign of flow",
                () -> desk.actions().run(Action.IMPORT));
        Widgets.button(
                header,
                "Export Figure…",
                "Write the plots as PNG",
                () -> desk.actions().run(Action.EXPORT_FIGURE));
        Widgets.button(header, "Analyse →", "Measure the lung in this recording", () -> desk.show("analysis"))
                .setFont(Widgets.bold());
        Widgets.close(header);
        notice = new Notice(page);

        body = Widgets.filling(new SashForm(page, SWT.HORIZONTAL));
        traces = new PlotView(body);
        Composite side = Widgets.column(body, 0);
        loops = Widgets.filling(new PlotView(side));
        facts = new Summary(side);
        Composite zoom = Widgets.row(side);
        Widgets.button(zoom, "Zoom In", "Or turn the wheel, or press +", () -> traces.zoom(2));
        Widgets.button(zoom, "Zoom Out", "Or turn the wheel, or press -", () -> traces.zoom(0.5));
        Widgets.button(zoom, "Show All", "Or double-click, or press Home", traces::showAll);
        Widgets.close(zoom);
        Widgets.hint(
                side,
                "The wheel zooms, and dragging pans. Inspiration is positive."
                        + " Volume counts from the start of each breath.");
        body.setWeights(72, 28);

        Exports exports = new Exports(page, desk, notice);
        desk.actions()
                .offer(
                        page,
                        Action.EXPORT_FIGURE,
                        () -> overview.isPresent(),
                        () -> exports.picture("signals", traces.picture()));
        traces.onRange(() -> page.getDisplay().timerExec(LOOP_DELAY_MILLIS, loopLater));
        desk.preferences().unit().onChange(page, () -> overview.ifPresent(this::show));
        desk.opened().watch(page, this::load);
    }

    private void load() {
        overview = Optional.empty();
        drawing.drop();
        looping.drop();
        traces.clear();
        loops.clear();
        body.setVisible(false);
        Widgets.reveal(header, desk.recording().isPresent());
        desk.recording()
                .ifPresentOrElse(
                        recording -> {
                            reading.setText(Widgets.literal(desk.presentation().reading(recording.provenance())));
                            notice.report(
                                    Stream.of(Role.FLOW, Role.PRESSURE)
                                            .filter(role -> recording.find(role).isEmpty())
                                            .findFirst()
                                            .map(recording::whyMissing),
                                    recording.warnings());
                            drawing.start(
                                    "Finding breaths",
                                    progress -> Overview.of(recording, progress),
                                    this::show,
                                    notice::error);
                        },
                        () -> notice.inform(
                                "No recording is open. Choose File › Open, or drop a file on this window."));
    }

    private void show(Overview shown) {
        overview = Optional.of(shown);
        body.setVisible(true);
        traces.show(shown.plot(), desk.pressureUnit());
        facts.show(
                Row.builder()
                        .number("duration", Unit.TIME, shown.recording().duration())
                        .count("breaths", shown.breaths().size())
                        .count(
                                "occlusions",
                                shown.plot().marks().stream()
                                        .filter(mark -> mark.kind().equals(Overview.OCCLUSION))
                                        .count())
                        .build(),
                desk.presentation());
        showLoops();
    }

    private void showLoops() {
        overview.filter(shown -> shown.volume().size() > 0 && !traces.isDisposed())
                .ifPresent(shown -> {
                    double from = traces.from();
                    double to = traces.to();
                    looping.start(
                            "Drawing loops",
                            progress -> shown.loops(from, to),
                            plot -> loops.show(plot, desk.pressureUnit()),
                            cause -> loops.clear());
                });
    }
}
