package org.lungbench.plots.internal;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.events.PaintEvent;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.ICustomPaintListener;
import org.eclipse.swtchart.ILineSeries;
import org.eclipse.swtchart.ISeries;
import org.eclipse.swtchart.LineStyle;
import org.eclipse.swtchart.Range;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.Plot;

/** One panel of a plot: a chart with its axes, grid and symbols, and the lines, marks and cursor in it. */
public final class PanelChart {
    /** Marks that are closer than this many pixels, on average, would only tint the panel. */
    private static final int MARK_SPACING = 6;

    private final Chart chart;
    private final IAxis horizontal;
    private final IAxis vertical;
    private List<Curve> curves = List.of();
    private List<Plot.Mark> marks = List.of();
    private List<Plot.Mark> kinds = List.of();
    private Unit unitX = Unit.NONE;
    private Unit unitY = Unit.NONE;
    private Extent x = new Extent(0, 1);
    private Extent y = new Extent(0, 1);
    private double cursor = Double.NaN;
    private String title = "";
    private int titleLength;
    private boolean upright;
    private boolean scaled;
    private double[] grid = {};

    public PanelChart(Composite parent) {
        chart = new Chart(parent, Chart.NO_AXIS_POSITION_UPDATE);
        chart.setSize(400, 200);
        chart.setBackground(Palette.PAPER);
        chart.getPlotArea().setBackground(Palette.PAPER);
        chart.getTitle().setVisible(false);
        chart.getLegend().setVisible(false);
        horizontal = chart.getAxisSet().getXAxis(0);
        vertical = chart.getAxisSet().getYAxis(0);
        // The chart turns this title through an image at every frame, so the parent draws it instead.
        vertical.getTitle().setVisible(false);
        for (IAxis axis : List.of(horizontal, vertical)) {
            axis.getTitle().setForeground(Palette.INK);
            axis.getTitle().setFont(parent.getFont());
            axis.getTick().setForeground(Palette.INK);
            axis.getTick().setFont(parent.getFont());
            axis.getTick().setTickMarkStepHint(90);
            axis.getGrid().setForeground(Palette.GRID);
            axis.getGrid().setStyle(axis == vertical ? LineStyle.SOLID : LineStyle.NONE);
        }
        chart.getPlotArea().addCustomPaintListener(new ICustomPaintListener() {
            @Override
            public boolean drawBehindSeries() {
                return true;
            }

            @Override
            public void paintControl(@Nullable PaintEvent event) {
                paint(Objects.requireNonNull(event).gc);
            }
        });
    }

    public Control area() {
        return chart.getPlotArea().getControl();
    }

    /** Hides the panel, and lets go of its data. */
    public void hide() {
        chart.setVisible(false);
        chart.suspendUpdate(true);
        curves = List.of();
        marks = List.of();
        removeSymbols();
    }

    private void removeSymbols() {
        for (ISeries<?> series : chart.getSeriesSet().getSeries()) {
            chart.getSeriesSet().deleteSeries(series.getId());
        }
    }

    public void show(
            Field fieldX, Field fieldY, List<Curve> shown, List<Plot.Mark> marked, Unit pressure, boolean lowest) {
        scaled = false;
        curves = shown;
        marks = marked;
        Set<String> named = new HashSet<>();
        kinds = marked.stream()
                .filter(mark -> named.add(mark.kind()))
                .sorted(Comparator.comparing(Plot.Mark::kind))
                .toList();
        unitX = fieldX.unit().forPeople(pressure);
        unitY = fieldY.unit().forPeople(pressure);
        Presentation presentation = new Presentation(pressure);
        chart.suspendUpdate(true);
        horizontal.getTitle().setText(presentation.heading(fieldX));
        horizontal.getTitle().setVisible(lowest);
        horizontal.getTick().setVisible(lowest);
        title = presentation.heading(fieldY);
        GC gc = new GC(chart);
        titleLength = gc.stringExtent(title).x;
        gc.dispose();
        chart.setVisible(true);
        removeSymbols();
        for (int k = 0; k < curves.size(); k++) {
            if (!curves.get(k).isLine()) {
                addSymbols(k, curves.get(k).series());
            }
        }
    }

    private void addSymbols(int index, Figure.Series series) {
        int[] known = IntStream.range(0, series.x().size())
                .filter(i -> Double.isFinite(series.x().get(i) + series.y().get(i)))
                .toArray();
        if (known.length == 0) {
            return;
        }
        ILineSeries<?> symbols =
                (ILineSeries<?>) chart.getSeriesSet().createSeries(ISeries.SeriesType.LINE, "series " + index);
        symbols.setLineStyle(LineStyle.NONE);
        symbols.setAntialias(SWT.ON);
        symbols.setSymbolType(
                series.style() == Figure.Style.POINTS
                        ? ILineSeries.PlotSymbolType.CIRCLE
                        : ILineSeries.PlotSymbolType.CROSS);
        symbols.setSymbolSize(known.length > 200 ? 2 : 4);
        symbols.setLineWidth(2);
        symbols.setSymbolColor(Palette.series(index));
        symbols.setXSeries(IntStream.of(known)
                .mapToDouble(i -> unitX.fromBase(series.x().get(i)))
                .toArray());
        symbols.setYSeries(IntStream.of(known)
                .mapToDouble(i -> unitY.fromBase(series.y().get(i)))
                .toArray());
    }

    /** Returns the length of the vertical axis's title in pixels. */
    public int titleLength() {
        return titleLength;
    }

    /**
     * Shows a horizontal range, and scales the vertical axis to what lies in it.
     *
     * @param upright whether the title stands beside the axis, or for want of height before the legend
     */
    public void setRange(Extent range, int height, boolean upright) {
        x = range;
        Extent data = curves.stream()
                .map(curve -> curve.vertical(curve.within(range)))
                .reduce(Extent.EMPTY, Extent::union);
        // The scale stays while the data fill it, which calms the picture and spares the chart its slow layout.
        boolean kept =
                scaled && height == area().getSize().y && y.union(data).equals(y) && data.length() > 0.6 * y.length();
        if (kept && !horizontal.getTick().isVisible() && chart.getSeriesSet().getSeries().length == 0) {
            area().redraw();
            return;
        }
        y = kept ? y : data.padded(0.07);
        scaled = true;
        chart.suspendUpdate(true);
        this.upright = upright;
        vertical.getTick().setTickMarkStepHint(Math.max(16, Math.min(36, height / 4)));
        scale(horizontal, x, unitX);
        scale(vertical, y, unitY);
        chart.suspendUpdate(false);
        chart.redraw();
    }

    /** Returns where the horizontal axis has its ticks, in base units. */
    public double[] ticks() {
        return DoubleStream.of(horizontal.getTick().getTickLabelValues())
                .map(unitX::toBase)
                .toArray();
    }

    /** Takes the places of the vertical grid lines, which all panels share. */
    public void setGrid(double[] ticks) {
        grid = ticks.clone();
    }

    private static void scale(IAxis axis, Extent extent, Unit unit) {
        Range range = new Range(unit.fromBase(extent.low()), unit.fromBase(extent.high()));
        double size = Math.max(Math.abs(range.lower), Math.abs(range.upper));
        axis.getTick()
                .setFormat(new DecimalFormat(
                        size < 1e-3 || size > 1e7 ? "0.###E0" : "0.#########",
                        DecimalFormatSymbols.getInstance(Locale.ROOT)));
        axis.setRange(range);
    }

    public void setCursor(double at) {
        cursor = at;
        area().redraw();
    }

    public int leftInset() {
        return area().getLocation().x;
    }

    /** Returns the plotting area in the coordinates of the chart's parent. */
    public Rectangle areaBounds() {
        Rectangle inner = area().getBounds();
        return new Rectangle(
                inner.x + chart.getLocation().x, inner.y + chart.getLocation().y, inner.width, inner.height);
    }

    /** Moves the chart so that its plotting area fills a box. The axes' own needs may change once on the way. */
    public void place(Rectangle box) {
        for (int pass = 0; pass < 3 && !areaBounds().equals(box); pass++) {
            Rectangle inner = area().getBounds();
            Point outer = chart.getSize();
            chart.setBounds(
                    box.x - inner.x,
                    box.y - inner.y,
                    box.width + outer.x - inner.width,
                    box.height + outer.y - inner.height);
        }
    }

    private void paint(GC gc) {
        LinePainter painter = new LinePainter(gc, area().getSize(), x, y);
        gc.setBackground(Palette.GRID);
        DoubleStream.of(grid).forEach(tick -> gc.fillRectangle((int) painter.column(tick), 0, 1, painter.size().y));
        for (Plot.Mark kind : kinds) {
            paintMarks(painter, kind);
        }
        for (int k = 0; k < curves.size(); k++) {
            if (curves.get(k).isLine()) {
                painter.paint(curves.get(k), Palette.series(k));
            }
        }
        gc.setLineAttributes(new LineAttributes(1));
        if (!Double.isNaN(cursor)) {
            gc.setBackground(Palette.INK);
            gc.fillRectangle((int) painter.column(cursor), 0, 1, painter.size().y);
        }
    }

    private void paintMarks(LinePainter painter, Plot.Mark kind) {
        List<Plot.Mark> seen = marks.stream()
                .filter(mark -> mark.to() >= x.low()
                        && mark.from() <= x.high()
                        && mark.kind().equals(kind.kind()))
                .toList();
        if (seen.size() * MARK_SPACING > painter.size().x) {
            return;
        }
        painter.gc().setBackground(colour(kind));
        for (Plot.Mark mark : seen) {
            int left = (int) painter.column(Math.max(x.low(), mark.from()));
            int width = (int) painter.column(Math.min(x.high(), mark.to())) - left;
            painter.gc().fillRectangle(left, 0, isLine(kind) ? 1 : Math.max(2, width), painter.size().y);
        }
    }

    private static boolean isLine(Plot.Mark kind) {
        return kind.from() == kind.to();
    }

    private Color colour(Plot.Mark kind) {
        return isLine(kind)
                ? Palette.LINE_MARK
                : Palette.band(
                        kinds.stream().filter(each -> !isLine(each)).toList().indexOf(kind));
    }

    /** Writes the legend and the values at the cursor into the parent, just above the chart. */
    public void paintLegend(GC gc, int line, boolean withMarks) {
        Rectangle box = areaBounds();
        int top = chart.getLocation().y - line + 2;
        int middle = top + gc.getFontMetrics().getHeight() / 2;
        int left = upright ? box.x : label(gc, title, box.x - 21, top);
        if (upright) {
            paintTitle(gc, box);
        }
        for (int k = 0; k < curves.size(); k++) {
            Figure.Series series = curves.get(k).series();
            if (curves.size() > 1
                    && !curves.get(k)
                            .vertical(new Span(0, curves.get(k).size()))
                            .isEmpty()) {
                LinePainter.pen(gc, series.style(), Palette.series(k));
                switch (series.style()) {
                    case POINTS -> gc.fillOval(left + 6, middle - 4, 8, 8);
                    case CROSSES ->
                        gc.drawPolyline(new int[] {
                            left + 6,
                            middle - 4,
                            left + 14,
                            middle + 4,
                            left + 10,
                            middle,
                            left + 14,
                            middle - 4,
                            left + 6,
                            middle + 4
                        });
                    default -> gc.drawLine(left, middle, left + 16, middle);
                }
                left = label(gc, series.name(), left, top);
            }
        }
        for (Plot.Mark kind : withMarks ? kinds : List.<Plot.Mark>of()) {
            gc.setBackground(colour(kind));
            gc.fillRectangle(left + (isLine(kind) ? 12 : 4), middle - 6, isLine(kind) ? 1 : 12, 12);
            left = label(gc, kind.kind(), left, top);
        }
        String values = curves.stream()
                .mapToDouble(curve -> curve.valueAt(cursor))
                .filter(Double::isFinite)
                .mapToObj(unitY::format)
                .collect(Collectors.joining("   "));
        gc.setForeground(Palette.INK);
        gc.setBackground(Palette.PAPER);
        gc.drawString(values, box.x + box.width - gc.stringExtent(values).x, top, false);
    }

    private static int label(GC gc, String text, int left, int top) {
        gc.setForeground(Palette.INK);
        gc.drawString(text, left + 21, top, true);
        return left + 36 + gc.stringExtent(text).x;
    }

    private void paintTitle(GC gc, Rectangle box) {
        Transform turn = new Transform(gc.getDevice());
        turn.translate(6, box.y + (box.height + titleLength) / 2);
        turn.rotate(-90);
        gc.setTransform(turn);
        gc.setForeground(Palette.INK);
        gc.drawString(title, 0, 0, true);
        gc.setTransform(null);
        turn.dispose();
    }
}
