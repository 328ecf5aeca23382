package org.lungbench.core.reading;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
    public static final ImportOptions NONE = new ImportOptions(Map.of(), Map.of(), Map.of(), Sign.DETECT, "");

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
     */
    public record Choice(String column, Optional<Unit> unit) {}

    private static final String INVERT_FLOW = "invert_flow";
    private static final String RATE = "rate";
    private static final String FROM = "from";
    private static final String TO = "to";
    private static final String PART = "part";

    /** The options that choose a column. */
    private static final List<String> COLUMNS =
            List.of("time", "pressure", "flow", "oesophageal", "gastric", "box", "volume");

    /** A unit, perhaps after a factor and before the value that stands for zero: {@code 200Pa@2.5}. */
    private static final Pattern SCALE =
            Pattern.compile("(?<factor>[-+]?[\\d.]+(?:[eE][-+]?\\d+)?)? *(?<unit>[^@]*?)(?: *@ *(?<zero>.*))?");

    private final Map<String, Choice> choices;
    private final Map<String, Double> zeros;
    private final Map<String, Double> numbers;
    private final Sign sign;
    private final String part;

    private ImportOptions(
            Map<String, Choice> choices,
            Map<String, Double> zeros,
            Map<String, Double> numbers,
            Sign sign,
            String part) {
        this.choices = choices;
        this.zeros = zeros;
        this.numbers = numbers;
        this.sign = sign;
        this.part = part;
    }

    private static <T> Map<String, T> adding(Map<String, T> known, String key, T value) {
        Map<String, T> more = new HashMap<>(known);
        more.put(key, value);
        return Map.copyOf(more);
    }

    /**
     * Chooses the column for time, pressure or flow.
     *
     * @param choice {@code COLUMN}, {@code COLUMN:UNIT} or {@code :UNIT}. The unit may have a factor, and a zero after
     *     an at sign: {@code 2:200Pa@2.5} reads 2.5 in the file as 0 Pa, and 3.5 as 200 Pa
     * @throws UsageException if the unit is unknown or measures something else
     */
    public ImportOptions with(Role role, String choice) throws UsageException {
        return choosing(role.toString(), List.of(role.unit()), choice);
    }

    private ImportOptions choosing(String option, List<Unit> units, String choice) throws UsageException {
        int colon = choice.lastIndexOf(':');
        String scale = colon < 0 ? "" : choice.substring(colon + 1).strip();
        Matcher parts = SCALE.matcher(scale);
        Optional<Unit> unit = parts.matches()
                ? Unit.parse(parts.group("unit")).filter(each -> units.stream().anyMatch(each::isCompatible))
                : Optional.empty();
        double zero = 0;
        if (unit.isPresent()) {
            double factor = parts.group("factor") == null
                    ? 1
                    : Quantities.parse("--" + option, parts.group("factor"), Unit.NONE);
            if (factor == 0) {
                throw new UsageException("--" + option + ": the scale must not be 0");
            }
            unit = Optional.of(unit.get().times(factor));
            zero = parts.group("zero") == null
                    ? 0
                    : Quantities.parse("the zero of --" + option, parts.group("zero"), Unit.NONE);
        } else if (!scale.isEmpty()) {
            throw new UsageException("--" + option + ": '" + scale + "' is not a unit of " + option + ", such as "
                    + units.get(0) + ", or a multiple of one, such as 2" + units.get(0));
        }
        Choice chosen = new Choice((colon < 0 ? choice : choice.substring(0, colon)).strip(), unit);
        return new ImportOptions(adding(choices, option, chosen), adding(zeros, option, zero), numbers, sign, part);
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
        return withNumber(RATE, hertz);
    }

    private ImportOptions withNumber(String name, double value) {
        return new ImportOptions(choices, zeros, adding(numbers, name, value), sign, part);
    }

    /** Sets which direction of flow is positive in the file. */
    public ImportOptions with(Sign flowSign) {
        return new ImportOptions(choices, zeros, numbers, flowSign, part);
    }

    /** Returns the user's choice for a role, which may leave both column and unit open. */
    public Choice choice(Role role) {
        return choice(role.toString());
    }

    /**
     * Returns the user's choice for an option that names a column, such as "oesophageal".
     *
     * @since 1.1
     */
    public Choice choice(String option) {
        return choices.getOrDefault(option, new Choice("", Optional.empty()));
    }

    /**
     * Returns the value in the file that stands for zero, in the column of such an option.
     *
     * @since 1.1
     */
    public double zero(String option) {
        return zeros.getOrDefault(option, 0.0);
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
            throw new UsageException("--from must be before --to");
        }
        return options;
    }

    private ImportOptions with(String name, String value) throws UsageException {
        for (Role each : Role.values()) {
            if (each != Role.OTHER && name.equals(each.toString())) {
                return choosing(name, each.units(), value);
            }
        }
        return switch (name) {
            case "time" -> with(Role.TIME, value);
            case RATE -> withRate(Quantities.parse("--rate", value, Unit.FREQUENCY));
            case FROM, TO -> withNumber(name, seconds("--" + name, value));
            case PART -> new ImportOptions(choices, zeros, numbers, sign, value.strip());
            case INVERT_FLOW ->
                with(
                        Setting.flag(INVERT_FLOW, false, "").parse(value)
                                ? Sign.EXPIRATION_POSITIVE
                                : Sign.INSPIRATION_POSITIVE);
            default ->
                throw UsageException.unknown(
                        "import option",
                        name,
                        Stream.concat(COLUMNS.stream(), Stream.of(RATE, INVERT_FLOW, PART, FROM, TO))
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
        for (String option : COLUMNS) {
            Choice choice = choice(option);
            // A colon in a column's name must not be taken for the one before the unit.
            String text = choice.column()
                    + choice.unit()
                            .map(unit -> ":" + unit)
                            .orElse(choice.column().contains(":") ? ":" : "")
                    + (zero(option) == 0 ? "" : "@" + Numbers.exact(zero(option)));
            if (!text.isEmpty()) {
                named.put(option, text);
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
