package org.lungbench.spice.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites the powers in an expression to mean what they do in ngspice. It works them out from left to right, takes the
 * size of a negative base, and counts a minus after an operator to the base.
 */
final class Powers {
    private static final String ATOM = "(?:[\\d.]+e[-+]\\d+\\w*|[\\w.]*)";
    private static final Pattern BASE_END = Pattern.compile("(?i)((?<=[-+*/])\\s*-\\s*)?(?<![\\w.])" + ATOM + "$");
    private static final Pattern EXPONENT = Pattern.compile("(?i)\\s*[-+]?\\s*" + ATOM);

    private Powers() {}

    static String asFunctions(String expression) {
        String text = expression.replace("**", "^");
        for (int sign = text.indexOf('^'); sign >= 0; sign = text.indexOf('^')) {
            String before = text.substring(0, sign).stripTrailing();
            Matcher base = BASE_END.matcher(before)
                    .region(
                            0,
                            before.endsWith(")")
                                    ? Math.max(0, partner(before, before.length() - 1, -1))
                                    : before.length());
            Matcher exponent = EXPONENT.matcher(text).region(sign + 1, text.length());
            int from = base.find() ? base.start() : sign;
            int to = exponent.lookingAt() ? exponent.end() : sign + 1;
            to = text.startsWith("(", to) ? Math.min(text.length(), partner(text, to, 1) + 1) : to;
            text = text.substring(0, from) + "pow(abs(" + text.substring(from, sign) + "),"
                    + text.substring(sign + 1, to) + ")" + text.substring(to);
        }
        return text;
    }

    /** Returns the place of the bracket that belongs to one, or the first place outside the text. */
    private static int partner(String text, int bracket, int direction) {
        int depth = 0;
        int at = bracket;
        do {
            depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
            at += depth == 0 ? 0 : direction;
        } while (depth != 0 && at >= 0 && at < text.length());
        return at;
    }
}
