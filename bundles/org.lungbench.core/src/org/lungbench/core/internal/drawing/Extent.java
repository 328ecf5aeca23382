package org.lungbench.core.internal.drawing;

/** An interval of numbers, which may be empty. */
public record Extent(double low, double high) {
    public static final Extent EMPTY = new Extent(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    public boolean isEmpty() {
        return !(low <= high);
    }

    public double length() {
        return high - low;
    }

    public Extent union(Extent other) {
        return other.isEmpty()
                ? this
                : isEmpty() ? other : new Extent(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** Widens it by a part of its length on each side, and gives it a length if it has none. */
    public Extent padded(double part) {
        if (isEmpty() || !Double.isFinite(length())) {
            return new Extent(0, 1);
        }
        double size = Math.max(Math.abs(low), Math.abs(high));
        double pad = length() > 1e-9 * size ? part * length() : size == 0 ? 1 : 0.1 * size;
        return new Extent(low - pad, high + pad);
    }
}
