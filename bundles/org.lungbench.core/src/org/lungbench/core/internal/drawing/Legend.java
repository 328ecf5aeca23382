package org.lungbench.core.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.lungbench.core.drawing.Box;
import org.lungbench.core.drawing.Marking;
import org.lungbench.core.drawing.Surface;
import org.lungbench.core.result.Figure;

/** The entries above one panel, which wrap into as many lines as they need. */
final class Legend {
    /** The room for an entry's symbol, and that after its text, in pixels. */
    private static final double SYMBOL = 21;

    private static final double GAP = 14;

    /** Entries that would need more lines than this are left out. */
    private static final int MOST_LINES = 3;

    /** An entry, whose symbol is drawn from its left end and its middle. */
    private record Entry(String text, BiConsumer<Double, Double> symbol, double left, int line) {}

    private final Surface surface;
    private final double width;
    private final List<Entry> entries = new ArrayList<>();
    private double next;
    private int line;

    Legend(Surface surface, double width) {
        this.surface = surface;
        this.width = width;
    }

    void addTitle(String text) {
        next = -SYMBOL;
        add(text, (left, middle) -> {});
    }

    void add(Figure.Series series, int colour) {
        add(series.name(), (left, middle) -> {
            if (series.style() == Figure.Style.LINE || series.style() == Figure.Style.DASHED) {
                surface.line(CurvePainter.pen(series.style(), colour), new double[] {left, left + 16}, new double[] {
                    middle, middle
                });
            } else {
                CurvePainter.symbols(surface, series.style(), new double[] {left + 10}, new double[] {middle}, colour);
            }
        });
    }

    void add(Marking marking) {
        boolean moment = marking.from() == marking.to();
        add(
                marking.kind(),
                (left, middle) -> surface.fill(
                        new Box(left + (moment ? 12 : 4), middle - 6, moment ? 1 : 12, 12), marking.colour()));
    }

    private void add(String whole, BiConsumer<Double, Double> symbol) {
        String text = surface.fitted(whole, width - SYMBOL, Surface.Face.PLAIN);
        double length = SYMBOL + surface.length(text, Surface.Face.PLAIN);
        if (next > 0 && next + length > width) {
            next = 0;
            line++;
        }
        if (line < MOST_LINES) {
            entries.add(new Entry(text, symbol, next, line));
        }
        next += length + GAP;
    }

    double height() {
        return entries.isEmpty() ? 0 : Math.min(MOST_LINES, line + 1) * surface.lineHeight();
    }

    void paint(double left, double top) {
        for (Entry entry : entries) {
            double y = top + entry.line() * surface.lineHeight();
            entry.symbol().accept(left + entry.left(), y + surface.lineHeight() / 2);
            surface.text(entry.text(), left + entry.left() + SYMBOL, y, ChartPainter.INK, Surface.Face.PLAIN);
        }
    }
}
