package org.lungbench.core.drawing;

/**
 * A linear axis of a drawn chart. Its ticks and the data are both placed by {@link #pixel}.
 *
 * @param low the value at its start, in the base unit
 * @param high the value at its end
 * @param start the pixel of the low value
 * @param end the pixel of the high value
 * @since 1.1
 */
public record Axis(double low, double high, double start, double end) {
    /** Returns where a value lies. */
    public double pixel(double value) {
        return start + (value - low) / (high - low) * (end - start);
    }

    /** Returns the value at a pixel. */
    public double value(double pixel) {
        return low + (pixel - start) / (end - start) * (high - low);
    }
}
