package org.lungbench.spice.internal;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.simulation.network.Branch;

/**
 * The names in one instance of a subcircuit, or at the top. It rewrites values into the notation of circuits: suffixes
 * become exponents, local parameters their definitions, and global parameters stay.
 *
 * @param prefix for the names of its elements and inner nodes
 * @param ports the outer node at each port
 * @param locals the definition of each local parameter, already rewritten
 */
record Scope(String prefix, Map<String, String> ports, Map<String, String> locals) {
    private static final String NUMBER = "(\\d+\\.?\\d*|\\.\\d+)(?:e([-+]?\\d{1,3}))?(meg|mil|[tgkmuµμnpf])?[a-z]*";
    private static final Pattern TOKEN = Pattern.compile("(?i)" + NUMBER + "|[a-z_][\\w.]*");
    private static final Pattern SIGNED = Pattern.compile("(?i)[-+]?" + NUMBER);
    private static final Map<String, String> SUFFIXES = Map.ofEntries(
            Map.entry("t", "1e12"),
            Map.entry("g", "1e9"),
            Map.entry("meg", "1e6"),
            Map.entry("k", "1e3"),
            Map.entry("mil", "25.4e-6"),
            Map.entry("m", "1e-3"),
            Map.entry("u", "1e-6"),
            Map.entry("µ", "1e-6"),
            Map.entry("μ", "1e-6"),
            Map.entry("n", "1e-9"),
            Map.entry("p", "1e-12"),
            Map.entry("f", "1e-15"));
    private static final int LONGEST = 10_000;

    static Scope top() {
        return new Scope("", Map.of(), new HashMap<>());
    }

    String node(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.equals("0") || lower.equals("gnd")
                ? Branch.ATMOSPHERE
                : ports.getOrDefault(lower, prefix.toLowerCase(Locale.ROOT) + lower);
    }

    /** Returns a plain number, or an expression in braces. */
    String value(Card card, String word) throws InputException {
        if (word.length() > LONGEST) {
            throw card.fault("a value is longer than " + LONGEST + " characters");
        }
        if (!SIGNED.matcher(word).matches() && word.matches("[-+]?[\\d.][\\w.]*")) {
            throw card.fault("'" + word + "' is not a number");
        }
        String text = TOKEN.matcher(word.replaceAll("^\\{|\\}$", ""))
                .replaceAll(found -> Matcher.quoteReplacement(rewrite(found)));
        if (text.length() > LONGEST) {
            throw card.fault("an expression grows beyond " + LONGEST + " characters");
        }
        return SIGNED.matcher(text.strip()).matches() ? text.strip() : "{" + text + "}";
    }

    private String rewrite(MatchResult token) {
        if (token.group(1) == null) {
            return locals.getOrDefault(token.group().toLowerCase(Locale.ROOT), token.group());
        }
        BigDecimal number = new BigDecimal(token.group(1))
                .scaleByPowerOfTen(token.group(2) == null ? 0 : Integer.parseInt(token.group(2)));
        String suffix = token.group(3) == null ? "" : token.group(3).toLowerCase(Locale.ROOT);
        return Double.toString(number.multiply(new BigDecimal(SUFFIXES.getOrDefault(suffix, "1")))
                .doubleValue());
    }

    /** Returns a value in a form that can stand inside another expression. */
    static String bracketed(String value) {
        return "(" + value.replaceAll("^\\{|\\}$", "") + ")";
    }
}
