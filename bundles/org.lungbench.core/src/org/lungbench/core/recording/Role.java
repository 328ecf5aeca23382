package org.lungbench.core.recording;

import java.util.Locale;
import org.lungbench.core.units.Unit;

/**
 * What a channel means to the analyses.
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
    /** Anything else. */
    OTHER(Unit.NONE);

    private final Unit unit;

    Role(Unit unit) {
        this.unit = unit;
    }

    /** Returns the base unit of channels with this role. */
    public Unit unit() {
        return unit;
    }

    /** Returns the name in lower case, as users see it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
