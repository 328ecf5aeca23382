package org.lungbench.benchmarks;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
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
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;

/** Pans over an hour of three channels at 1 kHz, beside the chart library's own line series on the same data. */
final class PanningBenchmark {
    private static final int SAMPLES = 3_600_000;
    private static final double SECONDS_PER_CASE = 2;

    private PanningBenchmark() {}

    static void compare(Result.Builder result) {
        Random random = new Random(1);
        Signal times = Signal.times(0, 1000, SAMPLES);
        List<Signal> signals = IntStream.range(0, 3)
                .mapToObj(k ->
                        Signal.generate(SAMPLES, i -> Math.sin(i * Math.PI / 1500 + k) + 0.02 * random.nextGaussian()))
                .toList();
        Shell ours = shell();
        PlotView view = new PlotView(ours);
        view.show(
                Plot.of(new Figure(
                                "An hour",
                                new Field("time", Unit.TIME),
                                signals.stream()
                                        .map(signal -> new Figure.Panel(
                                                "flow",
                                                Unit.FLOW,
                                                new Figure.Series("flow", Figure.Style.LINE, times, signal)))
                                        .toList(),
                                OptionalInt.empty()))
                        .with(IntStream.range(0, 1200)
                                .mapToObj(k -> new Plot.Mark("breath", 3 * k, 3 * k))
                                .toList()),
                Unit.PRESSURE);
        Shell peer = shell();
        List<Chart> charts =
                signals.stream().map(signal -> chart(peer, times, signal)).toList();
        for (double width : new double[] {2, 10, 60, 600, 3000}) {
            double own = frameTime(
                    ours,
                    ((Chart) view.getChildren()[0]).getPlotArea().getControl(),
                    from -> view.setRange(from, from + width),
                    width);
            double theirs = frameTime(
                    peer,
                    charts.get(0).getPlotArea().getControl(),
                    from -> charts.forEach(chart -> {
                        chart.getAxisSet().getXAxis(0).setRange(new Range(from, from + width));
                        chart.redraw();
                    }),
                    width);
            result.row(Timing.row(Unit.TIME.format(width) + " in sight", own, theirs)
                    .number("frames", Unit.FREQUENCY, 1 / own));
        }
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
    private static double frameTime(Shell shell, Control painted, DoubleConsumer pan, double width) {
        Display display = shell.getDisplay();
        int[] paints = {0};
        painted.addListener(SWT.Paint, event -> paints[0]++);
        shell.open();
        double mean = 0;
        for (int round = 0; round < 2; round++) {
            long start = System.nanoTime();
            int frames = 0;
            for (; System.nanoTime() - start < SECONDS_PER_CASE * 1e9; frames++) {
                pan.accept(frames * width / 100 % (3600 - width));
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
