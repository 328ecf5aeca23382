package org.lungbench.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.ILineSeries;
import org.eclipse.swtchart.ISeries;
import org.eclipse.swtchart.Range;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.Folders;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.station.StationPlan;

/** Pans over a day at the simulated station, beside SWTChart with the first 15 minutes, since an hour overfills it. */
final class PanningBenchmark {
    private static final double DAY = 86_400;
    private static final double PEER_LENGTH = 900;
    private static final double SECONDS_PER_CASE = 2;

    private PanningBenchmark() {}

    static void compare(Result.Builder result) throws LungbenchException {
        Path folder = Folders.create(
                UserFolder.resolve("panning-" + ProcessHandle.current().pid()));
        try {
            StationPlan.of("simulated", "monitor", Map.of("speed", "0"))
                    .start(folder.resolve("a.bdf"), DAY)
                    .results(Progress.NONE);
            compare(
                    RecordingFile.open(
                                    RecordingFile.session(folder.resolve("a.bdf")), ImportOptions.NONE, Progress.NONE)
                            .recording(),
                    result);
        } finally {
            Folders.deleteQuietly(folder);
        }
    }

    private static void compare(Recording day, Result.Builder result) {
        Shell ours = shell();
        PlotView view = new PlotView(ours);
        view.show(
                Plot.of(new Figure(
                                "A day",
                                new Field("time", Unit.TIME),
                                day.channels().stream()
                                        .map(channel -> new Figure.Panel(
                                                channel.name(),
                                                channel.unit(),
                                                new Figure.Series(
                                                        channel.name(),
                                                        Figure.Style.LINE,
                                                        day.times(),
                                                        channel.samples())))
                                        .toList(),
                                OptionalInt.empty()))
                        .with(IntStream.range(0, (int) DAY / 3)
                                .mapToObj(k -> new Plot.Mark("breath", 3 * k, 3 * k))
                                .toList()),
                Unit.PRESSURE);
        Recording start = day.slice(new Span(0, day.samplesIn(PEER_LENGTH)));
        Shell peer = shell();
        List<Chart> charts = start.channels().stream()
                .map(channel -> chart(peer, start.times(), channel.samples()))
                .toList();
        for (double width : new double[] {2, 10, 60, 600, 3000, DAY / 2}) {
            double own = frameTime(ours, view, from -> view.setRange(from, from + width), width, DAY);
            double theirs = width > PEER_LENGTH
                    ? Double.NaN
                    : frameTime(
                            peer,
                            charts.get(0).getPlotArea().getControl(),
                            from -> charts.forEach(chart -> {
                                chart.getAxisSet().getXAxis(0).setRange(new Range(from, from + width));
                                chart.redraw();
                            }),
                            width,
                            PEER_LENGTH);
            result.row(Timing.row(Unit.TIME.format(width) + " in sight", own, theirs)
                    .number("frames", Unit.FREQUENCY, 1 / own));
        }
        result.summary()
                .count("samples", day.size())
                .count("channels", day.channels().size())
                .count("heap_mb", Runtime.getRuntime().maxMemory() >> 20);
    }

    private static Shell shell() {
        Shell shell = new Shell(Display.getDefault());
        shell.setLayout(new FillLayout(SWT.VERTICAL));
        shell.setBounds(0, 0, 1400, 950);
        return shell;
    }

    private static Chart chart(Shell shell, Signal times, Signal signal) {
        Chart chart = new Chart(shell, SWT.NONE);
        ILineSeries<?> line = (ILineSeries<?>) chart.getSeriesSet().createSeries(ISeries.SeriesType.LINE, "flow");
        line.setSymbolType(ILineSeries.PlotSymbolType.NONE);
        line.setXSeries(times.toArray());
        line.setYSeries(signal.toArray());
        chart.getAxisSet().adjustRange();
        return chart;
    }

    /** Returns the mean time from one painted frame to the next, after as long a warm-up. */
    private static double frameTime(Shell shell, Control painted, DoubleConsumer pan, double width, double length) {
        Display display = shell.getDisplay();
        int[] paints = {0};
        painted.addListener(SWT.Paint, event -> paints[0]++);
        shell.open();
        double mean = 0;
        for (int round = 0; round < 2; round++) {
            long start = System.nanoTime();
            int frames = 0;
            for (; System.nanoTime() - start < SECONDS_PER_CASE * 1e9; frames++) {
                pan.accept(frames * width / 100 % (length - width));
                for (int before = paints[0]; paints[0] == before; ) {
                    if (!display.readAndDispatch()) {
                        display.sleep();
                    }
                }
            }
            mean = (System.nanoTime() - start) / 1e9 / frames;
        }
        shell.setVisible(false);
        return mean;
    }
}
