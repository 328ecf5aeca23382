package org.lungbench.analysis.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.ui.Selection;
import org.lungbench.ui.Value;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Panels;
import org.lungbench.ui.widgets.Exports;

/** Shows the flow-volume and pressure-volume loops of the breaths that are in sight in the active editor. */
public final class LoopsView implements View {
    private static final Field VOLUME = new Field("volume", Unit.VOLUME);
    private static final Field FLOW = new Field("flow", Unit.FLOW);
    private static final Field PRESSURE = new Field("pressure", Unit.PRESSURE);
    private static final int MOST_BREATHS = 20;

    /** Breaths are looked for in at most this much of the time in sight, in s. */
    private static final double LONGEST = 180;

    /** This much more on each side, in s, lets a breath be found that is only partly in sight. */
    private static final double MARGIN = 20;

    @Override
    public void create(Composite parent, Workbench workbench) {
        Composite page = new Composite(parent, SWT.NONE);
        page.setLayout(new FillLayout());
        List<PlotView> views = List.of(new PlotView(page), new PlotView(page));
        Workbench.Task task = workbench.task(page);
        Consumer<List<Plot>> draw = plots -> {
            views.forEach(PlotView::clear);
            IntStream.range(0, plots.size()).forEach(k -> views.get(k).show(plots.get(k), workbench.pressureUnit()));
        };
        Value<List<Object>> shown = new Value<>(List.of());
        shown.onChange(page, () -> {
            Selection selection = workbench.selection().get();
            task.drop();
            Optional<Recording> recording =
                    selection.recording().filter(each -> each.find(Role.FLOW).isPresent());
            if (recording.isEmpty()) {
                draw.accept(List.of());
            } else {
                Workbench.Work<List<Plot>> work = progress -> loops(recording.get(), selection.from(), selection.to());
                task.start("Drawing loops", work, draw, cause -> draw.accept(List.of()));
            }
        });
        Runnable follow = () -> shown.set(List.of(
                workbench.recording(),
                workbench.selection().get().from(),
                workbench.selection().get().to(),
                workbench.pressureUnit()));
        workbench.selection().onChange(page, follow);
        workbench.watch(page, follow);
        Exports.offer(workbench, page, "loops", views);
    }

    private static List<Plot> loops(Recording whole, double inSightFrom, double inSightTo) throws LungbenchException {
        double from = Double.isNaN(inSightFrom) ? whole.time(0) : Math.max(whole.time(0), inSightFrom);
        double to = Double.isNaN(inSightTo) ? from + LONGEST : Math.min(inSightTo, from + LONGEST);
        Span around = Traces.span(whole, from - MARGIN, to + MARGIN);
        if (around.length() < 2) {
            return List.of();
        }
        Recording part = whole.slice(around);
        Breathing breathing = Breathing.of(part);
        List<Span> breaths = breathing.breaths().stream()
                .map(Breath::span)
                .filter(span -> part.time(span.to()) > from && part.time(span.from()) < to)
                .limit(MOST_BREATHS)
                .toList();
        List<Span> drawn = breaths.isEmpty() ? List.of(Traces.span(part, from, to)) : breaths;
        Signal volume = joined(Traces.volume(part, breathing), drawn);
        String title = breaths.isEmpty() ? "No whole breath" : Numbers.count(breaths.size(), "breath");
        List<Plot> plots = new ArrayList<>();
        plots.add(plot(title, VOLUME, volume, FLOW, joined(part.flow(), drawn)));
        part.find(Role.PRESSURE)
                .ifPresent(
                        pressure -> plots.add(plot(" ", PRESSURE, joined(pressure.signal(), drawn), VOLUME, volume)));
        return plots;
    }

    /** Returns some runs of a signal, with a gap after each. */
    private static Signal joined(Signal signal, List<Span> runs) {
        return Signal.of(runs.stream()
                .flatMapToDouble(run -> DoubleStream.concat(
                        DoubleStream.of(signal.slice(run.from(), run.to()).toArray()), DoubleStream.of(Double.NaN)))
                .toArray());
    }

    private static Plot plot(String title, Field across, Signal x, Field up, Signal y) {
        return Plot.of(new Figure(title, across, Panels.of(up.name(), up.unit(), x, y)));
    }
}
