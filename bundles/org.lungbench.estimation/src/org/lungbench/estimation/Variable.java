package org.lungbench.estimation;

import org.lungbench.core.units.Unit;

/**
 * One unknown of a fit. Estimators see it as a coordinate x that is 0 at the start and of order 1: the value is
 * {@code start × exp(x)} if {@code scale} is 0, and {@code start + scale × x} otherwise.
 *
 * @param name for people
 * @param unit the base unit of its value
 * @param start the starting guess
 * @param scale a typical change, or 0 for a logarithmic coordinate
 * @param min the lowest value allowed
 * @param max the highest
 * @since 1.0
 */
public record Variable(String name, Unit unit, double start, double scale, double min, double max) {
    /** No logarithmic coordinate strays further than this, which is a factor of 10 000. */
    private static final double FARTHEST = Math.log(1e4);

    /** Tells whether its coordinate is a logarithm. */
    public boolean isLogarithmic() {
        return scale == 0;
    }

    /** Returns the value at a coordinate. */
    public double value(double x) {
        return isLogarithmic() ? start * Math.exp(x) : start + scale * x;
    }

    /** Returns the slope of the value against the coordinate. */
    public double slope(double x) {
        return isLogarithmic() ? value(x) : scale;
    }

    /** Returns the lowest coordinate allowed. */
    public double lowest() {
        return isLogarithmic() ? Math.max(-FARTHEST, Math.log(Math.max(0, min) / start)) : (min - start) / scale;
    }

    /** Returns the highest coordinate allowed. */
    public double highest() {
        return isLogarithmic() ? Math.min(FARTHEST, Math.log(max / start)) : (max - start) / scale;
    }

    /** Returns the nearest coordinate that is allowed. */
    public double clamp(double x) {
        return Math.max(lowest(), Math.min(highest(), x));
    }
}
