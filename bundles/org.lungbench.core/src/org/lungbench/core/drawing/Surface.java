package org.lungbench.core.drawing;

/**
 * Something to draw on, such as a window or an SVG document. Positions are in pixels, and colours are 0xRRGGBB.
 *
 * @since 1.1
 */
public interface Surface {
    /** How a text is set. */
    enum Face {
        /** From left to right. */
        PLAIN,
        /** From left to right, in bold. */
        BOLD,
        /** From the bottom upwards. */
        VERTICAL
    }

    /** How a line is drawn. */
    record Pen(int colour, double width, boolean dashed) {}

    /** Measures the length of a text along its line. */
    double length(String text, Face face);

    /** Shortens a text to a length in pixels, and marks the cut. */
    default String fitted(String text, double room, Face face) {
        double length = length(text, face);
        if (length <= room) {
            return text;
        }
        int kept = (int) (text.length() * Math.max(0, room) / length);
        while (kept > 0 && length(text.substring(0, kept) + "…", face) > room) {
            kept--;
        }
        return kept == 0 ? "" : text.substring(0, kept) + "…";
    }

    /** Returns the height of a line of text. */
    double lineHeight();

    /** Writes a text. The position is the corner above its first letter, as the text is read. */
    void text(String text, double x, double y, int colour, Face face);

    /** Fills a rectangle. */
    void fill(Box box, int colour);

    /** Draws a line through points. A NaN breaks it. */
    void line(Pen pen, double[] x, double[] y);

    /** Draws a filled circle at each point. */
    void dots(double[] x, double[] y, double radius, int colour);

    /** Fills adjacent columns that are one pixel wide, each from its top to its bottom. One with a NaN stays empty. */
    void columns(double left, double[] tops, double[] bottoms, int colour);
}
