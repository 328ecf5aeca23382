package org.lungbench.occlusion;

import org.lungbench.core.quality.Polynomial;

/**
 * The polynomial in time that {@link Trace#fit} has fitted to a window.
 *
 * @since 1.1
 */
public record Curve(Polynomial polynomial) {
    /** Returns its value at a time. */
    public double at(double time) {
        return polynomial.at(time);
    }

    /** Returns its value in the middle of the window. */
    public double value() {
        return at(polynomial.origin());
    }

    /** Returns its slope in the middle of the window. */
    public double slope() {
        return polynomial.slope();
    }

    /** Returns the SD of the samples about it. */
    public double scatter() {
        return polynomial.scatter();
    }
}
