package org.lungbench.core.drawing;

import java.util.HexFormat;
import org.lungbench.core.recording.Span;

/**
 * Collects an SVG document. All text is escaped, and is measured for the font DejaVu Sans, which is wider than those
 * that may stand in for it.
 *
 * @since 1.1
 */
public final class SvgSurface implements Surface {
    private static final double FONT_SIZE = 12;
    private static final double LINE_HEIGHT = 16;

    /** The advance widths of DejaVu Sans for the characters from the space to the tilde, in hundredths of its size. */
    private static final int[] WIDTHS = {
        32, 40, 46, 84, 64, 95, 78, 27, 39, 39, 50, 84, 32, 36, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34, 34,
        84, 84, 84, 53, 100, 68, 69, 70, 77, 63, 58, 77, 75, 29, 29, 66, 56, 86, 75, 79, 60, 79, 69, 63, 61, 73, 68, 99,
        69, 61, 69, 39, 34, 39, 84, 50, 50, 61, 63, 55, 63, 62, 35, 63, 63, 28, 28, 58, 28, 97, 63, 61, 63, 63, 41, 52,
        39, 63, 59, 82, 59, 59, 52, 64, 34, 64, 84
    };

    /** The width that is taken for any other character. It is that of the minus sign. */
    private static final int OTHER_WIDTH = 84;

    /** The bold face is wider by at most this factor. */
    private static final double BOLD = 1.16;

    private final StringBuilder body = new StringBuilder();

    @Override
    public double length(String text, Face face) {
        int hundredths = text.chars()
                .map(c -> c >= ' ' && c <= '~' ? WIDTHS[c - ' '] : c == '·' ? WIDTHS[0] : OTHER_WIDTH)
                .sum();
        return FONT_SIZE * hundredths / 100 * (face == Face.BOLD ? BOLD : 1);
    }

    @Override
    public double lineHeight() {
        return LINE_HEIGHT;
    }

    @Override
    public void text(String text, double x, double y, int colour, Face face) {
        String place = face == Face.VERTICAL
                ? "transform=\"translate(" + number(x + FONT_SIZE) + " " + number(y) + ") rotate(-90)\""
                : "x=\"" + number(x) + "\" y=\"" + number(y + FONT_SIZE) + "\"";
        body.append("<text " + place + " fill=\"" + hex(colour)
                + (face == Face.BOLD ? "\" font-weight=\"bold\">" : "\">") + escape(text) + "</text>\n");
    }

    @Override
    public void fill(Box box, int colour) {
        body.append("<rect x=\"" + number(box.left()) + "\" y=\"" + number(box.top()) + "\" width=\""
                + number(box.width()) + "\" height=\"" + number(box.height()) + "\" fill=\"" + hex(colour) + "\"/>\n");
    }

    @Override
    public void line(Pen pen, double[] x, double[] y) {
        StringBuilder data = new StringBuilder();
        for (Span run : Span.where(x.length, i -> Double.isFinite(x[i] + y[i]))) {
            for (int i = run.from(); i < run.to(); i++) {
                point(data.append(i == run.from() ? 'M' : 'L'), x[i], y[i]);
            }
        }
        path(pen, data);
    }

    @Override
    public void dots(double[] x, double[] y, double radius, int colour) {
        StringBuilder data = new StringBuilder();
        for (int i = 0; i < x.length; i++) {
            point(data.append('M'), x[i], y[i]).append("h0.01");
        }
        path(new Pen(colour, 2 * radius, false), data);
    }

    @Override
    public void columns(double left, double[] tops, double[] bottoms, int colour) {
        StringBuilder data = new StringBuilder();
        for (int i = 0; i < tops.length; i++) {
            if (Double.isFinite(tops[i] + bottoms[i])) {
                number(point(data.append('M'), left + i + 0.5, tops[i]).append('V'), bottoms[i]);
            }
        }
        // Columns that overlap a little leave no light seams when the picture is scaled.
        path(new Pen(colour, 1.3, false), data);
    }

    private void path(Pen pen, CharSequence data) {
        if (data.length() > 0) {
            body.append("<path fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" stroke=\""
                            + hex(pen.colour()) + "\" stroke-width=\"" + pen.width()
                            + (pen.dashed() ? "\" stroke-dasharray=\"5 4" : "") + "\" d=\"")
                    .append(data)
                    .append("\"/>\n");
        }
    }

    /** Returns what has been drawn, on white paper of a size. It can stand alone or within an HTML page. */
    public String document(double width, double height) {
        String size = "width=\"" + number(width) + "\" height=\"" + number(height) + "\"";
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" " + size + " viewBox=\"0 0 " + number(width) + " "
                + number(height) + "\" font-family=\"'DejaVu Sans',Helvetica,Arial,sans-serif\" font-size=\""
                + number(FONT_SIZE) + "\">\n<rect " + size + " fill=\"#fff\"/>\n" + body + "</svg>\n";
    }

    private static StringBuilder point(StringBuilder text, double x, double y) {
        return number(number(text, x).append(' '), y);
    }

    private static String number(double value) {
        return number(new StringBuilder(), value).toString();
    }

    /**
     * Appends a place to a tenth of a pixel. Printing it as a whole number is several times faster than as a double.
     */
    private static StringBuilder number(StringBuilder text, double value) {
        long tenths = Math.round(Math.abs(value) * 10);
        if (value < 0 && tenths > 0) {
            text.append('-');
        }
        return text.append(tenths / 10).append('.').append((char) ('0' + tenths % 10));
    }

    private static String hex(int colour) {
        return "#" + HexFormat.of().toHexDigits(colour).substring(2);
    }

    /** Keeps a text from being read as markup, in SVG or HTML. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace("\"", "&quot;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " ");
    }
}
