package org.lungbench.plots;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.internal.Extent;
import org.lungbench.plots.internal.Palette;
import org.lungbench.plots.internal.PanelChart;
import org.lungbench.plots.internal.Pictures;

/**
 * Shows a plot as panels on one horizontal axis. The wheel or {@code +} and {@code -} zoom, dragging or the arrow keys
 * pan, and a double click or Home shows everything. The values under the pointer appear above each panel.
 *
 * @noextend This class is not meant to be subclassed.
 * @since 1.0
 */
public final class PlotView extends Composite {
    private static final double ZOOM_STEP = 1.3;
    private static final int RIGHT_MARGIN = 22;

    private final List<PanelChart> panels = new ArrayList<>();
    /** Hidden panels, kept because a chart is slow to make. */
    private final Deque<PanelChart> spare = new ArrayDeque<>();

    private final List<Runnable> rangeListeners = new ArrayList<>();
    private Optional<Plot> plot = Optional.empty();
    private Unit pressureUnit = Unit.PRESSURE;
    private Extent whole = new Extent(0, 1);
    private Extent visible = whole;
    private double cursor = Double.NaN;
    private double grabbed = Double.NaN;
    private boolean waiting;

    /** Where the first panel stood when the headings were last painted. */
    private Rectangle headed = new Rectangle(0, 0, 0, 0);

    /** Makes an empty view. */
    public PlotView(Composite parent) {
        super(parent, SWT.DOUBLE_BUFFERED);
        setBackground(Palette.PAPER);
        addListener(SWT.Resize, event -> refresh());
        addListener(SWT.Paint, event -> paintHeadings(event.gc));
        addListener(SWT.KeyDown, this::press);
    }

    /** Shows a plot, with pressures in a unit. The zoom is kept if its horizontal axis is that of the last one. */
    public void show(Plot next, Unit pressure) {
        Extent extent = next.whole();
        visible = plot.isPresent() && extent.equals(whole) ? visible : extent;
        whole = extent;
        plot = Optional.of(next);
        pressureUnit = pressure;
        Figure figure = next.figure();
        resize(figure.panels().size());
        for (int k = 0; k < panels.size(); k++) {
            panels.get(k)
                    .show(
                            figure.x(),
                            figure.panels().get(k).y(),
                            next.curves(k),
                            next.marks(),
                            pressure,
                            k == panels.size() - 1);
        }
        headed = new Rectangle(0, 0, 0, 0);
        refresh();
    }

    /** Shows nothing, and lets go of the data. */
    public void clear() {
        plot = Optional.empty();
        resize(0);
        redraw();
    }

    private void resize(int count) {
        while (panels.size() > count) {
            PanelChart panel = panels.remove(panels.size() - 1);
            panel.hide();
            spare.push(panel);
        }
        while (panels.size() < count && !spare.isEmpty()) {
            panels.add(spare.pop());
        }
        while (panels.size() < count) {
            PanelChart panel = new PanelChart(this);
            for (int type : new int[] {
                SWT.MouseDown, SWT.MouseUp, SWT.MouseMove, SWT.MouseExit, SWT.MouseWheel, SWT.MouseDoubleClick
            }) {
                panel.area().addListener(type, event -> point(panel, event));
            }
            panel.area().addListener(SWT.KeyDown, this::press);
            panels.add(panel);
        }
    }

    /** Returns what is shown, if anything. */
    public Optional<Plot> plot() {
        return plot;
    }

    /** Returns the left end of the visible range, in the base unit of the horizontal axis. */
    public double from() {
        return visible.low();
    }

    /** Returns the right end of the visible range. */
    public double to() {
        return visible.high();
    }

    /** Shows a range of the horizontal axis, moved as far as needed to lie within the plot. */
    public void setRange(double from, double to) {
        double least = 1e-9 * Math.max(whole.length(), Math.max(Math.abs(whole.low()), Math.abs(whole.high())));
        double length = Math.min(whole.length(), Math.max(least, to - from));
        double low = Math.max(whole.low(), Math.min(whole.high() - length, from));
        visible = new Extent(low, low + length);
        refresh();
        rangeListeners.forEach(Runnable::run);
    }

    /** Magnifies about the middle of the visible range; a factor below 1 shows more. */
    public void zoom(double factor) {
        zoom(factor, (from() + to()) / 2);
    }

    private void zoom(double factor, double about) {
        setRange(about - (about - from()) / factor, about + (to() - about) / factor);
    }

    /** Shows the whole plot. */
    public void showAll() {
        setRange(whole.low(), whole.high());
    }

    /** Calls a listener whenever the visible range has been moved. */
    public void onRange(Runnable listener) {
        rangeListeners.add(listener);
    }

    private void point(PanelChart panel, Event event) {
        double at =
                from() + visible.length() * event.x / Math.max(1, panel.area().getSize().x);
        switch (event.type) {
            case SWT.MouseDown -> {
                grabbed = event.button == 1 ? at : Double.NaN;
                panel.area().forceFocus();
                moveCursor(Double.NaN);
            }
            case SWT.MouseUp -> grabbed = Double.NaN;
            case SWT.MouseWheel -> zoom(Math.pow(ZOOM_STEP, Integer.signum(event.count)), at);
            case SWT.MouseDoubleClick -> showAll();
            case SWT.MouseExit -> moveCursor(Double.NaN);
            default -> {
                if (Double.isNaN(grabbed)) {
                    moveCursor(at);
                } else {
                    setRange(from() + grabbed - at, to() + grabbed - at);
                }
            }
        }
    }

    private void press(Event event) {
        double step = visible.length() / 5;
        switch (event.character == '+' || event.character == '-' ? event.character : event.keyCode) {
            case SWT.ARROW_LEFT -> setRange(from() - step, to() - step);
            case SWT.ARROW_RIGHT -> setRange(from() + step, to() + step);
            case '+', '=' -> zoom(ZOOM_STEP);
            case '-' -> zoom(1 / ZOOM_STEP);
            case SWT.HOME -> showAll();
            default -> event.doit = true;
        }
    }

    private void moveCursor(double at) {
        cursor = at;
        panels.forEach(panel -> panel.setCursor(at));
        redraw();
    }

    private int lineHeight() {
        return (int) (getFont().getFontData()[0].getHeight() * getDisplay().getDPI().y / 72.0 * 1.55);
    }

    /** Gives every panel's plotting area the same left edge, width and height, whatever its axes need around it. */
    private void refresh() {
        if (isLayoutDeferred()) {
            // The charts cannot be measured until the pending layout has run.
            if (!waiting) {
                waiting = true;
                getDisplay().asyncExec(() -> {
                    waiting = false;
                    if (!isDisposed()) {
                        refresh();
                    }
                });
            }
            return;
        }
        int line = lineHeight();
        if (!panels.isEmpty()) {
            int top = line + 6;
            int pitch = (getSize().y - top - (int) (2.6 * line)) / panels.size();
            int height = Math.max(10, pitch - line - 14);
            boolean upright = panels.stream().allMatch(panel -> panel.titleLength() <= height);
            panels.forEach(panel -> panel.setRange(visible, height, upright));
            int left = (upright ? line + 6 : 0)
                    + Math.max(
                            5 * line / 2,
                            panels.stream()
                                    .mapToInt(PanelChart::leftInset)
                                    .max()
                                    .orElse(0));
            for (int k = 0; k < panels.size(); k++) {
                panels.get(k)
                        .place(new Rectangle(
                                left,
                                top + k * pitch + line + 8,
                                Math.max(10, getSize().x - left - RIGHT_MARGIN),
                                height));
            }
            double[] ticks = panels.get(panels.size() - 1).ticks();
            panels.forEach(panel -> panel.setGrid(ticks));
        }
        Rectangle layout = panels.isEmpty() ? getClientArea() : panels.get(0).areaBounds();
        if (!layout.equals(headed) || !Double.isNaN(cursor)) {
            headed = layout;
            redraw();
        }
    }

    private void paintHeadings(GC gc) {
        if (plot.isEmpty() || panels.isEmpty()) {
            return;
        }
        Figure figure = plot.get().figure();
        Rectangle first = panels.get(0).areaBounds();
        gc.setForeground(Palette.INK);
        gc.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
        gc.drawString(figure.title(), first.x, 5, true);
        gc.setFont(getFont());
        if (!Double.isNaN(cursor)) {
            Unit unit = figure.x().unit().forPeople(pressureUnit);
            int decimals = Math.max(0, 3 - (int) Math.floor(Math.log10(unit.fromBase(visible.length()))));
            String text = String.format(Locale.ROOT, "%." + decimals + "f %s", unit.fromBase(cursor), unit);
            gc.drawString(text, first.x + first.width - gc.stringExtent(text).x, 5, true);
        }
        for (PanelChart panel : panels) {
            panel.paintLegend(gc, lineHeight(), panel == panels.get(0));
        }
    }

    /** Returns the picture as it stands, without the cursor. */
    public ImageData picture() {
        moveCursor(Double.NaN);
        return Pictures.of(this);
    }
}
