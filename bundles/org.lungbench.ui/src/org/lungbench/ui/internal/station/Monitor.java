package org.lungbench.ui.internal.station;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.station.internal.control.Station;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.widgets.Summary;
import org.lungbench.ui.internal.widgets.Widgets;

/** The state of a session, its scrolling traces, its occlusions and its messages. */
final class Monitor {
    private static final int LINES = 200;
    private static final double SPAN = 12;

    private final Desk desk;
    private final Summary summary;
    private final PlotView traces;
    private final PlotView trend;
    private final Text log;
    private final Deque<String> lines = new ArrayDeque<>();
    private List<Row> plotted = List.of();

    Monitor(Composite parent, Desk desk) {
        this.desk = desk;
        summary = new Summary(parent);
        SashForm body = Widgets.filling(new SashForm(parent, SWT.VERTICAL));
        traces = new PlotView(body);
        SashForm lower = new SashForm(body, SWT.HORIZONTAL);
        trend = new PlotView(lower);
        log = new Text(lower, SWT.MULTI | SWT.READ_ONLY | SWT.V_SCROLL | SWT.WRAP | SWT.BORDER);
        log.setText("Choose a device and a protocol, and press Record. The simulated device needs no" + " hardware.");
        body.setWeights(62, 38);
        lower.setWeights(45, 55);
    }

    void clear() {
        lines.clear();
        log.setText("");
        plotted = List.of();
        traces.clear();
        trend.clear();
    }

    void show(Station station, boolean last) {
        if (!traces.isVisible() && !last) {
            return;
        }
        summary.show(station.status(), desk.presentation());
        List<String> news = station.news(desk.pressureUnit());
        if (!news.isEmpty()) {
            news.forEach(line -> lines.addFirst(line.strip()));
            while (lines.size() > LINES) {
                lines.removeLast();
            }
            log.setText(String.join("\n", lines));
        }
        List<Row> occlusions = station.occlusions();
        station.recent().ifPresent(recent -> traces.show(plot(recent, occlusions), desk.pressureUnit()));
        if (!occlusions.equals(plotted)) {
            plotted = occlusions;
            showTrend(occlusions.stream().filter(row -> row.is("accepted")).toList());
        }
    }

    private static Plot plot(Recording recent, List<Row> occlusions) {
        // The axis has its full length from the start, so that the traces keep their speed.
        int size = Math.max(recent.size(), recent.samplesIn(SPAN));
        Signal times = Signal.times(recent.time(0), recent.rate(), size);
        List<Figure.Panel> panels = recent.channels().stream()
                .limit(4)
                .map(channel -> new Figure.Panel(
                        channel.name(),
                        channel.unit(),
                        new Figure.Series(
                                channel.name(),
                                Figure.Style.LINE,
                                times,
                                size == recent.size()
                                        ? channel.signal()
                                        : Signal.generate(
                                                size,
                                                i -> i < recent.size()
                                                        ? channel.signal().get(i)
                                                        : Double.NaN))))
                .toList();
        return Plot.of(new Figure("Signals", new Field("time", Unit.TIME), panels, OptionalInt.empty()))
                .with(occlusions.stream()
                        .filter(row -> row.number("time") > recent.time(0) && row.number("duration") > 0)
                        .map(row -> new Plot.Mark(
                                "occlusion", row.number("time"), row.number("time") + row.number("duration")))
                        .toList());
    }

    private void showTrend(List<Row> accepted) {
        if (accepted.isEmpty()) {
            return;
        }
        Signal times = Signal.generate(accepted.size(), i -> accepted.get(i).number("time"));
        Signal values = Signal.generate(accepted.size(), i -> accepted.get(i).number("rint"));
        trend.show(
                Plot.of(new Figure(
                        "Interrupter resistance",
                        new Field("time", Unit.TIME),
                        new Figure.Panel(
                                "rint",
                                Unit.RESISTANCE,
                                new Figure.Series(
                                        "running median",
                                        Figure.Style.LINE,
                                        times,
                                        Signal.generate(
                                                values.size(),
                                                i -> values.slice(0, i + 1).median())),
                                new Figure.Series("accepted", Figure.Style.POINTS, times, values)))),
                desk.pressureUnit());
    }
}
