package org.lungbench.plots;

import java.util.List;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.plots.internal.Palette;
import org.lungbench.plots.internal.Pictures;

/**
 * Shows a table of numbers as coloured cells, each with its value written in it.
 *
 * @noextend This class is not meant to be subclassed.
 * @since 1.0
 */
public final class HeatMap extends Canvas {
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
        setBackground(Palette.PAPER);
        addListener(SWT.Paint, event -> paint(event.gc));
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

    /** Returns the picture as it stands. */
    public ImageData picture() {
        return Pictures.of(this);
    }

    private void paint(GC gc) {
        List<String> rows = content.cells().stream().map(Cell::row).distinct().toList();
        List<String> columns =
                content.cells().stream().map(Cell::column).distinct().toList();
        if (rows.isEmpty()) {
            return;
        }
        int line = gc.getFontMetrics().getHeight();
        int left = 2 * MARGIN
                + rows.stream().mapToInt(row -> gc.stringExtent(row).x).max().orElse(0);
        int top = line + 2 * MARGIN;
        int width = Math.min(8 * line, Math.max(1, (getSize().x - left - MARGIN) / columns.size()));
        int height = Math.min(4 * line, Math.max(1, (getSize().y - top - 2 * line - 2 * MARGIN) / rows.size()));
        gc.setForeground(Palette.INK);
        gc.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
        gc.drawString(content.title(), MARGIN, 5, true);
        gc.setFont(getFont());
        for (int i = 0; i < rows.size(); i += 1 + line / (height + 1)) {
            gc.drawString(
                    rows.get(i),
                    left - MARGIN / 2 - gc.stringExtent(rows.get(i)).x,
                    top + i * height + (height - line) / 2,
                    true);
        }
        int bottom = top + rows.size() * height + 4;
        for (int j = 0; j < columns.size(); j++) {
            centre(gc, columns.get(j), new Rectangle(left + j * width, bottom, width, line));
        }
        centre(gc, content.columnsTitle(), new Rectangle(left, bottom + line + 4, columns.size() * width, line));
        for (Cell cell : content.cells()) {
            paint(
                    gc,
                    cell,
                    new Rectangle(
                            left + columns.indexOf(cell.column()) * width,
                            top + rows.indexOf(cell.row()) * height,
                            Math.max(1, width - 1),
                            Math.max(1, height - 1)));
        }
    }

    private void paint(GC gc, Cell cell, Rectangle box) {
        Color colour = Double.isNaN(cell.level())
                ? Palette.GRID
                : content.diverging() ? Palette.diverging(cell.level()) : Palette.sequential(cell.level());
        gc.setBackground(colour);
        gc.fillRectangle(box);
        gc.setForeground(Palette.legibleOn(colour));
        centre(gc, cell.text(), box);
        if (cell.marked()) {
            gc.setLineWidth(3);
            gc.drawRectangle(box.x + 2, box.y + 2, box.width - 5, box.height - 5);
        }
    }

    private static void centre(GC gc, String text, Rectangle box) {
        Point size = gc.stringExtent(text);
        if (size.x <= box.width && size.y <= box.height + 2) {
            gc.drawString(text, box.x + (box.width - size.x) / 2, box.y + (box.height - size.y) / 2, true);
        }
    }
}
