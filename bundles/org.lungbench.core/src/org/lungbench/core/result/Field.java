package org.lungbench.core.result;

import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.units.Unit;

/**
 * A named value of a summary, or a column of rows.
 *
 * @param name its key in JSON and its heading in tables, such as {@code peak_pressure}
 * @param range the base unit of its numbers and the values that are possible, which is {@link Unit#NONE} without
 *     bounds for counts, flags and text
 * @since 1.0
 */
public record Field(String name, Range range) {
    /** Refuses a unit that is not a base unit, since every stored number is in Pa, L and s. */
    public Field {
        if (range.unit().toBase(1) != 1) {
            throw new IllegalArgumentException(name + " must be in base units, not " + range.unit());
        }
    }

    /** Creates a field of either sign. A volume, a flow or a pressure is bounded by what any lung can have. */
    public Field(String name, Unit unit) {
        this(name, Range.of(unit));
    }

    /** Creates a field without a unit. */
    public Field(String name) {
        this(name, Unit.NONE);
    }

    /** Returns the base unit of its numbers. */
    public Unit unit() {
        return range.unit();
    }

    // A stored result has no ranges, so two fields are equal if their names and units are.
    // The methods that a record gets by default are linked at run time, which delays every command.
    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Field other && name.equals(other.name) && unit().equals(other.unit());
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
