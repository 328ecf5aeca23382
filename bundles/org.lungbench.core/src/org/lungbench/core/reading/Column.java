package org.lungbench.core.reading;

import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;

/**
 * A column as a file has it: not converted, and with NaN for each blank cell. Immutable.
 *
 * @since 1.0
 */
public final class Column {
    private final String name;
    private final String unit;
    private final Signal values;
    private final @Nullable Role role;
    private final String fault;

    private final @Nullable Sampling own;

    /** The samples of a column as its file has them, with their rate in Hz and the time of the first in s. */
    record Sampling(Signal values, double rate, double start) {
        double end() {
            return start + values.size() / rate;
        }

        Signal onGrid(double gridRate, double gridStart, int size) {
            return Signals.resampled(values, (gridStart - start) * rate, rate / gridRate, size);
        }
    }

    private Column(String name, String unit, Signal values, @Nullable Role role, String fault, @Nullable Sampling own) {
        this.own = own;
        this.name = name;
        this.unit = unit;
        this.values = values;
        this.role = role;
        this.fault = fault;
    }

    /** Creates a column with its unit as the file writes it, or "" if the file names none. */
    public static Column of(String name, String unit, Signal values) {
        return new Column(name, unit, values, null, "", null);
    }

    /** Returns this column with a unit that its format fixes. */
    public Column withUnit(String fixed) {
        return new Column(name, fixed, values, role, fault, own);
    }

    /**
     * Returns this column with other values, and without a rate of its own.
     *
     * @since 1.1
     */
    public Column withValues(Signal others) {
        return new Column(name, unit, others, role, fault, null);
    }

    /** Returns this column with a role that its format fixes. OTHER keeps it from being taken for anything. */
    public Column withRole(Role fixed) {
        return new Column(name, unit, values, fixed, fault, own);
    }

    /** Returns this column with a fault, as place and cause, that refuses the file only if the column is needed. */
    public Column withFault(String placeAndCause) {
        return new Column(name, unit, values, role, placeAndCause, own);
    }

    /**
     * Returns this column with a sampling rate of its own, in Hz, and the time of its first value in s. Such columns
     * may differ in length.
     *
     * @since 1.1
     */
    public Column withRate(double hertz, double start) {
        return new Column(name, unit, values, role, fault, new Sampling(values, hertz, start));
    }

    /**
     * Returns the rate that it has in its file, in Hz, or NaN if that is the rate of the table.
     *
     * @since 1.1
     */
    public double ownRate() {
        return sampling().map(Sampling::rate).orElse(Double.NaN);
    }

    Optional<Sampling> sampling() {
        return Optional.ofNullable(own);
    }

    Column onGrid(double rate, double start, int size) {
        return new Column(name, unit, sampling().orElseThrow().onGrid(rate, start, size), role, fault, own);
    }

    /** Returns its name, without a unit. */
    public String name() {
        return name;
    }

    /** Returns its unit as written, or "". */
    public String unit() {
        return unit;
    }

    /** Returns its values, in its own unit. */
    public Signal values() {
        return values;
    }

    /** Returns the role that its format fixes, if any. */
    public Optional<Role> role() {
        return Optional.ofNullable(role);
    }

    /** Returns the place and cause of its first unreadable cell, if any. */
    public Optional<String> fault() {
        return fault.isEmpty() ? Optional.empty() : Optional.of(fault);
    }
}
