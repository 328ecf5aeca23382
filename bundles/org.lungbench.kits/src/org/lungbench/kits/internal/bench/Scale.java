package org.lungbench.kits.internal.bench;

import org.lungbench.core.units.Unit;

/**
 * The factors by which a disturbance changes the size and the pace of the subject. Pressures stay as they are.
 *
 * @param volume the factor on volumes
 * @param time the factor on times
 */
record Scale(double volume, double time) {
    static final Scale SAME = new Scale(1, 1);

    /** No unit of a result has a higher power of Pa, L or s. */
    private static final int HIGHEST_POWER = 2;

    /** Returns the factor on a value in a unit, which is 1 for a unit that is not made of Pa, L and s. */
    double of(Unit unit) {
        for (int pascals = -HIGHEST_POWER; pascals <= HIGHEST_POWER; pascals++) {
            for (int litres = -HIGHEST_POWER; litres <= HIGHEST_POWER; litres++) {
                for (int seconds = -HIGHEST_POWER; seconds <= HIGHEST_POWER; seconds++) {
                    if (!equals(SAME)
                            && Unit.of("1" + power("Pa", pascals) + power("L", litres) + power("s", seconds))
                                    .isCompatible(unit)) {
                        return Math.pow(volume, litres) * Math.pow(time, seconds);
                    }
                }
            }
        }
        return 1;
    }

    private static String power(String symbol, int exponent) {
        return ((exponent > 0 ? "*" : "/") + symbol).repeat(Math.abs(exponent));
    }
}
