package org.lungbench.spice.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.network.Branch;

/** Turns the cards of a netlist into a circuit, with its subcircuits flattened. Anything else is refused by line. */
final class NetlistReader {
    private static final int DEEPEST = 20;
    private static final int MOST_CARDS = 700_000;
    private static final Map<String, String> SWITCH_SETTINGS =
            Map.of("ron", "on", "roff", "off", "vt", "threshold", "vh", "hysteresis");
    private static final Pattern PROBE = Pattern.compile("(?i)\\s+([vi]\\s*\\([^()]*\\))");

    /** These options tune SPICE's integration or its listing, or concern devices and temperatures that are not read. */
    private static final Set<String> HARMLESS = Set.of(
            ("abstol acct chgtol defad defas defl defw gmin gminsteps interp itl1 itl2 itl3 itl4 itl5 itl6 keepopinfo"
                            + " klu limpts list maxord method noacct node noinit nomod noopiter nopage"
                            + " numdgt opts pivrel pivtol plotwinsize post reltol savecurrents scale"
                            + " sparse srcsteps temp tnom trtol vntol width xmu")
                    .split(" "));

    private record Subcircuit(Card head, List<Card> body) {}

    /** The parameters of a model are worked out where it is defined. */
    private record Model(Card card, Scope scope) {}

    private final Deck deck;
    private final Consumer<String> warnings;
    private final CircuitBuilder circuit;
    private final List<Card> top = new ArrayList<>();
    private final Map<String, Subcircuit> subcircuits = new HashMap<>();
    private final Map<String, String> nodePressures = new TreeMap<>();
    private final Set<String> globals = new HashSet<>();
    private final Set<String> nodes = new HashSet<>();
    private final Scope outermost = Scope.top(globals);
    private Optional<String> shunt = Optional.empty();
    private Sources sources = new Sources("0", "1e9");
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
        Map<String, Card> last = new LinkedHashMap<>();
        for (Card card : parameterCards(top)) {
            card.pairs().keySet().forEach(name -> last.put(name.toLowerCase(Locale.ROOT), card));
        }
        // The last definition of a parameter holds everywhere.
        for (Card card : parameterCards(top)) {
            for (Map.Entry<String, String> pair : card.pairs().entrySet()) {
                if (last.get(pair.getKey().toLowerCase(Locale.ROOT)) == card) {
                    circuit.parameter(pair.getKey(), outermost.value(card, "{" + pair.getValue() + "}"), "");
                }
            }
        }
        expand(top, outermost, Map.of(), 0);
        nodes.remove(Branch.ATMOSPHERE);
        shunt.ifPresent(value -> new TreeSet<>(nodes)
                .forEach(node -> circuit.add("resistance", "Rshunt." + node, node, Branch.ATMOSPHERE)
                        .set("resistance", value)));
        for (String node : nodePressures.keySet()) {
            if (!nodes.contains(node)) {
                throw new InputException(deck.file(), ".ic names the node " + node + ", which no element has");
            }
        }
        if (names.isEmpty()) {
            throw new InputException(deck.file(), "it holds no elements; SPICE takes the first line for a title");
        }
        if (tran.isPresent()) {
            Card card = tran.get();
            Scope scope = outermost;
            circuit.protocol("transient")
                    .set("rate", "{1/" + Scope.bracketed(scope.value(card, card.key(1))) + "}")
                    .set("duration", scope.value(card, card.key(2)))
                    .set("uic", String.valueOf(uic));
            if (card.words().size() - (uic ? 1 : 0) > 3) {
                circuit.set("from", scope.value(card, card.key(3)));
            }
            if (!uic && !nodePressures.isEmpty()) {
                circuit.set(
                        "initial",
                        nodePressures.entrySet().stream().map(Object::toString).collect(Collectors.joining(" ")));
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
                if (outermost.value(card, card.key(1)).matches("-.*|0\\.0")) {
                    throw card.fault("the step of .tran must be above 0");
                }
                tran = Optional.of(card);
                sources = new Sources(outermost.value(card, card.key(1)), outermost.value(card, card.key(2)));
            }
            case ".global" ->
                IntStream.range(1, card.words().size()).mapToObj(card::key).forEach(globals::add);
            case ".options", ".option", ".opt" -> options(card);
            case ".print" -> print(card);
            case ".ic" -> {
                for (int i = 1; i < card.words().size(); i += 4) {
                    if (!card.key(i).equals("v")
                            || !card.key(i + 2).equals("=")
                            || card.key(i + 3).isEmpty()) {
                        throw card.fault("the form is .ic V(node)=value");
                    }
                    nodePressures.put(outermost.node(card.key(i + 1)), outermost.value(card, card.key(i + 3)));
                }
            }
            default -> {}
        }
    }

    /** An option that would change the answer is obeyed or refused. */
    private void options(Card card) throws InputException {
        for (int i = 1; i < card.words().size(); i += card.key(i + 1).equals("=") ? 3 : 1) {
            if (card.key(i).equals("rshunt")
                    && card.key(i + 1).equals("=")
                    && i + 2 < card.words().size()) {
                shunt = Optional.of(outermost.value(card, card.words().get(i + 2)));
            } else if (!HARMLESS.contains(card.key(i))) {
                throw card.fault(
                        "the option " + card.words().get(i) + " is not supported, and could change the answer");
            }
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

    private void expand(List<Card> cards, Scope scope, Map<String, Model> outerModels, int depth)
            throws InputException {
        Map<String, Model> models = new HashMap<>(outerModels);
        for (Card card : cards) {
            if (card.key(0).equals(".model")) {
                models.put(card.key(1), new Model(card, scope));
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
                case 'v' -> add(card, scope, "pressure-source", 2).set("waveform", sources.waveform(card, scope));
                case 'i' -> add(card, scope, "flow-source", 2).set("waveform", sources.waveform(card, scope));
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
        boolean harmless = List.of(".model", ".param").contains(name)
                || depth == 0
                        && List.of(".tran", ".print", ".ic", ".global", ".options", ".option", ".opt", ".title")
                                .contains(name);
        if (!harmless) {
            throw card.fault(card.words().get(0) + " is not supported" + (depth > 0 ? " in a subcircuit" : ""));
        }
    }

    private static List<Card> parameterCards(List<Card> cards) throws InputException {
        List<Card> found =
                cards.stream().filter(card -> card.key(0).equals(".param")).toList();
        for (Card card : found) {
            if (card.firstPair() != 1 || card.words().size() == 1) {
                throw card.fault("the form is .param NAME=VALUE");
            }
        }
        return found;
    }

    private CircuitBuilder add(Card card, Scope scope, String type, int terminals) throws InputException {
        String name = scope.prefix() + card.words().get(0);
        if (card.words().size() <= terminals) {
            throw card.fault(name + " needs " + terminals + " nodes");
        }
        if (!names.add(name.toLowerCase(Locale.ROOT))) {
            throw card.fault("another element is named " + name);
        }
        String[] own = new String[terminals];
        for (int i = 0; i < terminals; i++) {
            own[i] = scope.node(card.words().get(i + 1));
            nodes.add(own[i]);
        }
        return circuit.group(scope.prefix()
                        .substring(0, Math.max(0, scope.prefix().length() - 1))
                        .replace('.', '/'))
                .add(type, name, own)
                .at((card.file().equals(deck.file()) ? "" : card.file().getFileName() + ", ") + "line " + card.line());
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

    private void toggle(Card card, Scope scope, Map<String, Model> models) throws InputException {
        add(card, scope, "switch", 4);
        if (card.words().size() != 6 || !models.containsKey(card.key(5))) {
            throw card.fault("a switch takes four nodes and the name of a .model, and nothing else");
        }
        Card model = models.get(card.key(5)).card();
        for (Map.Entry<String, String> pair : model.pairs().entrySet()) {
            String setting = SWITCH_SETTINGS.get(pair.getKey().toLowerCase(Locale.ROOT));
            if (setting == null) {
                throw model.fault("a switch model may set RON, ROFF, VT and VH, and not " + pair.getKey());
            }
            circuit.set(setting, models.get(card.key(5)).scope().value(model, pair.getValue()));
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
        List<String> words = List.of(card.words().get(0), card.key(1), card.key(2), card.key(9));
        add(new Card(card.file(), card.line(), card.text(), words), scope, "conductance", 3);
    }

    private void instantiate(Card card, Scope outer, Map<String, Model> models, int depth) throws InputException {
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
        Scope scope = outer.inner(card.words().get(0));
        for (int i = 1; i < last; i++) {
            scope.connect(head.key(i + 1), outer.node(card.key(i)));
        }
        scope.define(head);
        for (Card definition : parameterCards(subcircuit.body())) {
            scope.define(definition);
        }
        for (String name : card.pairs().keySet()) {
            if (!scope.defines(name)) {
                throw card.fault(head.words().get(1) + " has no parameter " + name);
            }
        }
        scope.resolve(card);
        expand(subcircuit.body(), scope, models, depth + 1);
    }
}
