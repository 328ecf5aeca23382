package org.lungbench.core.reading;

import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Remedy;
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
    public static final ImportOptions NONE = new ImportOptions(Map.of(), Map.of(), Sign.DETECT, "");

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
     * @param unit what one unit of the file stands for, if the user gave that
     * @param zero the value in the file that stands for zero
     */
    public record Choice(String column, Optional<Unit> unit, double zero) {}

    private static final String INVERT_FLOW = "invert_flow";
    private static final String RATE = "rate";
    private static final String FROM = "from";
    private static final String TO = "to";
    private static final String PART = "part";

    /** The roles whose column is chosen by an option of the same name. */
    private static final Set<Role> COLUMNS = EnumSet.complementOf(EnumSet.of(Role.OTHER));

    /** A unit, perhaps after a factor and before the value that stands for zero: {@code 200Pa@2.5}. */
    private static final Pattern SCALE =
            Pattern.compile("(?<factor>[-+]?[\\d.]+(?:[eE][-+]?\\d+)?)? *(?<unit>[^@]*?)(?: *@ *(?<zero>.*))?");

    private final Map<Role, Choice> choices;
    private final Map<String, Double> numbers;
    private final Sign sign;
    private final String part;

    private ImportOptions(Map<Role, Choice> choices, Map<String, Double> numbers, Sign sign, String part) {
        this.choices = choices;
        this.numbers = numbers;
        this.sign = sign;
        this.part = part;
    }

    private static <K, V> Map<K, V> adding(Map<K, V> known, K key, V value) {
        Map<K, V> more = new HashMap<>(known);
        more.put(key, value);
        return Map.copyOf(more);
    }

    /**
     * Chooses the column for a role.
     *
     * @param choice {@code COLUMN}, {@code COLUMN:UNIT} or {@code :UNIT}. The unit may have a factor, and a zero after
     *     an at sign: {@code 2:200Pa@2.5} reads 2.5 in the file as 0 Pa, and 3.5 as 200 Pa
     * @throws UsageException if the unit is unknown or measures something else
     */
    public ImportOptions with(Role role, String choice) throws UsageException {
        int colon = choice.lastIndexOf(':');
        String scale = colon < 0 ? "" : choice.substring(colon + 1).strip();
        Matcher parts = SCALE.matcher(scale);
        Optional<Unit> unit = parts.matches() ? Unit.parse(parts.group("unit")).filter(role::takes) : Optional.empty();
        if (unit.isEmpty() && !scale.isEmpty()) {
            String effect = "takes one such as " + role.unit() + ", or a multiple of one, such as 2" + role.unit();
            throw new UsageException(
                    "'" + scale + "' is not a unit of " + role, Remedy.read(role.toString(), "", effect));
        }
        double factor = unit.isEmpty() ? 1 : number(role, "scale", parts.group("factor"), 1);
        double zero = unit.isEmpty() ? 0 : number(role, "zero", parts.group("zero"), 0);
        if (factor == 0) {
            throw new UsageException("the scale must not be 0", Remedy.read(role.toString(), "", "takes another"));
        }
        Choice chosen = new Choice(
                (colon < 0 ? choice : choice.substring(0, colon)).strip(), unit.map(each -> each.times(factor)), zero);
        return new ImportOptions(adding(choices, role, chosen), numbers, sign, part);
    }

    private static double number(Role role, String meaning, @Nullable String text, double absent)
            throws UsageException {
        try {
            return text == null ? absent : Quantities.parse("the " + meaning, text, Unit.NONE);
        } catch (UsageException e) {
            throw new UsageException(e.getMessage(), Remedy.read(role.toString(), "", "takes another"));
        }
    }

    /**
     * Sets the sampling rate in Hz, in place of the file's own times.
     *
     * @throws UsageException if it is outside {@link #MIN_RATE} to {@link #MAX_RATE}
     */
    public ImportOptions withRate(double hertz) throws UsageException {
        if (!(hertz >= MIN_RATE && hertz <= MAX_RATE)) {
            throw new UsageException(
                    "rate must be from " + Numbers.brief(MIN_RATE) + " to " + Unit.FREQUENCY.format(MAX_RATE));
        }
        return withNumber(RATE, hertz);
    }

    private ImportOptions withNumber(String name, double value) {
        return new ImportOptions(choices, adding(numbers, name, value), sign, part);
    }

    /** Sets which direction of flow is positive in the file. */
    public ImportOptions with(Sign flowSign) {
        return new ImportOptions(choices, numbers, flowSign, part);
    }

    /** Returns the user's choice for a role, which may leave both column and unit open. */
    public Choice choice(Role role) {
        return choices.getOrDefault(role, new Choice("", Optional.empty(), 0));
    }

    /** Returns the given sampling rate in Hz, or NaN. */
    public double rate() {
        return numbers.getOrDefault(RATE, Double.NaN);
    }

    /**
     * Returns the time of the file, in s, from which it is read, or negative infinity.
     *
     * @since 1.1
     */
    public double from() {
        return numbers.getOrDefault(FROM, Double.NEGATIVE_INFINITY);
    }

    /**
     * Returns the time of the file, in s, up to which it is read, or infinity.
     *
     * @since 1.1
     */
    public double to() {
        return numbers.getOrDefault(TO, Double.POSITIVE_INFINITY);
    }

    /**
     * Returns the name or number of the sheet, block or recording that is read, or an empty text.
     *
     * @since 1.1
     */
    public String part() {
        return part;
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
            options = options.with(entry.getKey(), entry.getValue());
        }
        if (options.from() >= options.to()) {
            throw new UsageException("the time 'from' must be before the time 'to'");
        }
        return options;
    }

    /**
     * Sets one option, by a name that {@link #toMap} gives.
     *
     * @throws UsageException if the name or the value is wrong
     * @since 1.2
     */
    public ImportOptions with(String name, String value) throws UsageException {
        for (Role role : COLUMNS) {
            if (name.equals(role.toString())) {
                return with(role, value);
            }
        }
        return switch (name) {
            case RATE -> withRate(Quantities.parse(name, value, Unit.FREQUENCY));
            case FROM, TO -> withNumber(name, seconds(name, value));
            case PART -> new ImportOptions(choices, numbers, sign, value.strip());
            case INVERT_FLOW ->
                with(
                        Setting.flag(INVERT_FLOW, false, "").parse(value)
                                ? Sign.EXPIRATION_POSITIVE
                                : Sign.INSPIRATION_POSITIVE);
            default ->
                throw UsageException.unknown(
                        "import option",
                        name,
                        Stream.concat(
                                        COLUMNS.stream().map(Role::toString),
                                        Stream.of(RATE, INVERT_FLOW, PART, FROM, TO))
                                .toList());
        };
    }

    /** Reads a time with any unit, or as hours, minutes and seconds between colons. */
    private static double seconds(String option, String text) throws UsageException {
        String[] parts = text.strip().split(":");
        return text.strip().matches("\\d{1,5}:[0-5]\\d:[0-5]\\d(\\.\\d+)?")
                ? Duration.ofHours(Long.parseLong(parts[0]))
                                .plusMinutes(Long.parseLong(parts[1]))
                                .toSeconds()
                        + Double.parseDouble(parts[2])
                : Quantities.parse(option, text, Unit.TIME);
    }

    /**
     * Returns the choices by the names of their options: those that name a column, such as {@code pressure}, and
     * {@code rate}, {@code invert_flow}, {@code part}, {@code from} and {@code to}.
     */
    public Map<String, String> toMap() {
        Map<String, String> named = new LinkedHashMap<>();
        for (Role role : COLUMNS) {
            Choice choice = choice(role);
            // A colon in a column's name must not be taken for the one before the unit.
            String text = choice.column()
                    + choice.unit()
                            .map(unit -> ":" + unit)
                            .orElse(choice.column().contains(":") ? ":" : "")
                    + (choice.zero() == 0 ? "" : "@" + Numbers.exact(choice.zero()));
            if (!text.isEmpty()) {
                named.put(role.toString(), text);
            }
        }
        Stream.of(RATE, FROM, TO)
                .filter(numbers::containsKey)
                .forEach(name -> named.put(name, Numbers.exact(numbers.get(name))));
        if (sign != Sign.DETECT) {
            named.put(INVERT_FLOW, String.valueOf(sign == Sign.EXPIRATION_POSITIVE));
        }
        if (!part.isEmpty()) {
            named.put(PART, part);
        }
        return named;
    }
}
