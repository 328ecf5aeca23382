package org.lungbench.plots;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.drawing.Axis;
import org.lungbench.core.drawing.Box;
import org.lungbench.core.drawing.Chart;
import org.lungbench.plots.internal.GcSurface;
import org.lungbench.plots.internal.Palette;

/**
 * Shows the whole of one panel of a {@link PlotView}, with the part that is in sight. A click or a drag moves that
 * part.
 *
 * @noextend This class is not meant to be subclassed.
 * @since 1.1
 */
public final class OverviewStrip extends Canvas {
    /** How much the parts that are out of sight are whitened, out of 255. */
    private static final int VEIL = 165;

    /** The frame is at least this many pixels wide. */
    private static final int NARROWEST = 4;

    private final PlotView view;
    private Optional<Image> outline = Optional.empty();
    private int panel;

    /** Makes a strip that follows a view. */
    public OverviewStrip(Composite parent, PlotView view) {
        super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
        this.view = view;
        setBackground(GcSurface.colour(Palette.PAPER));
        view.onRange(this::redraw);
        addListener(
                SWT.Paint,
                event -> view.plot()
                        .map(Plot::chart)
                        .filter(chart -> panel < chart.figure().panels().size())
                        .ifPresent(chart -> paint(event.gc, chart)));
        addListener(SWT.Resize, event -> forget());
        addListener(SWT.Dispose, event -> forget());
        addListener(SWT.MouseDown, event -> moveTo(event.x));
        addListener(SWT.MouseMove, event -> {
            if ((event.stateMask & SWT.BUTTON1) != 0) {
                moveTo(event.x);
            }
        });
    }

    /** Draws a panel of what the view shows now, by its index. */
    public void show(int index) {
        panel = index;
        forget();
        redraw();
    }

    private void forget() {
        outline.ifPresent(Image::dispose);
        outline = Optional.empty();
    }

    private Axis axis(Chart chart) {
        return new Axis(chart.from(), chart.to(), 0, Math.max(1, getSize().x));
    }

    private void moveTo(int pixel) {
        double half = (view.to() - view.from()) / 2;
        view.plot().map(plot -> axis(plot.chart()).value(pixel)).ifPresent(at -> view.setRange(at - half, at + half));
    }

    private void paint(GC gc, Chart chart) {
        Point size = getSize();
        if (outline.isEmpty()) {
            outline = Optional.of(new Image(
                    getDisplay(),
                    GcSurface.picture(
                            size, surface -> chart.drawOutline(surface, new Box(0, 2, size.x, size.y - 4), panel))));
        }
        gc.drawImage(outline.orElseThrow(), 0, 0);
        int left = (int) Math.min(size.x - NARROWEST - 1, axis(chart).pixel(view.from()));
        int right = (int)
                Math.min(size.x - 1, Math.max(left + NARROWEST, axis(chart).pixel(view.to())));
        gc.setAlpha(VEIL);
        gc.setBackground(GcSurface.colour(Palette.PAPER));
        gc.fillRectangle(0, 0, left, size.y);
        gc.fillRectangle(right, 0, size.x - right, size.y);
        gc.setAlpha(255);
        gc.setForeground(GcSurface.colour(Palette.LINE_MARK));
        gc.drawRectangle(left, 0, right - left, size.y - 1);
    }
}
