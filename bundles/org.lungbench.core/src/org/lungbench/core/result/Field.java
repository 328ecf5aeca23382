package org.lungbench.core.result;

import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.units.Unit;

/**
 * A named value of a summary, or a column of rows.
 *
 * @param name its key in JSON and CSV, such as {@code peak_pressure}
 * @param range the base unit of its numbers and the values that are possible, which is {@link Unit#NONE} without
 *     bounds for counts, flags and text
 * @param declared how it is shown to people, if its contribution {@linkplain Labels declares} that
 * @since 1.0
 */
public record Field(String name, Range range, Optional<Label> declared) {
    /** Refuses a unit that is not a base unit, since every stored number is in Pa, L and s. */
    public Field {
        if (range.unit().toBase(1) != 1) {
            throw new IllegalArgumentException(name + " must be in base units, not " + range.unit());
        }
    }

    /** Creates a field whose label follows from its name. */
    public Field(String name, Range range) {
        this(name, range, Optional.empty());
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

    /**
     * Returns its label, its symbol, its customary unit and its digits.
     *
     * @since 1.2
     */
    public Label label() {
        return declared.orElseGet(() -> Label.of(name));
    }

    /**
     * Returns the same with a label.
     *
     * @since 1.2
     */
    public Field with(Label label) {
        return new Field(name, range, Optional.of(label));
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
