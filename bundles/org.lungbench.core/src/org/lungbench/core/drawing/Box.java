package org.lungbench.core.drawing;

/**
 * A rectangle in pixels, with the vertical axis pointing down.
 *
 * @since 1.1
 */
public record Box(double left, double top, double width, double height) {
    /** Returns the position of its right edge. */
    public double right() {
        return left + width;
    }

    /** Returns the position of its lower edge. */
    public double bottom() {
        return top + height;
    }
}
