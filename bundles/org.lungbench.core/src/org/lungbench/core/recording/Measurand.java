package org.lungbench.core.recording;

import java.util.List;
import java.util.Locale;
import org.lungbench.core.units.Unit;

/**
 * What a channel measures, and where. It is finer than {@link Role}, under which all but the airway's pressure and
 * flow are {@link Role#OTHER}. Later releases may add values.
 *
 * @since 1.1
 */
public enum Measurand {
    /** Pressure at the airway opening. */
    AIRWAY(Role.PRESSURE, Unit.PRESSURE),
    /** Flow at the airway opening. */
    FLOW(Role.FLOW, Unit.FLOW),
    /** Pressure in the oesophagus, or in the pleural space. */
    OESOPHAGEAL(Role.OTHER, Unit.PRESSURE),
    /** Pressure in the stomach. */
    GASTRIC(Role.OTHER, Unit.PRESSURE),
    /** The pressure or the shift volume of a body box. */
    BOX(Role.OTHER, Unit.PRESSURE, Unit.VOLUME),
    /** The volume that has passed the airway opening. */
    VOLUME(Role.OTHER, Unit.VOLUME),
    /** Anything else. */
    OTHER(Role.OTHER);

    private final Role role;
    private final List<Unit> units;

    Measurand(Role role, Unit... units) {
        this.role = role;
        this.units = List.of(units);
    }

    /** Returns the role of a channel that measures this. */
    public Role role() {
        return role;
    }

    /** Returns the base units that such a channel may have. */
    public List<Unit> units() {
        return units;
    }

    /** Tells whether a channel in some unit can measure this. */
    public boolean takes(Unit unit) {
        return units.stream().anyMatch(unit::isCompatible);
    }

    /** Returns the word that users see, which is also the import option that chooses its column. */
    @Override
    public String toString() {
        return this == AIRWAY ? role.toString() : name().toLowerCase(Locale.ROOT);
    }
}
