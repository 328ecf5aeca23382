package org.lungbench.core.result;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.units.Unit;

/**
 * How a {@link Field} is shown to people.
 *
 * @param text its name in words, such as "Interrupter resistance"
 * @param symbol what papers call it, such as "Rint", or else a short form of the text for the head of a column
 * @param unit its customary unit, such as mL. Without one, it is in base units and the reader's unit of pressure
 * @param digits how many significant digits are shown
 * @since 1.2
 */
public record Label(String text, String symbol, Optional<Unit> unit, int digits) {
    /** The digits of a field that declares none. */
    static final int DIGITS = 4;

    /** Between digits, as in fev0_5 and fef25_75, a space would read as two numbers. */
    private static final Pattern WORD_BREAK = Pattern.compile("(?<!\\d)_|_(?!\\d)");

    private static final Set<String> ABBREVIATIONS =
            Set.of("sd", "cv", "iqr", "icc", "aic", "rms", "mse", "peep", "frc");

    /** Returns the label that follows from a name, such as "Peak pressure" for {@code peak_pressure}. */
    public static Label of(String name) {
        String words = Stream.of(WORD_BREAK.split(name, -1))
                .map(word -> ABBREVIATIONS.contains(word) ? word.toUpperCase(Locale.ROOT) : word)
                .collect(Collectors.joining(" "));
        // A name of one or two letters is a symbol, whose case has a meaning.
        boolean keepsCase = words.split(" ", 2)[0].length() <= 2;
        String text = keepsCase ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
        return new Label(text, text, Optional.empty(), DIGITS);
    }

    /** Returns the label of a value that is derived from this one, such as "Rint SD" for "SD". */
    public Label derived(String words) {
        return new Label(text + ", " + words, symbol + " " + words, unit, digits);
    }

    /** Returns the text, followed by the symbol unless the text holds that already. */
    @Override
    public String toString() {
        return List.of(text.toLowerCase(Locale.ROOT).split("[ ,]+"))
                        .containsAll(List.of(symbol.toLowerCase(Locale.ROOT).split("[ ,]+")))
                ? text
                : text + " (" + symbol + ")";
    }
}
