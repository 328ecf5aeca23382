package org.lungbench.plots;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.lungbench.core.drawing.Axis;
import org.lungbench.core.drawing.Box;
import org.lungbench.core.drawing.Chart;
import org.lungbench.core.drawing.Surface;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.internal.GcSurface;
import org.lungbench.plots.internal.Palette;

/**
 * Shows a plot as panels on one horizontal axis. The wheel or {@code +} and {@code -} zoom, dragging or the arrow keys
 * pan, and a double click or Home shows everything. The values under the pointer appear in each panel.
 *
 * @noextend This class is not meant to be subclassed.
 * @since 1.0
 */
public final class PlotView extends Composite implements Picture {
    private static final double ZOOM_STEP = 1.3;

    /** A press that moves by fewer pixels than this is a click. */
    private static final int CLICK = 4;

    /** No range is narrower than this part of the axis, below which doubles lose their digits. */
    private static final double DEEPEST_ZOOM = 1e-9;

    /** How much a stretch is darkened while it is being selected, out of 255. */
    private static final int TINT = 45;

    private final List<Runnable> rangeListeners = new ArrayList<>();
    private Optional<Plot> plot = Optional.empty();
    private Optional<Chart.Layout> layout = Optional.empty();
    private Optional<BiConsumer<Double, Double>> selecting = Optional.empty();
    private DoubleConsumer clicked = at -> {};
    private boolean dragSelects;
    private String hint = "";
    private Unit pressureUnit = Unit.PRESSURE;
    private double from;
    private double to = 1;
    private double pointer = Double.NaN;
    private Optional<Drag> drag = Optional.empty();

    /** Where a drag began: the pixel, and the value that lay there. */
    private record Drag(int pixel, double value, boolean selects) {}

    /** Makes an empty view. */
    public PlotView(Composite parent) {
        super(parent, SWT.DOUBLE_BUFFERED);
        setBackground(GcSurface.colour(Palette.PAPER));
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.KeyDown, this::press);
        IntStream.of(SWT.MouseDown, SWT.MouseUp, SWT.MouseMove, SWT.MouseExit, SWT.MouseWheel, SWT.MouseDoubleClick)
                .forEach(type -> addListener(type, event -> layout.ifPresent(drawn -> point(event, drawn.x()))));
    }

    /** Shows a plot, with pressures in a unit. The zoom is kept if its horizontal axis is that of the last one. */
    public void show(Plot next, Unit pressure) {
        Chart chart = next.chart();
        if (plot.map(Plot::chart)
                .filter(last -> last.from() == chart.from() && last.to() == chart.to())
                .isEmpty()) {
            from = chart.from();
            to = chart.to();
        }
        plot = Optional.of(next);
        pressureUnit = pressure;
        redraw();
    }

    /** Shows nothing, and lets go of the data. */
    public void clear() {
        plot = Optional.empty();
        layout = Optional.empty();
        redraw();
    }

    /**
     * Sets the words that stand in the view while it has no plot.
     *
     * @since 1.1
     */
    public void setHint(String words) {
        hint = words;
        redraw();
    }

    /** Returns what is shown, if anything. */
    public Optional<Plot> plot() {
        return plot;
    }

    /**
     * Returns where the axes were last drawn.
     *
     * @since 1.1
     */
    public Optional<Chart.Layout> axes() {
        return layout;
    }

    /** Returns the left end of the visible range, in the base unit of the horizontal axis. */
    public double from() {
        return from;
    }

    /** Returns the right end of the visible range. */
    public double to() {
        return to;
    }

    /** Shows a range of the horizontal axis, moved as far as needed to lie within the plot. */
    public void setRange(double left, double right) {
        plot.map(Plot::chart).filter(chart -> Double.isFinite(left + right)).ifPresent(chart -> {
            double whole = chart.to() - chart.from();
            double least = DEEPEST_ZOOM * Math.max(whole, Math.max(Math.abs(chart.from()), Math.abs(chart.to())));
            double length = Math.min(whole, Math.max(least, right - left));
            from = Math.max(chart.from(), Math.min(chart.to() - length, left));
            to = from + length;
            redraw();
            rangeListeners.forEach(Runnable::run);
        });
    }

    /** Magnifies about the middle of the visible range; a factor below 1 shows more. */
    public void zoom(double factor) {
        zoom(factor, (from + to) / 2);
    }

    private void zoom(double factor, double about) {
        setRange(about - (about - from) / factor, about + (to - about) / factor);
    }

    /** Shows the whole plot. */
    public void showAll() {
        plot.ifPresent(shown -> setRange(shown.chart().from(), shown.chart().to()));
    }

    /** Calls a listener whenever the visible range has been moved. */
    public void onRange(Runnable listener) {
        rangeListeners.add(listener);
    }

    /**
     * Names who is told the place on the horizontal axis at which the user clicks.
     *
     * @since 1.1
     */
    public void onClick(DoubleConsumer listener) {
        clicked = listener;
    }

    /**
     * Lets a drag with Shift select a stretch of the horizontal axis, and names who is told its two ends.
     *
     * @since 1.1
     */
    public void onSelect(BiConsumer<Double, Double> listener) {
        selecting = Optional.of(listener);
    }

    /**
     * Sets whether a drag selects even without Shift.
     *
     * @since 1.1
     */
    public void setDragSelects(boolean selects) {
        dragSelects = selects;
        setCursor(selects ? getDisplay().getSystemCursor(SWT.CURSOR_CROSS) : null);
    }

    private void point(Event event, Axis drawn) {
        // Several events may come between two paintings, so the present range counts and not the drawn one.
        double at = new Axis(from, to, drawn.start(), drawn.end()).value(event.x);
        switch (event.type) {
            case SWT.MouseDown -> {
                forceFocus();
                boolean selects = selecting.isPresent() && (dragSelects || (event.stateMask & SWT.SHIFT) != 0);
                drag = Optional.of(new Drag(event.x, at, selects)).filter(each -> event.button == 1);
            }
            case SWT.MouseUp -> {
                Optional<Drag> ended = drag;
                drag = Optional.empty();
                ended.ifPresent(start -> release(start, event.x, Math.max(from, Math.min(to, at))));
            }
            case SWT.MouseWheel -> {
                event.doit = false;
                zoom(Math.pow(ZOOM_STEP, Integer.signum(event.count)), at);
            }
            case SWT.MouseDoubleClick -> showAll();
            case SWT.MouseExit -> pointer = Double.NaN;
            default -> {
                pointer = event.x;
                drag.filter(start -> !start.selects())
                        .ifPresent(start -> setRange(from + start.value() - at, to + start.value() - at));
            }
        }
        if (!isDisposed()) {
            redraw();
        }
    }

    private void release(Drag start, int pixel, double at) {
        if (Math.abs(pixel - start.pixel()) < CLICK) {
            clicked.accept(at);
        } else if (start.selects()) {
            selecting.ifPresent(listener -> listener.accept(Math.min(start.value(), at), Math.max(start.value(), at)));
        }
    }

    private void press(Event event) {
        double step = (to - from) / 5;
        switch (event.character == '+' || event.character == '-' ? event.character : event.keyCode) {
            case SWT.ARROW_LEFT -> setRange(from - step, to - step);
            case SWT.ARROW_RIGHT -> setRange(from + step, to + step);
            case '+', '=' -> zoom(ZOOM_STEP);
            case '-' -> zoom(1 / ZOOM_STEP);
            case SWT.HOME -> showAll();
            default -> event.doit = true;
        }
    }

    private void paint(GC gc) {
        Surface surface = new GcSurface(gc);
        if (plot.isEmpty()) {
            surface.text(
                    hint,
                    Math.max(0, getSize().x - surface.length(hint, Surface.Face.PLAIN)) / 2,
                    getSize().y / 3.0,
                    Palette.LINE_MARK,
                    Surface.Face.PLAIN);
        }
        layout = plot.map(
                shown -> shown.chart().draw(surface, new Box(0, 0, getSize().x, getSize().y), from, to, pressureUnit));
        if (layout.isEmpty() || layout.get().panels().isEmpty() || Double.isNaN(pointer)) {
            return;
        }
        Chart.Layout drawn = layout.get();
        if (drag.isEmpty()
                && pointer >= drawn.x().start()
                && pointer <= drawn.x().end()) {
            paintValues(surface, drawn, plot.orElseThrow().chart());
        }
        drag.filter(Drag::selects).map(Drag::pixel).ifPresent(start -> {
            int top = (int) drawn.panels().get(0).end();
            double bottom = drawn.panels().get(drawn.panels().size() - 1).start();
            gc.setAlpha(TINT);
            surface.fill(
                    new Box(Math.min(start, pointer), top, Math.abs(pointer - start), bottom - top), Palette.ACCENT);
        });
    }

    private void paintValues(Surface surface, Chart.Layout drawn, Chart chart) {
        double at = drawn.x().value(pointer);
        Presentation presentation = new Presentation(pressureUnit);
        Unit unit = presentation.unit(chart.figure().x());
        int decimals = Math.max(0, 3 - (int) Math.floor(Math.log10(unit.fromBase(to - from))));
        for (int k = 0; k < drawn.panels().size(); k++) {
            Axis y = drawn.panels().get(k);
            surface.fill(new Box(pointer, y.end(), 1, y.start() - y.end()), Palette.INK);
            String text = DoubleStream.of(chart.valuesAt(k, at))
                    .mapToObj(presentation.unit(chart.figure().panels().get(k).y())::format)
                    .collect(Collectors.joining("   "));
            label(surface, text, drawn.x().end(), y.end());
        }
        label(
                surface,
                String.format(Locale.ROOT, "%." + decimals + "f %s", unit.fromBase(at), unit),
                drawn.x().end(),
                getSize().y - surface.lineHeight() - 4);
    }

    private static void label(Surface surface, String text, double right, double top) {
        double length = surface.length(text, Surface.Face.PLAIN);
        surface.fill(
                new Box(right - length - 4, top, text.isEmpty() ? 0 : length + 4, surface.lineHeight()), Palette.PAPER);
        surface.text(text, right - length, top, Palette.INK, Surface.Face.PLAIN);
    }

    @Override
    public Point size() {
        return getSize();
    }

    @Override
    public void draw(Surface surface, Box box) {
        plot.ifPresent(shown -> shown.chart().draw(surface, box, from, to, pressureUnit));
    }
}
