package org.lungbench.formats.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.units.Unit;

/** The name of a column and the unit that its heading gives, which may be empty. */
public record Heading(String name, String unit) {
    private static final Pattern BRACKETED = Pattern.compile("(.*?)[\\s_]*(?:\\[(.*)\\]|\\((.*)\\)|\\{(.*)\\})");
    private static final Pattern SUFFIX = Pattern.compile("(?i)\\s+in\\s+|\\s*[,/]\\s*|[\\s_-]+");
    private static final int LONGEST = 200;

    /** Reads {@code flow [L/s]}, {@code Flow (l/min)}, {@code flow_mL_s}, {@code p/kPa} and the like. */
    public static Heading of(String written) {
        String text = written.substring(0, Math.min(LONGEST, written.length()))
                .replaceAll("\\p{Cntrl}", " ")
                .strip();
        Matcher bracketed = BRACKETED.matcher(text);
        if (bracketed.matches()) {
            String name = bracketed.group(1);
            String inner = text.substring(name.length())
                    .strip()
                    .replaceAll("^_*.|.$", "")
                    .strip();
            // In "v(mouth)" the brackets are part of the name.
            if (bracketed.group(3) == null || Unit.parse(inner).isPresent() || text.charAt(name.length()) == ' ') {
                return new Heading(name.isEmpty() ? text : name, inner);
            }
        }
        Matcher suffix = SUFFIX.matcher(text);
        while (suffix.find()) {
            String rest = text.substring(suffix.end()).replaceAll("(?i)_per_|(?<=l)_(?=s|min)", "/");
            // "pressure_min" is a minimum, and "flow_1" a number.
            if (suffix.start() > 0 && Unit.parse(rest).isPresent() && !rest.matches("(?i)min|m|h|1|cm|mm|us")) {
                return new Heading(text.substring(0, suffix.start()), rest);
            }
        }
        return new Heading(text, text.matches("(?i)s|ms|sec|seconds|millis|micros") ? text : "");
    }

    /** Reads a cell of a row of units. */
    static String unitIn(String cell) {
        return cell.replaceAll("^[\\[({]|[\\])}]$", "").strip();
    }
}
