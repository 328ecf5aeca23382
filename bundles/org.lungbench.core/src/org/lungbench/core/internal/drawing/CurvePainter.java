package org.lungbench.core.internal.drawing;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lungbench.core.drawing.Axis;
import org.lungbench.core.drawing.Surface;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;

/** Draws the curves of one panel, cut off at the ends of the horizontal axis. */
public record CurvePainter(Surface surface, Axis x, Axis y) {
    /** The colours of Okabe and Ito, which colour-blind people can tell apart. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x000000, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

    /** The mean height of the columns, in pixels, from which a trace is drawn as a solid band. */
    private static final int DENSE = 12;

    /** A point that is nearer than this many pixels to the last one adds nothing to a line. */
    private static final double NEAR = 0.6;

    /** More symbols than this are drawn small. */
    private static final int MANY = 200;

    static int colour(int index) {
        return COLOURS[index % COLOURS.length];
    }

    static Surface.Pen pen(Figure.Style style, int colour) {
        return new Surface.Pen(colour, style == Figure.Style.LINE ? 1.3 : 1.7, style == Figure.Style.DASHED);
    }

    public void paint(List<Curve> curves) {
        for (int k = 0; k < curves.size(); k++) {
            Curve curve = curves.get(k);
            Span span = curve.within(new Extent(x.low(), x.high()));
            if (!curve.isLine()) {
                points(curve, span, colour(k));
            } else if (curve.isOrdered() && span.length() > 2 * (x.end() - x.start())) {
                columns(curve, colour(k));
            } else {
                line(curve.series(), span, colour(k));
            }
        }
    }

    private void points(Curve curve, Span span, int colour) {
        Figure.Series series = curve.series();
        Set<Long> taken = new HashSet<>();
        int[] shown = IntStream.range(span.from(), span.to())
                .filter(i -> Double.isFinite(series.y().get(i))
                        && series.x().get(i) >= x.low()
                        && series.x().get(i) <= x.high())
                .filter(i -> taken.add(Math.round(x.pixel(series.x().get(i))) << Integer.SIZE
                        ^ Math.round(y.pixel(series.y().get(i)))))
                .toArray();
        symbols(
                surface,
                series.style(),
                IntStream.of(shown).mapToDouble(i -> x.pixel(series.x().get(i))).toArray(),
                IntStream.of(shown).mapToDouble(i -> y.pixel(series.y().get(i))).toArray(),
                colour);
    }

    static void symbols(Surface surface, Figure.Style style, double[] across, double[] down, int colour) {
        double radius = across.length > MANY ? 2 : 3.5;
        if (style == Figure.Style.POINTS) {
            surface.dots(across, down, radius, colour);
            return;
        }
        double[] right = {-radius, radius, Double.NaN, -radius, radius, Double.NaN};
        double[] lower = {-radius, radius, Double.NaN, radius, -radius, Double.NaN};
        int each = right.length;
        surface.line(
                pen(style, colour),
                IntStream.range(0, each * across.length)
                        .mapToDouble(i -> across[i / each] + right[i % each])
                        .toArray(),
                IntStream.range(0, each * across.length)
                        .mapToDouble(i -> down[i / each] + lower[i % each])
                        .toArray());
    }

    private void line(Figure.Series series, Span span, int colour) {
        DoubleStream.Builder across = DoubleStream.builder();
        DoubleStream.Builder down = DoubleStream.builder();
        double lastX = Double.NaN;
        double lastY = Double.NaN;
        boolean joined = false;
        for (int i = span.from(); i < span.to(); i++) {
            double nextX = x.pixel(series.x().get(i));
            double nextY = y.pixel(series.y().get(i));
            if (Math.abs(nextX - lastX) + Math.abs(nextY - lastY) < NEAR) {
                continue;
            }
            boolean seen = Double.isFinite(lastX + lastY + nextX + nextY)
                    && Math.max(lastX, nextX) >= x.start()
                    && Math.min(lastX, nextX) <= x.end();
            if (seen) {
                double slope = nextX == lastX ? 0 : (nextY - lastY) / (nextX - lastX);
                if (!joined) {
                    across.add(Double.NaN).add(inside(lastX));
                    down.add(Double.NaN).add(lastY + slope * (inside(lastX) - lastX));
                }
                across.add(inside(nextX));
                down.add(nextY + slope * (inside(nextX) - nextX));
            }
            joined = seen && inside(nextX) == nextX;
            lastX = nextX;
            lastY = nextY;
        }
        surface.line(
                pen(series.style(), colour),
                across.build().toArray(),
                down.build().toArray());
    }

    private double inside(double pixel) {
        return Math.max(x.start(), Math.min(x.end(), pixel));
    }

    /** Draws the lowest and the highest sample of each column of pixels. */
    private void columns(Curve curve, int colour) {
        int count = (int) (x.end() - x.start());
        int[] starts = IntStream.rangeClosed(0, count)
                .map(k -> curve.indexAt(x.value(x.start() + k)))
                .toArray();
        double[] tops = new double[count];
        double[] bottoms = new double[count];
        double ink = 0;
        for (int k = 0; k < count; k++) {
            Extent values = curve.vertical(new Span(starts[k], starts[k + 1]), (starts[k + 1] - starts[k]) / 2.0);
            tops[k] = values.isEmpty() ? Double.NaN : Math.max(y.end(), y.pixel(values.high()));
            bottoms[k] = values.isEmpty() ? Double.NaN : Math.min(y.start(), y.pixel(values.low()));
            ink += values.isEmpty() ? 0 : bottoms[k] - tops[k];
        }
        if (ink > DENSE * count
                && IntStream.range(0, count)
                        .allMatch(k -> starts[k] < starts[k + 1] || starts[k] == 0 || starts[k] == curve.size())) {
            for (int k = count - 1; k > 0; k--) {
                // Each column reaches to its neighbour, so that a steep flank has no holes.
                tops[k] = bottoms[k - 1] < tops[k] ? bottoms[k - 1] : tops[k];
                bottoms[k] = tops[k - 1] > bottoms[k] ? tops[k - 1] : bottoms[k];
            }
            surface.columns(x.start(), tops, bottoms, colour);
        } else {
            join(
                    IntStream.range(0, count)
                            .filter(k -> starts[k] < starts[k + 1])
                            .toArray(),
                    tops,
                    bottoms,
                    pen(curve.series().style(), colour));
        }
    }

    /** Draws a line through both ends of each column, beginning with the end that is nearer to the column before. */
    private void join(int[] filled, double[] tops, double[] bottoms, Surface.Pen pen) {
        double[] across = new double[2 * filled.length];
        double[] down = new double[2 * filled.length];
        for (int i = 0; i < filled.length; i++) {
            int k = filled[i];
            boolean topFirst = i > 0 && Math.abs(tops[k] - down[2 * i - 1]) < Math.abs(bottoms[k] - down[2 * i - 1]);
            across[2 * i] = x.start() + k + 0.25;
            across[2 * i + 1] = x.start() + k + 0.75;
            down[2 * i] = topFirst ? tops[k] : bottoms[k];
            down[2 * i + 1] = topFirst ? bottoms[k] : tops[k];
        }
        surface.line(pen, across, down);
    }
}
