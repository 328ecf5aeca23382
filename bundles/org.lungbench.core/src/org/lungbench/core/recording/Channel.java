package org.lungbench.core.recording;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.units.Unit;

/**
 * One signal of a recording.
 *
 * @since 1.0
 */
public final class Channel {
    private final String name;
    private final Role role;
    private final Unit unit;
    private final Signal signal;
    private volatile @Nullable List<Span> clipped;

    /**
     * Creates a channel.
     *
     * @param unit the base unit of the samples, or {@link Unit#NONE} if they are as a file gave them
     */
    public Channel(String name, Role role, Unit unit, Signal signal) {
        if (unit.toBase(1) != 1 || role != Role.OTHER && !unit.isCompatible(role.unit())) {
            throw new IllegalArgumentException("the " + role + " channel " + name + " cannot be in '" + unit + "'");
        }
        this.name = name;
        this.role = role;
        this.unit = unit;
        this.signal = signal;
    }

    /** Returns its name, without a unit. */
    public String name() {
        return name;
    }

    /** Returns what it means to the analyses. */
    public Role role() {
        return role;
    }

    /** Returns the base unit of its samples, or {@link Unit#NONE} if that is unknown. */
    public Unit unit() {
        return unit;
    }

    /** Returns its samples. */
    public Signal signal() {
        return signal;
    }

    /** Returns, in order, the runs in which the signal lies at the limit of its sensor or converter. */
    public List<Span> clipped() {
        List<Span> known = clipped;
        if (known == null) {
            known = Clipping.find(signal);
            clipped = known;
        }
        return known;
    }
}
