package org.lungbench.plots.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;

/**
 * Draws lines into a plotting area. The chart library's own line series can neither break at a gap nor skip what is out
 * of sight.
 */
record LinePainter(GC gc, Point size, Extent x, Extent y) {
    /** The mean height of the columns, in pixels, from which a trace is a solid band that smoothing cannot improve. */
    private static final int DENSE = 4;

    private static final float FAR = 1e5f;

    static void pen(GC gc, Figure.Style style, Color colour) {
        gc.setForeground(colour);
        gc.setBackground(colour);
        gc.setAntialias(SWT.ON);
        gc.setLineAttributes(
                style == Figure.Style.DASHED
                        ? new LineAttributes(
                                1.8f, SWT.CAP_FLAT, SWT.JOIN_BEVEL, SWT.LINE_CUSTOM, new float[] {6, 4}, 0, 10)
                        : new LineAttributes(1.3f, SWT.CAP_FLAT, SWT.JOIN_BEVEL));
    }

    void paint(Curve curve, Color colour) {
        Span span = curve.within(x);
        pen(gc, curve.series().style(), colour);
        if (!curve.isOrdered() || span.length() <= 2 * size.x) {
            Figure.Series series = curve.series();
            stroke(
                    span.length(),
                    i -> column(series.x().get(span.from() + i)),
                    i -> row(series.y().get(span.from() + i)));
            return;
        }
        int[] starts = IntStream.rangeClosed(0, size.x)
                .map(k -> curve.indexAt(x.low() + x.length() * k / size.x))
                .toArray();
        int[] filled = IntStream.range(0, size.x)
                .filter(k -> starts[k] < starts[k + 1])
                .toArray();
        // Each column takes in the last sample of the one before, so that the columns join up.
        List<Extent> columns = IntStream.of(filled)
                .mapToObj(k -> curve.vertical(new Span(Math.max(0, starts[k] - 1), starts[k + 1])))
                .toList();
        double ink = columns.stream()
                        .filter(each -> !each.isEmpty())
                        .mapToDouble(Extent::length)
                        .sum()
                / y.length()
                * size.y;
        if (ink > DENSE * size.x) {
            band(filled, columns);
        } else {
            Signal values = curve.series().y();
            stroke(2 * filled.length, i -> filled[i / 2] + i % 2, i -> {
                Extent extent = columns.get(i / 2);
                int k = filled[i / 2];
                boolean rising = values.get(starts[k + 1] - 1) >= values.get(Math.max(0, starts[k] - 1));
                return extent.isEmpty() ? Double.NaN : row(rising == (i % 2 == 0) ? extent.low() : extent.high());
            });
        }
    }

    private void band(int[] filled, List<Extent> columns) {
        gc.setAntialias(SWT.OFF);
        for (int i = 0; i < filled.length; i++) {
            if (!columns.get(i).isEmpty()) {
                int top = (int) row(columns.get(i).high());
                gc.fillRectangle(filled[i], top, 1, (int) row(columns.get(i).low()) - top + 1);
            }
        }
    }

    private void stroke(int count, IntToDoubleFunction column, IntToDoubleFunction row) {
        Path path = new Path(gc.getDevice());
        double travel = 0;
        double lastX = Double.NaN;
        double lastY = Double.NaN;
        for (int i = 0; i < count; i++) {
            double nextX = column.applyAsDouble(i);
            double nextY = row.applyAsDouble(i);
            if (Math.abs(nextX - lastX) + Math.abs(nextY - lastY) < 0.7) {
                continue;
            }
            if (Double.isFinite(nextX + nextY + lastX + lastY)) {
                segment(path, lastX, lastY, nextX, nextY);
                travel += Math.abs(nextY - lastY);
            } else if (Double.isFinite(nextX + nextY)) {
                path.moveTo((float) nextX, (float) nextY);
            }
            lastX = nextX;
            lastY = nextY;
        }
        if (count > size.x && travel > DENSE * size.x) {
            gc.setAntialias(SWT.OFF);
            gc.setLineWidth(1);
        }
        gc.drawPath(path);
        path.dispose();
    }

    /** Adds a segment, cut short where a deep zoom would put its ends beyond what the graphics system can address. */
    private static void segment(Path path, double fromX, double fromY, double toX, double toY) {
        double slope = (toY - fromY) / (toX - fromX);
        if (fromX < -FAR && toX > -FAR) {
            path.moveTo(-FAR, (float) (fromY + slope * (-FAR - fromX)));
        }
        if (toX > FAR && fromX < FAR) {
            path.lineTo(FAR, (float) (fromY + slope * (FAR - fromX)));
        } else {
            path.lineTo((float) toX, (float) toY);
        }
    }

    double column(double value) {
        return x.part(value) * size.x;
    }

    private double row(double value) {
        return (1 - y.part(value)) * size.y;
    }
}
