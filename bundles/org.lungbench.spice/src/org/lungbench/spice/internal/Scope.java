package org.lungbench.spice.internal;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.simulation.network.Branch;

/**
 * The names in one instance of a subcircuit, or at the top. It rewrites values into the notation of circuits: suffixes
 * become exponents, local parameters their definitions, and global parameters stay.
 *
 * <p>As in ngspice, an instance has one table of parameters: its defaults, overridden by its {@code .param} cards, and
 * those by the values on its X card. Plain numbers are taken
 * first. The others follow in an order that the defaults alone set: by the length of their chain of references, and
 * then as they are written. A name whose turn has not come yet is looked up in the instance around it.
 */
final class Scope {
    private static final String NUMBER = "(\\d+\\.?\\d*|\\.\\d+)(?:e([-+]?\\d{1,3}))?(meg|mil|[tgkmuµμnpf])?[a-z]*";
    private static final Pattern TOKEN = Pattern.compile("(?i)" + NUMBER + "|[a-z_][\\w.]*");
    private static final Pattern SIGNED = Pattern.compile("(?i)[-+]?" + NUMBER);
    /** The commonest value, which needs no rewriting. */
    private static final Pattern PLAIN = Pattern.compile("\\d{1,20}+(?:\\.\\d*+)?+(?:[eE][-+]?\\d\\d?)?");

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
    private static final int LONGEST_CHAIN = 200;

    /** A parameter as it is written. */
    private record Definition(Card card, String text) {
        boolean isPlainNumber() {
            return SIGNED.matcher(text.replaceAll("[{}\\s]", "")).matches();
        }
    }

    private final String prefix;
    private final Optional<Scope> outer;
    private final Set<String> globals;
    private final Map<String, String> ports = new HashMap<>();
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Map<String, String> resolved = new HashMap<>();

    private Scope(String prefix, Optional<Scope> outer, Set<String> globals) {
        this.prefix = prefix;
        this.outer = outer;
        this.globals = globals;
    }

    /** Takes the nodes that are the same in every instance, in lower case. */
    static Scope top(Set<String> globals) {
        return new Scope("", Optional.empty(), globals);
    }

    /** Starts an instance inside this one. */
    Scope inner(String name) {
        return new Scope(prefix + name + ".", Optional.of(this), globals);
    }

    /** Returns what stands before the names of its elements and inner nodes. */
    String prefix() {
        return prefix;
    }

    void connect(String port, String node) {
        ports.put(port, node);
    }

    /** Defines defaults for the parameters of a card, in place of any earlier ones of their names. */
    void define(Card card) throws InputException {
        for (Map.Entry<String, String> pair : card.pairsInOrder().entrySet()) {
            String name = pair.getKey().toLowerCase(Locale.ROOT);
            definitions.remove(name);
            definitions.put(name, new Definition(card, pair.getValue()));
        }
    }

    boolean defines(String name) {
        return definitions.containsKey(name.toLowerCase(Locale.ROOT));
    }

    /** Works out every parameter, with the values of an X card in place of the defaults. */
    void resolve(Card call) throws InputException {
        Map<String, Integer> levels = new HashMap<>();
        for (String name : definitions.keySet()) {
            level(name, levels, 0);
        }
        Map<String, Definition> chosen = new HashMap<>(definitions);
        call.pairs().forEach((name, text) -> chosen.put(name.toLowerCase(Locale.ROOT), new Definition(call, text)));
        Comparator<String> order = Comparator.comparing(
                        (String name) -> !chosen.get(name).isPlainNumber())
                .thenComparing(levels::get);
        for (String name : definitions.keySet().stream().sorted(order).toList()) {
            Definition definition = chosen.get(name);
            resolved.put(name, bracketed(value(definition.card(), "{" + definition.text() + "}")));
        }
    }

    private List<String> references(Definition definition) {
        return TOKEN.matcher(definition.text().toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .filter(this::defines)
                .toList();
    }

    /** Returns the length of the longest chain of other defaults that a default refers to. */
    private int level(String name, Map<String, Integer> known, int depth) throws InputException {
        if (!known.containsKey(name)) {
            Definition definition = definitions.get(name);
            if (depth > LONGEST_CHAIN) {
                throw definition.card().fault("the parameter '" + name + "' depends on itself");
            }
            int level = 0;
            for (String other : references(definition)) {
                level = other.equals(name) ? level : Math.max(level, 1 + level(other, known, depth + 1));
            }
            known.put(name, level);
        }
        return known.get(name);
    }

    String node(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.equals("0") || lower.equals("gnd")) {
            return Branch.ATMOSPHERE;
        }
        return globals.contains(lower) ? lower : ports.getOrDefault(lower, prefix.toLowerCase(Locale.ROOT) + lower);
    }

    private String lookUp(String name) {
        String own = resolved.get(name.toLowerCase(Locale.ROOT));
        return own != null ? own : outer.map(scope -> scope.lookUp(name)).orElse(name);
    }

    /** Returns a plain number, or an expression in braces. */
    String value(Card card, String word) throws InputException {
        if (word.length() > LONGEST) {
            throw card.fault("a value is longer than " + LONGEST + " characters");
        }
        if (PLAIN.matcher(word).matches()) {
            return Double.toString(Double.parseDouble(word));
        }
        if (!SIGNED.matcher(word).matches() && word.matches("[-+]?[\\d.][\\w.]*")) {
            throw card.fault("'" + word + "' is not a number");
        }
        boolean expression = word.startsWith("{");
        StringBuilder text = new StringBuilder();
        Matcher token = TOKEN.matcher(Powers.asFunctions(word.replaceAll("^\\{|\\}$", "")));
        while (token.find()) {
            token.appendReplacement(
                    text,
                    Matcher.quoteReplacement(
                            token.group(1) == null ? lookUp(token.group()) : number(token, expression)));
            if (text.length() > LONGEST) {
                throw card.fault("an expression grows beyond " + LONGEST + " characters");
            }
        }
        String all = token.appendTail(text).toString().strip();
        return SIGNED.matcher(all).matches() ? all : "{" + all + "}";
    }

    /** Inside an expression, ngspice reads "mil" as "m". */
    private static String number(MatchResult token, boolean inExpression) {
        BigDecimal number = new BigDecimal(token.group(1))
                .scaleByPowerOfTen(token.group(2) == null ? 0 : Integer.parseInt(token.group(2)));
        String suffix = token.group(3) == null ? "" : token.group(3).toLowerCase(Locale.ROOT);
        return Double.toString(number.multiply(
                        new BigDecimal(SUFFIXES.getOrDefault(inExpression && suffix.equals("mil") ? "m" : suffix, "1")))
                .doubleValue());
    }

    /** Returns a value in a form that can stand inside another expression. */
    static String bracketed(String value) {
        return "(" + value.replaceAll("^\\{|\\}$", "") + ")";
    }
}
