package org.lungbench.core.recording;

import java.util.List;
import java.util.Locale;
import org.lungbench.core.units.Unit;

/**
 * What a channel measures, and where. Later releases may add values.
 *
 * @since 1.0
 */
public enum Role {
    /** The time of each sample. Only the columns of a file have this role; a recording has a rate instead. */
    TIME(Unit.TIME),
    /** Pressure at the airway opening. */
    PRESSURE(Unit.PRESSURE),
    /** Flow at the airway opening. */
    FLOW(Unit.FLOW),
    /** Pressure in the oesophagus, or in the pleural space. */
    OESOPHAGEAL(Unit.PRESSURE),
    /** Pressure in the stomach. */
    GASTRIC(Unit.PRESSURE),
    /** The pressure or the shift volume of a body box. */
    BOX(Unit.PRESSURE, Unit.VOLUME),
    /** The volume that has passed the airway opening. */
    VOLUME(Unit.VOLUME),
    /** Anything else. */
    OTHER(Unit.NONE);

    private final List<Unit> units;

    Role(Unit... units) {
        this.units = List.of(units);
    }

    /** Returns the usual base unit of channels with this role. */
    public Unit unit() {
        return units.get(0);
    }

    /**
     * Returns the base units that such a channel may have.
     *
     * @since 1.2
     */
    public List<Unit> units() {
        return units;
    }

    /**
     * Tells whether a channel in some unit can have this role.
     *
     * @since 1.2
     */
    public boolean takes(Unit unit) {
        return units.stream().anyMatch(unit::isCompatible);
    }

    /**
     * Tells whether it is the pressure or the flow at the airway opening.
     *
     * @since 1.2
     */
    public boolean isAirway() {
        return this == PRESSURE || this == FLOW;
    }

    /** Returns the word that users see, which is also the import option that chooses its column. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
