package org.lungbench.core.result;

import org.lungbench.core.units.Unit;

/**
 * The values that are physically possible for a number, with its unit. The platform rejects a row of an analysis that
 * holds a number outside its range. A range is wide: it must admit every real lung, from a mouse's to a horse's,
 * however ill.
 *
 * @param unit a base unit
 * @param min the least possible value, which may be infinite
 * @param max the greatest, which may be infinite
 * @since 1.2
 */
public record Range(Unit unit, double min, double max) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Rounding may carry a value this far past a bound. */
    private static final double ROUNDING = 1e-9;

    /** A horse's lung holds about 50 L, and it breathes at up to about 80 L/s in a gallop. */
    private static final double LARGEST_VOLUME = 100;

    private static final double LARGEST_FLOW = 150;

    /** A sum of breaths may be much larger. This is about a week of an adult's, in L. */
    private static final double LARGEST_SUM = 1e5;

    /** No pressure lies further below the atmosphere's, in Pa, and no lung bears as much above it. */
    private static final double ATMOSPHERE = 101_325;

    /** A moment on the recording's clock. */
    public static final Range TIME = any(Unit.TIME);

    /** A length of time. */
    public static final Range DURATION = notNegative(Unit.TIME);

    /** A frequency. */
    public static final Range FREQUENCY = notNegative(Unit.FREQUENCY);

    /** The volume of a lung, or of a breath. */
    public static final Range VOLUME = new Range(Unit.VOLUME, 0, LARGEST_VOLUME);

    /** A difference between two such volumes. */
    public static final Range SIGNED_VOLUME = new Range(Unit.VOLUME, -LARGEST_VOLUME, LARGEST_VOLUME);

    /** A flow whose direction is implied, such as a peak expiratory flow. */
    public static final Range FLOW = new Range(Unit.FLOW, 0, LARGEST_FLOW);

    /** A flow in either direction. */
    public static final Range SIGNED_FLOW = new Range(Unit.FLOW, -LARGEST_FLOW, LARGEST_FLOW);

    /** A pressure relative to the atmosphere's, or a difference of pressures. */
    public static final Range PRESSURE = new Range(Unit.PRESSURE, -ATMOSPHERE, ATMOSPHERE);

    /** A resistance, or its SD. That of a closed airway has no bound. */
    public static final Range RESISTANCE = notNegative(Unit.RESISTANCE);

    /** A reactance, or a difference of resistances. */
    public static final Range SIGNED_RESISTANCE = any(Unit.RESISTANCE);

    /** A compliance. A horse's is about 0.02 L/Pa. */
    public static final Range COMPLIANCE = new Range(Unit.COMPLIANCE, 0, 0.1);

    /** An elastance. */
    public static final Range ELASTANCE = notNegative(Unit.ELASTANCE);

    /** A part of a whole. */
    public static final Range PART = new Range(Unit.FRACTION, 0, 1);

    /** A spread or an error, relative to its value. */
    public static final Range SPREAD = notNegative(Unit.FRACTION);

    /** The r² of a fit, which is negative if the fit is worse than a constant. */
    public static final Range R_SQUARED = new Range(Unit.NONE, -INFINITY, 1);

    /** Refuses a range that holds nothing. */
    public Range {
        if (!(min <= max)) {
            throw new IllegalArgumentException("a range cannot run from " + min + " to " + max);
        }
    }

    /** Returns the range without bounds. */
    public static Range any(Unit unit) {
        return new Range(unit, -INFINITY, INFINITY);
    }

    /** Returns the range from zero upwards. */
    public static Range notNegative(Unit unit) {
        return new Range(unit, 0, INFINITY);
    }

    /** Returns the range of a number of which only the unit is known. Volumes, flows and pressures are bounded. */
    static Range of(Unit unit) {
        if (unit.equals(Unit.VOLUME)) {
            return new Range(unit, -LARGEST_SUM, LARGEST_SUM);
        }
        return unit.equals(Unit.FLOW) ? SIGNED_FLOW : unit.equals(Unit.PRESSURE) ? PRESSURE : any(unit);
    }

    /** Tells whether a value lies outside. NaN, which stands for no value, does not. */
    public boolean excludes(double value) {
        return value < min - ROUNDING || value > max + ROUNDING;
    }
}
