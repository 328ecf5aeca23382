package org.lungbench.spice.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;

/** Turns the cards of a netlist into a circuit, with its subcircuits flattened. Anything else is refused by line. */
final class NetlistReader {
    private static final int DEEPEST = 20;
    private static final int MOST_CARDS = 20_000;
    private static final Map<String, String> SWITCH_SETTINGS =
            Map.of("ron", "on", "roff", "off", "vt", "threshold", "vh", "hysteresis");
    private static final Pattern PROBE = Pattern.compile("(?i)\\s+([vi]\\s*\\([^()]*\\))");

    private record Subcircuit(Card head, List<Card> body) {}

    private final Deck deck;
    private final Consumer<String> warnings;
    private final CircuitBuilder circuit;
    private final List<Card> top = new ArrayList<>();
    private final Map<String, Subcircuit> subcircuits = new HashMap<>();
    private final Map<String, String> nodePressures = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private Optional<Card> tran = Optional.empty();
    private boolean uic;
    private boolean hasInitialValues;
    private int expanded;

    NetlistReader(Deck deck, Consumer<String> warnings) {
        this.deck = deck;
        this.warnings = warnings;
        circuit = new CircuitBuilder(deck.title());
    }

    Circuit circuit() throws InputException {
        gatherSubcircuits();
        for (Card card : top) {
            analysis(card);
        }
        expand(top, Scope.top(), Map.of(), 0);
        if (names.isEmpty()) {
            throw new InputException(deck.file(), "it holds no elements; SPICE takes the first line for a title");
        }
        if (tran.isPresent()) {
            Card card = tran.get();
            Scope scope = Scope.top();
            circuit.protocol("transient")
                    .set("rate", "{1/" + Scope.bracketed(scope.value(card, card.key(1))) + "}")
                    .set("duration", scope.value(card, card.key(2)))
                    .set("uic", String.valueOf(uic));
            if (card.words().size() - (uic ? 1 : 0) > 3) {
                circuit.set("from", scope.value(card, card.key(3)));
            }
            if (hasInitialValues && !uic) {
                warnings.accept("IC= has no effect, as in SPICE, because .tran lacks UIC.");
            }
        }
        return circuit.build();
    }

    private void gatherSubcircuits() throws InputException {
        Deque<Subcircuit> open = new ArrayDeque<>();
        for (Card card : deck.cards()) {
            if (card.key(0).equals(".subckt")) {
                open.push(new Subcircuit(card, new ArrayList<>()));
                if (card.firstPair() < 3 || subcircuits.put(card.key(1), open.peek()) != null) {
                    throw card.fault(".subckt needs a name of its own, and ports");
                }
            } else if (card.key(0).equals(".ends")) {
                if (open.isEmpty()) {
                    throw card.fault(".ends has no .subckt");
                }
                open.pop();
            } else {
                (open.isEmpty() ? top : open.peek().body()).add(card);
            }
        }
        if (!open.isEmpty()) {
            throw open.peek().head().fault(".subckt has no .ends");
        }
    }

    /** Reads the cards that describe the run. */
    private void analysis(Card card) throws InputException {
        switch (card.key(0)) {
            case ".tran" -> {
                uic = card.key(card.words().size() - 1).equals("uic");
                int numbers = card.words().size() - (uic ? 2 : 1);
                if (tran.isPresent() || numbers < 2 || numbers > 4) {
                    throw card.fault("there must be one .tran, as .tran STEP STOP [START [MAXSTEP]] [UIC]");
                }
                if (Scope.top().value(card, card.key(1)).matches("-.*|0\\.0")) {
                    throw card.fault("the step of .tran must be above 0");
                }
                tran = Optional.of(card);
            }
            case ".print" -> print(card);
            case ".ic" -> {
                for (int i = 1; i < card.words().size(); i += 4) {
                    if (!card.key(i).equals("v")
                            || !card.key(i + 2).equals("=")
                            || card.key(i + 3).isEmpty()) {
                        throw card.fault("the form is .ic V(node)=value");
                    }
                    nodePressures.put(
                            Scope.top().node(card.key(i + 1)), Scope.top().value(card, card.key(i + 3)));
                }
            }
            default -> {}
        }
    }

    private void print(Card card) throws InputException {
        String list = card.text().replaceFirst("(?i)^\\.print\\s+tran", "");
        String rest = PROBE.matcher(list).replaceAll("").strip();
        if (!card.key(1).equals("tran") || !rest.isEmpty() || list.isBlank()) {
            throw card.fault("only .print tran with v(node), v(node,node) and i(element) is supported");
        }
        PROBE.matcher(list)
                .results()
                .forEach(found -> circuit.probe(
                        found.group(1).replaceAll("\\s", "").replaceAll("(?i)(?<=[(,])gnd(?=[,)])", "0")));
    }

    private void expand(List<Card> cards, Scope scope, Map<String, Card> outerModels, int depth) throws InputException {
        Map<String, Card> models = new HashMap<>(outerModels);
        for (Card card : cards) {
            if (card.key(0).equals(".model")) {
                models.put(card.key(1), card);
            } else if (card.key(0).equals(".param")) {
                define(card, scope, depth);
            }
        }
        for (Card card : cards) {
            if (++expanded > MOST_CARDS) {
                throw card.fault("the circuit is too large: it expands to more than " + MOST_CARDS + " cards");
            }
            switch (card.key(0).charAt(0)) {
                case 'r' -> passive(card, scope, "resistance");
                case 'l' -> passive(card, scope, "inertance");
                case 'c' -> passive(card, scope, "compliance");
                case 'v' -> add(card, scope, "pressure-source", 2).set("waveform", waveform(card, scope));
                case 'i' -> add(card, scope, "flow-source", 2).set("waveform", waveform(card, scope));
                case 's' -> toggle(card, scope, models);
                case 'b' -> conductance(card, scope);
                case 'x' -> instantiate(card, scope, models, depth);
                case '.' -> directive(card, depth);
                default ->
                    throw card.fault(
                            "unknown element " + card.words().get(0) + ": only R, L, C, V, I, S and X are supported");
            }
        }
    }

    private void directive(Card card, int depth) throws InputException {
        String name = card.key(0);
        if (name.equals(".model") && !List.of("sw", "vswitch").contains(card.key(2))) {
            throw card.fault("only .model NAME SW(…) is supported");
        }
        if (name.equals(".ic") && !uic) {
            throw card.fault(".ic is supported only with UIC on .tran");
        }
        // Options tune SPICE's own integration, and mean nothing to an exact solver.
        boolean harmless = List.of(".model", ".param").contains(name)
                || depth == 0
                        && List.of(".tran", ".print", ".ic", ".options", ".option", ".title")
                                .contains(name);
        if (!harmless) {
            throw card.fault(card.words().get(0) + " is not supported" + (depth > 0 ? " in a subcircuit" : ""));
        }
    }

    private void define(Card card, Scope scope, int depth) throws InputException {
        if (card.firstPair() != 1 || card.words().size() == 1) {
            throw card.fault("the form is .param NAME=VALUE");
        }
        for (Map.Entry<String, String> pair : card.pairs().entrySet()) {
            String value = scope.value(card, pair.getValue());
            if (depth == 0) {
                circuit.parameter(pair.getKey(), value, "");
            } else {
                scope.locals().put(pair.getKey().toLowerCase(Locale.ROOT), Scope.bracketed(value));
            }
        }
    }

    private CircuitBuilder add(Card card, Scope scope, String type, int terminals) throws InputException {
        String name = scope.prefix() + card.words().get(0);
        if (card.words().size() <= terminals) {
            throw card.fault(name + " needs " + terminals + " nodes");
        }
        if (!names.add(name.toLowerCase(Locale.ROOT))) {
            throw card.fault("another element is named " + name);
        }
        return circuit.add(
                        type,
                        name,
                        card.words().subList(1, terminals + 1).stream()
                                .map(scope::node)
                                .toArray(String[]::new))
                .at("line " + card.line());
    }

    private void passive(Card card, Scope scope, String type) throws InputException {
        add(card, scope, type, 2);
        if (card.firstPair() < 4) {
            throw card.fault("missing value: " + card.words().get(0) + " needs a " + type);
        }
        Map<String, String> pairs = card.pairs();
        boolean initial = !type.equals("resistance") && pairs.containsKey("ic");
        if (card.firstPair() > 4 || pairs.size() > (initial ? 1 : 0)) {
            throw card.fault(card.words().get(0) + " takes one value" + (type.equals("resistance") ? "" : " and IC=")
                    + ", and nothing else");
        }
        circuit.set(type, scope.value(card, card.words().get(3)));
        hasInitialValues |= initial;
        if (initial) {
            circuit.set("initial", scope.value(card, pairs.get("ic")));
        } else if (type.equals("compliance") && !nodePressures.isEmpty()) {
            circuit.set(
                    "initial",
                    "{" + Scope.bracketed(nodePressures.getOrDefault(scope.node(card.key(1)), "0")) + "-"
                            + Scope.bracketed(nodePressures.getOrDefault(scope.node(card.key(2)), "0")) + "}");
        }
    }

    /** Fills in the arguments that SPICE takes from {@code .tran} when they are absent or zero. */
    private String waveform(Card card, Scope scope) throws InputException {
        List<String> kinds = List.of("sin", "sine", "pulse", "exp", "pwl");
        int at = card.key(3).equals("dc") ? 4 : 3;
        String level = "0";
        if (!kinds.contains(card.key(at))
                && !card.key(at).isEmpty()
                && !card.key(at + 1).equals("=")
                && !card.key(at).matches("ac|sffm|am|trnoise|trrandom")) {
            level = scope.value(card, card.words().get(at++));
        }
        if (at == card.words().size()) {
            return level;
        }
        if (!kinds.contains(card.key(at))
                || card.words().contains("=")
                || card.words().stream().anyMatch("ac"::equalsIgnoreCase)) {
            throw card.fault("a source may be DC, SIN, PULSE, EXP or PWL, and nothing else");
        }
        List<String> arguments = new ArrayList<>();
        for (String word : card.words().subList(at + 1, card.words().size())) {
            arguments.add(scope.value(card, word));
        }
        String kind = card.key(at).replace("sine", "sin").toUpperCase(Locale.ROOT);
        if (arguments.size() < 2) {
            throw card.fault(kind + " needs at least two values");
        }
        String step =
                tran.isEmpty() ? "0" : Scope.top().value(tran.get(), tran.get().key(1));
        String stop = tran.isEmpty()
                ? "1e9"
                : Scope.top().value(tran.get(), tran.get().key(2));
        switch (kind) {
            case "SIN" -> fill(arguments, 2, "{1/" + Scope.bracketed(stop) + "}");
            case "PULSE" -> fill(arguments, 2, "0", step, step, stop);
            case "EXP" -> {
                fill(arguments, 2, "0", step);
                fill(arguments, 4, "{" + Scope.bracketed(arguments.get(2)) + "+" + Scope.bracketed(step) + "}", step);
            }
            default -> {}
        }
        return kind + "(" + String.join(" ", arguments) + ")";
    }

    private static void fill(List<String> arguments, int from, String... defaults) {
        for (int i = 0; i < defaults.length; i++) {
            if (from + i >= arguments.size()) {
                arguments.add(defaults[i]);
            } else if (arguments.get(from + i).equals("0.0")) {
                arguments.set(from + i, defaults[i]);
            }
        }
    }

    private void toggle(Card card, Scope scope, Map<String, Card> models) throws InputException {
        add(card, scope, "switch", 4);
        if (card.words().size() != 6 || !models.containsKey(card.key(5))) {
            throw card.fault("a switch takes four nodes and the name of a .model, and nothing else");
        }
        Card model = models.get(card.key(5));
        for (Map.Entry<String, String> pair : model.pairs().entrySet()) {
            String setting = SWITCH_SETTINGS.get(pair.getKey().toLowerCase(Locale.ROOT));
            if (setting == null) {
                throw model.fault("a switch model may set RON, ROFF, VT and VH, and not " + pair.getKey());
            }
            circuit.set(setting, scope.value(model, pair.getValue()));
        }
    }

    /** The one B source that is read is the one in which moving valves are exported. */
    private void conductance(Card card, Scope scope) throws InputException {
        String form = "i=v(" + card.key(1) + "," + card.key(2) + ")*v(" + card.key(9) + ")";
        if (card.words().size() != 10
                || !card.text().replaceAll("\\s", "").toLowerCase(Locale.ROOT).endsWith(form)) {
            throw card.fault("unknown element " + card.words().get(0)
                    + ": of B sources, only a valve as B a b I=v(a,b)*v(control) is supported");
        }
        add(
                new Card(
                        card.file(),
                        card.line(),
                        card.text(),
                        List.of(card.words().get(0), card.key(1), card.key(2), card.key(9))),
                scope,
                "conductance",
                3);
    }

    private void instantiate(Card card, Scope outer, Map<String, Card> models, int depth) throws InputException {
        int last = card.firstPair() - 1;
        if (!subcircuits.containsKey(card.key(last))) {
            throw card.fault("there is no .subckt " + card.key(last));
        }
        if (depth >= DEEPEST) {
            throw card.fault("subcircuits are nested more than " + DEEPEST + " deep, or contain themselves");
        }
        Subcircuit subcircuit = subcircuits.get(card.key(last));
        Card head = subcircuit.head();
        if (head.firstPair() - 2 != last - 1) {
            throw card.fault(head.words().get(1) + " has " + (head.firstPair() - 2) + " ports, and " + (last - 1)
                    + " are given");
        }
        Scope scope =
                new Scope(outer.prefix() + card.words().get(0) + ".", new HashMap<>(), new HashMap<>(outer.locals()));
        for (int i = 1; i < last; i++) {
            scope.ports().put(head.key(i + 1), outer.node(card.key(i)));
        }
        Map<String, String> given = card.pairs();
        for (Map.Entry<String, String> pair : head.pairs().entrySet()) {
            String value = given.containsKey(pair.getKey())
                    ? outer.value(card, given.remove(pair.getKey()))
                    : scope.value(head, pair.getValue());
            scope.locals().put(pair.getKey().toLowerCase(Locale.ROOT), Scope.bracketed(value));
        }
        if (!given.isEmpty()) {
            throw card.fault(head.words().get(1) + " has no parameter "
                    + given.keySet().iterator().next());
        }
        expand(subcircuit.body(), scope, models, depth + 1);
    }
}
