package org.lungbench.core.units;

import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;

/**
 * A unit of measurement: a product of powers of pressure, volume, time and length, with a scale.
 *
 * <p>The base units are Pa, L, s and m. Two units are equal when their symbols are.
 *
 * @since 1.0
 */
public final class Unit {
    /** A pure number. */
    public static final Unit NONE = new Unit("", Dimension.NONE, 1);
    /** A ratio, stored as a fraction and shown to people in per cent. */
    public static final Unit FRACTION = new Unit("1", Dimension.NONE, 1);
    /** Seconds. */
    public static final Unit TIME = of("s");
    /** Hertz. */
    public static final Unit FREQUENCY = of("Hz");
    /** Pascals. */
    public static final Unit PRESSURE = of("Pa");
    /** Litres. */
    public static final Unit VOLUME = of("L");
    /** Litres a second. */
    public static final Unit FLOW = of("L/s");
    /** Pressure over flow. */
    public static final Unit RESISTANCE = of("Pa·s/L");
    /** Volume over pressure. */
    public static final Unit COMPLIANCE = of("L/Pa");
    /** Pressure over volume. */
    public static final Unit ELASTANCE = of("Pa/L");
    /** Pressure over the rate of change of flow. */
    public static final Unit INERTANCE = of("Pa·s²/L");

    private final String symbol;
    private final Dimension dimension;
    private final double scale;

    Unit(String symbol, Dimension dimension, double scale) {
        this.symbol = symbol;
        this.dimension = dimension;
        this.scale = scale;
    }

    /**
     * Reads a unit as people write it, in any letter case: {@code cmH2O}, {@code l/min}, {@code kPa*s/L},
     * {@code cmH2O/(L/s)}, {@code L·s-1}.
     *
     * @return the unit, or nothing if the text is not one that Lungbench knows
     */
    public static Optional<Unit> parse(String text) {
        return UnitParser.parse(text);
    }

    /**
     * Returns the unit for a symbol that is written in code.
     *
     * @throws IllegalArgumentException if the symbol is unknown
     */
    public static Unit of(String symbol) {
        return parse(symbol).orElseThrow(() -> new IllegalArgumentException("unknown unit " + symbol));
    }

    /** Returns the symbol, which is empty for {@link #NONE}. */
    public String symbol() {
        return symbol;
    }

    /** Tells whether this unit and the other measure the same quantity. */
    public boolean isCompatible(Unit other) {
        return dimension.equals(other.dimension);
    }

    /** Converts a value in this unit to base units. */
    public double toBase(double value) {
        return value * scale;
    }

    /** Converts a value in base units to this unit. */
    public double fromBase(double value) {
        return value / scale;
    }

    /**
     * Returns a multiple of this unit, such as {@code 200Pa} for a sensor that gives one volt at that pressure.
     *
     * @since 1.1
     */
    public Unit times(double factor) {
        return factor == 1 ? this : new Unit(Numbers.exact(factor) + symbol, dimension, factor * scale);
    }

    /** Returns the base unit of the same quantity. */
    public Unit base() {
        return scale == 1 ? this : compose(PRESSURE, VOLUME);
    }

    /**
     * Returns the unit in which people read this quantity, given their unit of pressure: Pa·s/L becomes kPa·s/L or
     * cmH2O·s/L, compliance is in mL, work in J, power in J/min, and a fraction is in per cent.
     */
    public Unit forPeople(Unit pressure) {
        if (equals(FRACTION)) {
            return of("%");
        }
        if (dimension.pressure() == 1 && dimension.volume() == 1 && dimension.length() == 0 && dimension.time() <= 0) {
            return dimension.time() == 0 ? of("J") : dimension.time() == -1 ? of("J/min") : this;
        }
        if (dimension.pressure() == 0 || pressure.equals(PRESSURE)) {
            return this;
        }
        return compose(pressure, isCompatible(COMPLIANCE) ? of("mL") : VOLUME);
    }

    private Unit compose(Unit pressure, Unit volume) {
        double factor = Math.pow(pressure.scale, dimension.pressure()) * Math.pow(volume.scale, dimension.volume());
        return new Unit(dimension.symbol(pressure.symbol, volume.symbol), dimension, factor);
    }

    /** Writes a value given in base units, to four digits, in this unit and with its symbol. */
    public String format(double value) {
        String number = Numbers.brief(fromBase(value));
        return symbol.isEmpty() || equals(FRACTION) ? number : number + " " + symbol;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Unit unit && symbol.equals(unit.symbol);
    }

    @Override
    public int hashCode() {
        return symbol.hashCode();
    }

    @Override
    public String toString() {
        return symbol;
    }
}
