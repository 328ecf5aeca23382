package org.lungbench.plots;

import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.drawing.Box;
import org.lungbench.core.drawing.Surface;
import org.lungbench.plots.internal.GcSurface;
import org.lungbench.plots.internal.Palette;

/**
 * Shows a table of numbers as coloured cells, each with its value written in it.
 *
 * @noextend This class is not meant to be subclassed.
 * @since 1.0
 */
public final class HeatMap extends Canvas implements Picture {
    /**
     * One value.
     *
     * @param row the heading of its row
     * @param column the heading of its column
     * @param level where it lies on the colour scale, from 0 to 1, or NaN for no colour
     * @param text the value in words
     * @param marked whether it is framed
     */
    public record Cell(String row, String column, double level, String text, boolean marked) {}

    /**
     * What a map shows. Rows and columns appear in the order in which the cells first name them.
     *
     * @param diverging whether the middle of the scale is neutral, as for correlations
     */
    public record Content(String title, String columnsTitle, boolean diverging, List<Cell> cells) {
        /** Copies the cells. */
        public Content {
            cells = List.copyOf(cells);
        }
    }

    private static final int MARGIN = 12;

    private Content content = new Content("", "", false, List.of());

    /** Makes an empty map. */
    public HeatMap(Composite parent) {
        super(parent, SWT.DOUBLE_BUFFERED);
        setBackground(GcSurface.colour(Palette.PAPER));
        addListener(SWT.Paint, event -> draw(new GcSurface(event.gc), new Box(0, 0, getSize().x, getSize().y)));
    }

    /** Shows other content. */
    public void show(Content next) {
        content = next;
        redraw();
    }

    /** Returns what is shown. */
    public Content content() {
        return content;
    }

    @Override
    public Point size() {
        return getSize();
    }

    @Override
    public void draw(Surface surface, Box box) {
        List<String> rows = content.cells().stream().map(Cell::row).distinct().toList();
        List<String> columns =
                content.cells().stream().map(Cell::column).distinct().toList();
        if (rows.isEmpty()) {
            return;
        }
        double line = surface.lineHeight();
        double labels = rows.stream()
                .mapToDouble(row -> surface.length(row, Surface.Face.PLAIN))
                .max()
                .orElse(0);
        double left = Math.ceil(box.left() + 2 * MARGIN + labels);
        double top = box.top() + line + 2 * MARGIN;
        double width = Math.floor(Math.min(8 * line, Math.max(2, (box.right() - left - MARGIN) / columns.size())));
        double height =
                Math.floor(Math.min(4 * line, Math.max(2, (box.bottom() - top - 2 * line - MARGIN) / rows.size())));
        surface.text(content.title(), box.left() + MARGIN, box.top() + 3, Palette.INK, Surface.Face.BOLD);
        for (int i = 0; i < rows.size(); i += 1 + (int) (line / (height + 1))) {
            Box place = new Box(box.left() + MARGIN, top + i * height + (height - line) / 2, labels, line);
            centre(surface, rows.get(i), place, Palette.INK);
        }
        double bottom = top + rows.size() * height + 4;
        for (int j = 0; j < columns.size(); j++) {
            String heading = surface.fitted(columns.get(j), width - 2, Surface.Face.PLAIN);
            centre(surface, heading, new Box(left + j * width, bottom, width, line), Palette.INK);
        }
        Box below = new Box(left, bottom + line + 4, columns.size() * width, line);
        centre(surface, content.columnsTitle(), below, Palette.INK);
        for (Cell cell : content.cells()) {
            double x = left + columns.indexOf(cell.column()) * width;
            double y = top + rows.indexOf(cell.row()) * height;
            draw(surface, cell, new Box(x, y, width - 1, height - 1));
        }
    }

    private void draw(Surface surface, Cell cell, Box box) {
        int colour = Double.isNaN(cell.level())
                ? Palette.EMPTY
                : content.diverging() ? Palette.diverging(cell.level()) : Palette.sequential(cell.level());
        surface.fill(box, colour);
        centre(surface, cell.text(), box, Palette.legibleOn(colour));
        if (cell.marked()) {
            double left = box.left() + 3;
            double right = box.right() - 3;
            double top = box.top() + 3;
            double bottom = box.bottom() - 3;
            surface.line(
                    new Surface.Pen(Palette.legibleOn(colour), 2, false),
                    new double[] {left, right, right, left, left},
                    new double[] {top, top, bottom, bottom, top});
        }
    }

    private static void centre(Surface surface, String text, Box box, int colour) {
        double length = surface.length(text, Surface.Face.PLAIN);
        if (length <= box.width() && surface.lineHeight() <= box.height() + 2) {
            surface.text(
                    text,
                    box.left() + (box.width() - length) / 2,
                    box.top() + (box.height() - surface.lineHeight()) / 2,
                    colour,
                    Surface.Face.PLAIN);
        }
    }
}
