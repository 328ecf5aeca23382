package org.lungbench.formats.internal.text;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.units.Unit;

/** The name of a column and the unit that its heading gives, which may be empty. */
public record Heading(String name, String unit) {
    /** The last pair of brackets, which may hold further pairs, as in {@code R (kPa/(L/s))}. */
    private static final Pattern BRACKETED =
            Pattern.compile("(.*?)[\\s_]*(?:\\[([^\\[\\]]*)\\]|\\(((?:[^()]|\\([^()]*\\))*)\\)|\\{([^{}]*)\\})");

    private static final Pattern SUFFIX = Pattern.compile("(?i)\\s+in\\s+|\\s*[,/]\\s*|[\\s_-]+");

    /** Where a unit may start in a name that a program has rid of brackets and slashes. */
    private static final Pattern WORD_START = Pattern.compile("[\\s._-]+|(?<=[a-z])(?=[A-Z])");

    private static final Pattern TIME =
            Pattern.compile("(?i)(.*[^a-z])?(t|time|timestamp|elapsed|zeit|temps|tiempo|tempo|tijd|czas)|.*(?-i:Time)");
    private static final Pattern CONDITIONS = Pattern.compile("(?i)[\\s_.]*[(\\[]?(btps|atps|atpd|stpd)[)\\]]?[_.]*$");
    private static final Pattern FLOW = Pattern.compile("(ml|l|liters?|litres?)(?:per)?(s|sec|sek|min)1?");
    private static final int LONGEST = 200;

    /**
     * Reads {@code flow [L/s]}, {@code Flow (l/min)}, {@code flow_mL_s}, {@code p/kPa}, {@code timeMs} and the like,
     * and what R and MATLAB make of them, such as {@code Flow..L.s.} and {@code Flow_L_s_}.
     */
    public static Heading of(String written) {
        String whole = written.substring(0, Math.min(LONGEST, written.length()))
                .replaceAll("\\p{Cntrl}", " ")
                .strip();
        Matcher conditions = CONDITIONS.matcher(whole);
        boolean trailing = conditions.find()
                && conditions.group().contains("(") == conditions.group().contains(")")
                && conditions.group().contains("[") == conditions.group().contains("]");
        String text = trailing && conditions.start() > 0 ? whole.substring(0, conditions.start()) : whole;
        return bracketed(text)
                .or(() -> suffixed(text))
                .or(() -> squeezed(text))
                .orElseGet(() -> new Heading(whole, isUnitOfTime(whole) && !whole.matches("(?i)h|us|mn") ? whole : ""));
    }

    private static boolean isUnitOfTime(String text) {
        return Unit.parse(text).filter(Unit.TIME::isCompatible).isPresent();
    }

    private static Optional<Heading> bracketed(String text) {
        Matcher bracketed = BRACKETED.matcher(text);
        if (!bracketed.matches()) {
            return Optional.empty();
        }
        String name = bracketed.group(1);
        String inner =
                text.substring(name.length()).strip().replaceAll("^_*.|.$", "").strip();
        if (Unit.parse(inner).isEmpty()) {
            // In "Pressure (kPa) (mouth)" the unit comes first.
            Optional<Heading> earlier =
                    bracketed(name).filter(heading -> Unit.parse(heading.unit).isPresent());
            if (earlier.isPresent()) {
                return Optional.of(new Heading(earlier.get().name + text.substring(name.length()), earlier.get().unit));
            }
        }
        // In "v(mouth)" the brackets are part of the name.
        boolean isUnit = bracketed.group(3) == null
                || Unit.parse(inner).isPresent()
                || inner.matches("m?V")
                || text.charAt(name.length()) == ' ';
        return isUnit ? Optional.of(new Heading(name.isEmpty() ? text : name, inner)) : Optional.empty();
    }

    private static Optional<Heading> suffixed(String text) {
        for (Matcher suffix = SUFFIX.matcher(text); suffix.find(); ) {
            String name = text.substring(0, suffix.start());
            String rest = text.substring(suffix.end()).replaceAll("(?i)_per_|(?<=l)_(?=s|min)", "/");
            // "pressure_min" is a minimum, and "flow_1" a number.
            if (!name.isEmpty()
                    && Unit.parse(rest).isPresent()
                    && !rest.contains(".")
                    && (!rest.matches("(?i)min|m|h|1|cm|mm|us")
                            || TIME.matcher(name).matches() && isUnitOfTime(rest))) {
                return Optional.of(new Heading(name, rest)).filter(heading -> !name.matches("(?i).*[_. ](k|h|m|ml|l)"));
            }
        }
        return Optional.empty();
    }

    private static Optional<Heading> squeezed(String text) {
        for (Matcher start = WORD_START.matcher(text); start.find(); ) {
            String name = text.substring(0, start.start());
            String letters =
                    text.substring(start.end()).toLowerCase(Locale.ROOT).replaceAll("[\\s._-]", "");
            Matcher flow = FLOW.matcher(letters);
            Optional<Unit> unit = Unit.parse(flow.matches() ? flow.group(1) + "/" + flow.group(2) : letters)
                    .filter(each -> each.isCompatible(Unit.PRESSURE)
                            || each.isCompatible(Unit.FLOW)
                            || each.isCompatible(Unit.TIME)
                                    && TIME.matcher(name).matches()
                            || each.isCompatible(Unit.VOLUME) && name.matches("(?i).*(vol|shift).*"));
            if (!name.isEmpty()
                    && (unit.isPresent()
                            || letters.matches("m?v|volts?") && !start.group().isEmpty())) {
                return Optional.of(new Heading(name, unit.map(Unit::symbol).orElse(letters.equals("mv") ? "mV" : "V")));
            }
        }
        return Optional.empty();
    }

    /** Reads a cell of a row of units. */
    static String unitIn(String cell) {
        return cell.replaceAll("^[\\[({]|[\\])}]$", "").strip();
    }
}
