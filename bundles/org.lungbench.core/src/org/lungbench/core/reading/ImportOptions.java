package org.lungbench.core.reading;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * The user's word on what a file does not say. Immutable.
 *
 * @since 1.0
 */
public final class ImportOptions {
    /** Leaves everything to the file. */
    public static final ImportOptions NONE = new ImportOptions(Map.of(), Double.NaN, Sign.DETECT);

    /** The lowest sampling rate that is accepted, in Hz. */
    public static final double MIN_RATE = 1;

    /** The highest sampling rate that is accepted, in Hz. */
    public static final double MAX_RATE = 200_000;

    /** Which direction of flow is positive in the file. */
    public enum Sign {
        /** Decide from the signals. */
        DETECT,
        /** Take the flow as it is. */
        INSPIRATION_POSITIVE,
        /** Invert the flow. */
        EXPIRATION_POSITIVE
    }

    /**
     * The column that the user chose for a role.
     *
     * @param column its name, its number counted from 1, or "" to leave the choice to Lungbench
     * @param unit its unit, if the user gave one
     */
    public record Choice(String column, Optional<Unit> unit) {}

    private static final String INVERT_FLOW = "invert_flow";

    private final Map<Role, Choice> choices;
    private final double rate;
    private final Sign sign;

    private ImportOptions(Map<Role, Choice> choices, double rate, Sign sign) {
        this.choices = Map.copyOf(choices);
        this.rate = rate;
        this.sign = sign;
    }

    /**
     * Chooses the column for time, pressure or flow.
     *
     * @param choice {@code COLUMN}, {@code COLUMN:UNIT} or {@code :UNIT}
     * @throws UsageException if the unit is unknown or measures something else
     */
    public ImportOptions with(Role role, String choice) throws UsageException {
        int colon = choice.lastIndexOf(':');
        String symbol = colon < 0 ? "" : choice.substring(colon + 1);
        Optional<Unit> unit = Unit.parse(symbol).filter(role.unit()::isCompatible);
        if (unit.isEmpty() && !symbol.isBlank()) {
            throw new UsageException(
                    "--" + role + ": '" + symbol + "' is not a unit of " + role + ", such as " + role.unit());
        }
        Map<Role, Choice> more = new HashMap<>(choices);
        more.put(role, new Choice((colon < 0 ? choice : choice.substring(0, colon)).strip(), unit));
        return new ImportOptions(more, rate, sign);
    }

    /**
     * Sets the sampling rate in Hz, in place of the file's own times.
     *
     * @throws UsageException if it is outside {@link #MIN_RATE} to {@link #MAX_RATE}
     */
    public ImportOptions withRate(double hertz) throws UsageException {
        if (!(hertz >= MIN_RATE && hertz <= MAX_RATE)) {
            throw new UsageException(
                    "--rate must be from " + Numbers.brief(MIN_RATE) + " to " + Unit.FREQUENCY.format(MAX_RATE));
        }
        return new ImportOptions(choices, hertz, sign);
    }

    /** Sets which direction of flow is positive in the file. */
    public ImportOptions with(Sign flowSign) {
        return new ImportOptions(choices, rate, flowSign);
    }

    /** Returns the user's choice for a role, which may leave both column and unit open. */
    public Choice choice(Role role) {
        return choices.getOrDefault(role, new Choice("", Optional.empty()));
    }

    /** Returns the given sampling rate in Hz, or NaN. */
    public double rate() {
        return rate;
    }

    /** Returns which direction of flow is positive in the file. */
    public Sign sign() {
        return sign;
    }

    /**
     * Reads choices by the names that {@link #toMap} gives them.
     *
     * @throws UsageException if a name or a value is wrong
     */
    public ImportOptions with(Map<String, String> named) throws UsageException {
        ImportOptions options = this;
        for (Map.Entry<String, String> entry : named.entrySet()) {
            String value = entry.getValue();
            options = switch (entry.getKey()) {
                case "time" -> options.with(Role.TIME, value);
                case "pressure" -> options.with(Role.PRESSURE, value);
                case "flow" -> options.with(Role.FLOW, value);
                case "rate" -> options.withRate(Quantities.parse("--rate", value, Unit.FREQUENCY));
                case INVERT_FLOW ->
                    options.with(
                            Setting.flag(INVERT_FLOW, false, "").parse(value)
                                    ? Sign.EXPIRATION_POSITIVE
                                    : Sign.INSPIRATION_POSITIVE);
                default ->
                    throw UsageException.unknown(
                            "import option", entry.getKey(), List.of("time", "pressure", "flow", "rate", INVERT_FLOW));
            };
        }
        return options;
    }

    /** Returns the choices as {@code time}, {@code pressure}, {@code flow}, {@code rate} and {@code invert_flow}. */
    public Map<String, String> toMap() {
        Map<String, String> named = new LinkedHashMap<>();
        for (Role role : List.of(Role.TIME, Role.PRESSURE, Role.FLOW)) {
            Choice choice = choice(role);
            // A colon in a column's name must not be taken for the one before the unit.
            String text = choice.column()
                    + choice.unit()
                            .map(unit -> ":" + unit)
                            .orElse(choice.column().contains(":") ? ":" : "");
            if (!text.isEmpty()) {
                named.put(role.toString(), text);
            }
        }
        if (!Double.isNaN(rate)) {
            named.put("rate", Numbers.exact(rate));
        }
        if (sign != Sign.DETECT) {
            named.put(INVERT_FLOW, String.valueOf(sign == Sign.EXPIRATION_POSITIVE));
        }
        return named;
    }
}
