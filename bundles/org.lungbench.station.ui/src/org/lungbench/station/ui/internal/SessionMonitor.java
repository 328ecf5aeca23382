package org.lungbench.station.ui.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Row;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.station.Station;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Panels;
import org.lungbench.ui.widgets.Summary;
import org.lungbench.ui.widgets.Widgets;

/** The state of a session, its scrolling traces, its live values and its messages. */
final class SessionMonitor {
    /** The traces show this much time, in s. */
    private static final double SPAN = 12;

    private final Workbench workbench;
    private final StationService service;
    private final Summary summary;
    private final PlotView traces;
    private final PlotView trend;
    private final Text log;
    private List<Row> plotted = List.of();

    SessionMonitor(Composite parent, Workbench workbench) {
        this.workbench = workbench;
        service = StationService.of(workbench);
        summary = new Summary(parent);
        SashForm body = Widgets.filling(new SashForm(parent, SWT.VERTICAL));
        traces = new PlotView(body);
        SashForm lower = new SashForm(body, SWT.HORIZONTAL);
        trend = new PlotView(lower);
        traces.setHint("Preview or Record shows the signals here.");
        trend.setHint("The value of each closure appears here.");
        log = new Text(lower, SWT.MULTI | SWT.READ_ONLY | SWT.V_SCROLL | SWT.WRAP | SWT.BORDER);
        body.setWeights(62, 38);
        lower.setWeights(45, 55);
        service.mode().onChange(body, this::show);
        service.station().onChange(body, () -> {
            if (traces.isVisible()) {
                show();
            }
        });
        show();
    }

    private void show() {
        String text = service.log().isEmpty()
                ? "Preview shows the signals without closing the valve. The simulated device needs no hardware."
                : service.log();
        if (!text.equals(log.getText().replace("\r", ""))) {
            log.setText(text);
        }
        Optional<Station> station = service.station().get();
        Row status = station.map(Station::status).orElse(Row.builder().build());
        summary.show(status, workbench.pressureUnit());
        List<Row> occlusions = station.map(Station::occlusions).orElse(List.of());
        station.flatMap(Station::recent)
                .ifPresentOrElse(
                        recent -> traces.show(plot(recent, occlusions), workbench.pressureUnit()), traces::clear);
        if (!occlusions.equals(plotted)) {
            plotted = occlusions;
            List<Row> accepted =
                    occlusions.stream().filter(row -> row.is("accepted")).toList();
            // The protocol's live value is the number with a unit that both the status and the rows have, besides the
            // time.
            status.fields().stream()
                    .filter(field -> !field.name().equals("time")
                            && accepted.stream()
                                    .anyMatch(row -> row.value(field.name()).orElse("") instanceof Double))
                    .findFirst()
                    .ifPresentOrElse(field -> showTrend(accepted, field), trend::clear);
        }
    }

    private static Plot plot(Recording recent, List<Row> occlusions) {
        // The axis has its full length from the start, so that the traces keep their speed.
        int size = Math.max(recent.size(), recent.samplesIn(SPAN));
        Signal times = Signal.times(recent.time(0), recent.rate(), size);
        Stream<Figure.Panel> panels = recent.channels().stream().map(channel -> {
            Signal padded = Signal.generate(
                    size, i -> i < recent.size() ? channel.signal().get(i) : Double.NaN);
            return Panels.of(channel.name(), channel.unit(), times, padded);
        });
        return Plot.of(Panels.figure("Signals", panels))
                .with(occlusions.stream()
                        .filter(row -> row.number("time") > recent.time(0) && row.number("duration") > 0)
                        .map(row -> new Plot.Mark(
                                "occlusion", row.number("time"), row.number("time") + row.number("duration")))
                        .toList());
    }

    private void showTrend(List<Row> accepted, Field field) {
        Signal times = Signal.generate(accepted.size(), i -> accepted.get(i).number("time"));
        Signal values = Signal.generate(accepted.size(), i -> accepted.get(i).number(field.name()));
        Signal medians =
                Signal.generate(values.size(), i -> values.slice(0, i + 1).median());
        List<Figure.Series> series = List.of(
                new Figure.Series("running median", Figure.Style.LINE, times, medians),
                new Figure.Series("accepted", Figure.Style.POINTS, times, values));
        trend.show(Plot.of(Panels.figure("", Stream.of(new Figure.Panel(field, series)))), workbench.pressureUnit());
    }
}
