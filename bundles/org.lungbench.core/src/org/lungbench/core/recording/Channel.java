package org.lungbench.core.recording;

import java.util.List;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.internal.reading.ColumnNames;
import org.lungbench.core.quality.Clipping;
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
    private final Supplier<List<Span>> clipping;
    private volatile Signal signal;
    private volatile @Nullable List<Span> clipped;

    /**
     * Creates a channel. If its role is {@link Role#OTHER}, its name and unit may tell a better one.
     *
     * @param unit the base unit of the samples, or {@link Unit#NONE} if they are as a file gave them
     */
    public Channel(String name, Role role, Unit unit, Signal signal) {
        this(
                name,
                role == Role.OTHER ? ColumnNames.besideTheAirway(name, unit) : role,
                unit,
                signal,
                () -> Clipping.find(signal));
    }

    private Channel(String name, Role role, Unit unit, Signal signal, Supplier<List<Span>> clipping) {
        if (unit.toBase(1) != 1 || role.isAirway() && !role.takes(unit)) {
            throw new IllegalArgumentException("the " + role + " channel " + name + " cannot be in '" + unit + "'");
        }
        this.name = name;
        this.role = role;
        this.unit = unit;
        this.signal = signal;
        this.clipping = clipping;
    }

    /** Returns its name, without a unit. */
    public String name() {
        return name;
    }

    /** Returns what it measures. */
    public Role role() {
        return role;
    }

    /** Returns the base unit of its samples, or {@link Unit#NONE} if that is unknown. */
    public Unit unit() {
        return unit;
    }

    /**
     * Tells whether it is an oesophageal or pleural pressure, even if the user has put it in the airway's place.
     *
     * @since 1.1
     */
    public boolean isOesophagealPressure() {
        return (role == Role.PRESSURE ? ColumnNames.besideTheAirway(name, unit) : role) == Role.OESOPHAGEAL;
    }

    /** Returns its samples, in memory. Those of a long file are read by the first call. */
    public Signal signal() {
        Signal loaded = signal.loaded();
        signal = loaded;
        return loaded;
    }

    /**
     * Returns its samples without reading them all into memory, for a single pass or a drawing.
     *
     * @since 1.1
     */
    public Signal samples() {
        return signal;
    }

    /**
     * Returns it with a role, whatever its name says.
     *
     * @since 1.2
     */
    public Channel withRole(Role other) {
        return new Channel(name, other, unit, signal, clipping);
    }

    Channel slice(Span span) {
        Supplier<List<Span>> within = () -> clipped().stream()
                .map(run ->
                        new Span(Math.max(run.from() - span.from(), 0), Math.min(run.to(), span.to()) - span.from()))
                .filter(run -> run.length() > 0)
                .toList();
        return new Channel(name, role, unit, signal.slice(span), within);
    }

    /** Returns, in order, the runs in which the signal lies at the limit of its sensor or converter. */
    public List<Span> clipped() {
        List<Span> known = clipped;
        if (known == null) {
            known = clipping.get();
            clipped = known;
        }
        return known;
    }

    /**
     * Returns this channel as one that was derived from another, so that it is clipped where that one is.
     *
     * @since 1.1
     */
    public Channel derivedFrom(Channel source) {
        return new Channel(name, role, unit, signal, source::clipped);
    }
}
