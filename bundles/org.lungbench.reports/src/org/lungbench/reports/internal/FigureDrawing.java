package org.lungbench.reports.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Draws one figure: its panels above each other, over one horizontal axis. */
record FigureDrawing(Svg svg, Figure figure, Unit pressureUnit) {
    /** Okabe and Ito's colours, which colour-blind people can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#000000", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    private static final double LEFT = 76;
    private static final double RIGHT = 20;
    private static final double LEGEND = 22;

    /** Draws at a position and returns the height used. */
    double draw(double left, double top, double width) {
        Unit unit = figure.x().unit().forPeople(pressureUnit);
        Scale x = Scale.over(
                figure.panels().stream()
                        .flatMap(panel -> panel.series().stream())
                        .map(Figure.Series::x),
                unit,
                0.02,
                left + LEFT,
                left + width - RIGHT);
        svg.text(x.from(), top + 18, "start", Svg.Kind.TITLE, figure.title());
        double height = figure.panels().size() == 1 ? 240 : 150;
        double bottom = top + 22;
        for (Figure.Panel panel : figure.panels()) {
            bottom += LEGEND + height;
            panel(panel, x, unit, bottom - height, bottom);
        }
        for (BigDecimal tick : x.ticks(60)) {
            svg.text(x.pixel(tick.doubleValue()), bottom + 16, "middle", Svg.Kind.PLAIN, label(tick));
        }
        svg.text(
                (x.from() + x.to()) / 2,
                bottom + 34,
                "middle",
                Svg.Kind.PLAIN,
                new Presentation(pressureUnit).heading(figure.x()));
        return bottom + 50 - top;
    }

    private void panel(Figure.Panel panel, Scale x, Unit xUnit, double top, double bottom) {
        Unit unit = panel.y().unit().forPeople(pressureUnit);
        Scale y = Scale.over(panel.series().stream().map(Figure.Series::y), unit, 0.07, bottom, top);
        StringBuilder grid = new StringBuilder();
        x.ticks(60)
                .forEach(tick -> grid.append(Svg.point('M', x.pixel(tick.doubleValue()), top))
                        .append(Svg.point('l', 0, bottom - top)));
        for (BigDecimal tick : y.ticks(24)) {
            grid.append(Svg.point('M', x.from(), y.pixel(tick.doubleValue())))
                    .append(Svg.point('l', x.to() - x.from(), 0));
            svg.text(x.from() - 6, y.pixel(tick.doubleValue()) + 4, "end", Svg.Kind.PLAIN, label(tick));
        }
        svg.path(grid, "#e6e6e6", 1, false);
        svg.path(
                Svg.point('M', x.from(), top) + Svg.point('L', x.from(), bottom) + Svg.point('L', x.to(), bottom),
                "#444444",
                1,
                false);
        svg.uprightText(x.from() - 58, (top + bottom) / 2, new Presentation(pressureUnit).heading(panel.y()));
        double legend = x.from();
        for (int i = 0; i < panel.series().size(); i++) {
            Figure.Series series = panel.series().get(i);
            String colour = COLOURS.get(i % COLOURS.size());
            mark(
                    series.style(),
                    colour,
                    series.x().size(),
                    k -> x.pixel(xUnit.fromBase(series.x().get(k))),
                    k -> y.pixel(unit.fromBase(series.y().get(k))));
            if (panel.series().size() > 1 && !Double.isNaN(series.y().max())) {
                double at = legend;
                boolean line = isLine(series.style());
                mark(series.style(), colour, line ? 2 : 1, k -> line ? at + 16 * k : at + 10, k -> top - 9);
                svg.text(at + 21, top - 5, "start", Svg.Kind.PLAIN, series.name());
                legend += 36 + 6.8 * series.name().length();
            }
        }
    }

    private static boolean isLine(Figure.Style style) {
        return style == Figure.Style.LINE || style == Figure.Style.DASHED;
    }

    private void mark(Figure.Style style, String colour, int size, IntToDoubleFunction x, IntToDoubleFunction y) {
        if (isLine(style)) {
            svg.path(
                    polyline(size, x, y), colour, style == Figure.Style.LINE ? 1.2 : 1.6, style == Figure.Style.DASHED);
            return;
        }
        StringBuilder data = new StringBuilder();
        for (int i = 0; i < size; i++) {
            if (Double.isFinite(x.applyAsDouble(i) + y.applyAsDouble(i))) {
                data.append(Svg.point('M', x.applyAsDouble(i), y.applyAsDouble(i)))
                        .append(style == Figure.Style.POINTS ? "h0.01" : "m-4 -4l8 8m0 -8l-8 8");
            }
        }
        svg.path(data, colour, style == Figure.Style.POINTS ? 7 : 1.8, false);
    }

    /** Of the samples that share half a pixel, only the lowest and the highest are drawn, in their order. */
    private static StringBuilder polyline(int size, IntToDoubleFunction x, IntToDoubleFunction y) {
        StringBuilder data = new StringBuilder();
        for (Span run : Span.where(size, i -> Double.isFinite(x.applyAsDouble(i) + y.applyAsDouble(i)))) {
            data.append(Svg.point('M', x.applyAsDouble(run.from()), y.applyAsDouble(run.from())));
            for (int i = run.from() + 1; i < run.to(); ) {
                double left = x.applyAsDouble(i);
                int low = i;
                int high = i;
                for (; i < run.to() && Math.abs(x.applyAsDouble(i) - left) < 0.5; i++) {
                    low = y.applyAsDouble(i) < y.applyAsDouble(low) ? i : low;
                    high = y.applyAsDouble(i) > y.applyAsDouble(high) ? i : high;
                }
                IntStream.of(low, high)
                        .sorted()
                        .distinct()
                        .forEach(k -> data.append(Svg.point('L', x.applyAsDouble(k), y.applyAsDouble(k))));
            }
        }
        return data;
    }

    private static String label(BigDecimal tick) {
        return Math.abs(tick.scale()) > 5
                ? Numbers.brief(tick.doubleValue())
                : tick.toPlainString().replace('-', '−');
    }
}
