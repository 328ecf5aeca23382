package org.lungbench.core.settings;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.lungbench.core.UsageException;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * The declaration of one setting: name, unit, range, default and a line of help. Keep it in a constant, list it in
 * {@link Configurable#settings()}, and read it with {@link Settings#get}.
 *
 * @param <T> the type of its value
 * @since 1.0
 */
public final class Setting<T> {
    /** Turns text into a value, or explains why it is none. */
    @FunctionalInterface
    private interface Parser<T> {
        T parse(String text) throws UsageException;
    }

    /** What a setting accepts, so that a form can choose its widget. */
    public enum Kind {
        /** A real number with a unit. */
        NUMBER,
        /** A whole number. */
        INTEGER,
        /** One of {@link Setting#choices()}. */
        CHOICE,
        /** True or false. */
        FLAG,
        /** Free text. */
        TEXT
    }

    /**
     * The settings that each choice brings with it, if it is a selector, and the name of the selector that brought
     * this.
     */
    private record Links(Optional<Function<String, List<Setting<?>>>> settingsOf, String owner) {
        static final Links NONE = new Links(Optional.empty(), "");
    }

    private record Domain(Kind kind, Unit unit, double min, double max, List<String> choices) {
        Domain(Kind kind, List<String> choices) {
            this(kind, Unit.NONE, Double.NaN, Double.NaN, choices);
        }
    }

    private record Fallback<T>(Function<Settings, T> value, Supplier<String> text) {}

    private final String name;
    private final String help;
    private final Domain domain;
    private final Fallback<T> fallback;
    private final Parser<T> parser;

    private final Links links;

    private Setting(String name, String help, Domain domain, T byDefault, Parser<T> parser) {
        this(name, help, domain, new Fallback<>(all -> byDefault, () -> String.valueOf(byDefault)), parser, Links.NONE);
    }

    private Setting(String name, String help, Domain domain, Fallback<T> fallback, Parser<T> parser, Links links) {
        if (name.isEmpty() || name.chars().anyMatch(c -> c == '=' || Character.isWhitespace(c))) {
            throw new IllegalArgumentException("'" + name + "' cannot be the name of a setting");
        }
        this.name = name;
        this.help = help;
        this.domain = domain;
        this.fallback = fallback;
        this.parser = parser;
        this.links = links;
    }

    /**
     * Declares a number from {@code min} to {@code max}, all in base units. Users may type it with any compatible unit.
     * A default of NaN means {@code auto}: the contribution chooses, unless the user gives a value.
     */
    public static Setting<Double> number(
            String name, Unit unit, double byDefault, double min, double max, String help) {
        if (byDefault < min || byDefault > max) {
            throw new IllegalArgumentException("the default of " + name + " is outside its range");
        }
        boolean auto = Double.isNaN(byDefault);
        Domain domain = new Domain(Kind.NUMBER, unit, min, max, List.of());
        Fallback<Double> fallback = new Fallback<>(all -> byDefault, () -> auto ? "auto" : unit.format(byDefault));
        Parser<Double> parser =
                text -> auto && text.equalsIgnoreCase("auto") ? Double.NaN : inRange(name, text, domain);
        return new Setting<>(name, help, domain, fallback, parser, Links.NONE);
    }

    /** Declares a whole number from {@code min} to {@code max}. */
    public static Setting<Integer> integer(String name, int byDefault, int min, int max, String help) {
        Domain domain = new Domain(Kind.INTEGER, Unit.NONE, min, max, List.of());
        return new Setting<>(name, help, domain, byDefault, text -> {
            double value = inRange(name, text, domain);
            if (value != Math.rint(value)) {
                throw new UsageException(name + " must be a whole number, not " + text);
            }
            return (int) value;
        });
    }

    /** Declares one of several words. */
    public static Setting<String> choice(String name, String byDefault, List<String> choices, String help) {
        List<String> known = List.copyOf(choices);
        return new Setting<>(
                name,
                help,
                new Domain(Kind.CHOICE, known),
                byDefault,
                text -> known.stream()
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> UsageException.unknown(name, text, known)));
    }

    /** Declares a switch. */
    public static Setting<Boolean> flag(String name, boolean byDefault, String help) {
        return new Setting<>(
                name,
                help,
                new Domain(Kind.FLAG, List.of("true", "false")),
                byDefault,
                text -> switch (text.toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "on", "1" -> true;
                    case "false", "no", "off", "0" -> false;
                    default -> throw new UsageException(name + " must be true or false, not '" + text + "'");
                });
    }

    /** Declares free text. */
    public static Setting<String> text(String name, String byDefault, String help) {
        return new Setting<>(name, help, new Domain(Kind.TEXT, List.of()), byDefault, text -> text);
    }

    private static double inRange(String name, String text, Domain domain) throws UsageException {
        double value = Quantities.parse(name, text, domain.unit());
        if (value < domain.min() || value > domain.max()) {
            throw new UsageException(name + " must be from " + range(domain) + ", not "
                    + domain.unit().format(value));
        }
        return value;
    }

    private static String range(Domain domain) {
        return Numbers.brief(domain.min()) + " to " + domain.unit().format(domain.max());
    }

    /**
     * Returns this setting with a default that follows from the other settings.
     *
     * @param description stands for the default in help, such as "by algorithm"
     */
    public Setting<T> defaultingTo(String description, Function<Settings, T> rule) {
        return new Setting<>(name, help, domain, new Fallback<>(rule, () -> description), parser, links);
    }

    /**
     * Returns this choice as a selector: {@link Settings} then also declares the settings of whatever is chosen. To
     * select a contribution, use {@code ExtensionPoint.selector}.
     *
     * @since 1.1
     */
    public Setting<T> selecting(Function<String, List<Setting<?>>> settingsOfChoice) {
        return new Setting<>(
                name, help, domain, fallback, parser, new Links(Optional.of(settingsOfChoice), links.owner()));
    }

    /**
     * Returns the settings that one of its choices brings with it, of which there are none unless it is a selector.
     *
     * @since 1.1
     */
    public List<Setting<?>> settingsOf(String choice) {
        return links.settingsOf().map(each -> each.apply(choice)).orElse(List.of()).stream()
                .<Setting<?>>map(each -> each.ownedBy(name))
                .toList();
    }

    private Setting<T> ownedBy(String selector) {
        return new Setting<>(name, help, domain, fallback, parser, new Links(Optional.empty(), selector));
    }

    boolean isSelector() {
        return links.settingsOf().isPresent();
    }

    String owner() {
        return links.owner();
    }

    /** Returns the name by which users set it. */
    public String name() {
        return name;
    }

    /** Returns one line of help. */
    public String help() {
        return help;
    }

    /** Returns the kind of value. */
    public Kind kind() {
        return domain.kind();
    }

    /** Returns the base unit of a number, or else {@link Unit#NONE}. */
    public Unit unit() {
        return domain.unit();
    }

    /** Returns the lowest number allowed, or NaN if this is not a number. */
    public double min() {
        return domain.min();
    }

    /** Returns the highest number allowed, or NaN if this is not a number. */
    public double max() {
        return domain.max();
    }

    /** Returns the words allowed, or none if this is not a choice or a flag. */
    public List<String> choices() {
        return domain.choices();
    }

    /** Describes the default for people. */
    public String describeDefault() {
        return fallback.text().get();
    }

    /** Describes the allowed values for people. */
    public String describeRange() {
        return switch (kind()) {
            case NUMBER, INTEGER -> range(domain);
            case CHOICE, FLAG -> String.join(", ", choices());
            case TEXT -> "any text";
        };
    }

    /**
     * Reads a value as a user types it.
     *
     * @throws UsageException if it is malformed or outside the range
     */
    public T parse(String text) throws UsageException {
        return parser.parse(text.strip());
    }

    T defaultIn(Settings settings) {
        return fallback.value().apply(settings);
    }
}
