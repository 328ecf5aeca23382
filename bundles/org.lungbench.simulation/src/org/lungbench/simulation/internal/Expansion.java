package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.model.circuit.Assignment;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.Element;
import org.lungbench.model.circuit.Parameter;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.internal.equations.Equations;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Network;

/** Checks a circuit and expands its elements into branches. Every fault is reported, with the element's name. */
public final class Expansion {
    private static final Pattern BRACES = Pattern.compile("\\{([^{}]*)\\}");
    private static final int MOST_FAULTS = 10;
    private static final int LONGEST_CHAIN = 200;

    private final Circuit circuit;
    private final Map<String, Parameter> parameters = new HashMap<>();
    private final Map<String, Double> known = new HashMap<>();
    private final Set<String> pending = new HashSet<>();
    private final List<Network.Part> parts = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final Set<Contribution<ElementType>> types = new LinkedHashSet<>();

    public Expansion(Circuit circuit) throws LungbenchException {
        this.circuit = circuit;
        if (circuit.getElement().isEmpty() || circuit.getElement().size() > Equations.MAX_BRANCHES) {
            throw new LungbenchException("the circuit has "
                    + circuit.getElement().size() + " elements; it needs from 1 to " + Equations.MAX_BRANCHES);
        }
        for (Parameter parameter : circuit.getParameter()) {
            if (parameters.put(parameter.getName().toLowerCase(Locale.ROOT), parameter) != null) {
                faults.add("two parameters are named " + parameter.getName());
            }
        }
        Set<String> names = new HashSet<>();
        for (Element element : circuit.getElement()) {
            try {
                if (!isWord(element.getName())) {
                    throw new UsageException("it needs a name without spaces, brackets, commas or =");
                }
                if (!names.add(element.getName())) {
                    throw new UsageException("another element has the same name");
                }
                expand(element);
            } catch (UsageException e) {
                faults.add(describe(element) + ": " + e.getMessage());
            }
        }
        raise(faults);
    }

    private static boolean isWord(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) <= ' ' || "(),=".indexOf(name.charAt(i)) >= 0) {
                return false;
            }
        }
        return !name.isEmpty();
    }

    static String describe(Element element) {
        return (element.getPlace().isEmpty() ? "" : element.getPlace() + ": ") + "element " + element.getName();
    }

    static void raise(List<String> faults) throws LungbenchException {
        if (!faults.isEmpty()) {
            throw new LungbenchException(faults.stream().limit(MOST_FAULTS).collect(Collectors.joining("; "))
                    + (faults.size() > MOST_FAULTS ? "; and " + (faults.size() - MOST_FAULTS) + " more" : ""));
        }
    }

    static List<String> nodes(Element element) {
        List<String> nodes = new ArrayList<>(4);
        for (StringTokenizer words = new StringTokenizer(element.getNodes()); words.hasMoreTokens(); ) {
            nodes.add(words.nextToken());
        }
        return nodes;
    }

    private void expand(Element element) throws LungbenchException {
        Contribution<ElementType> type = ElementType.POINT.get(element.getType());
        types.add(type);
        List<String> nodes = nodes(element);
        List<Branch> branches = type.call(each -> {
            if (nodes.size() != each.terminals().size()) {
                throw new UsageException("it needs " + each.terminals().size() + " nodes ("
                        + String.join(", ", each.terminals()) + "), and has " + nodes.size());
            }
            return each.branches(nodes, word -> element.getName() + "." + word, settings(each, element));
        });
        for (Branch branch : branches) {
            parts.add(new Network.Part(element.getName(), nodes.get(0), branch));
        }
    }

    private Settings settings(ElementType type, Element element) throws UsageException {
        List<Setting<?>> declared = type.settings();
        Map<String, String> values = values(element.getSet());
        for (Setting<?> setting : declared) {
            if (setting.min() >= 0
                    && values.getOrDefault(setting.name(), "").startsWith("-")
                    && Quantities.parse(setting.name(), values.get(setting.name()), setting.unit()) < 0) {
                throw new UsageException("negative value: its " + setting.name() + " is " + values.get(setting.name()));
            }
        }
        Settings settings = Settings.defaults(declared).with(values);
        for (Setting<?> setting : declared) {
            if (setting.kind() == Setting.Kind.NUMBER && Double.isNaN(settings.number(setting.name()))) {
                throw new UsageException("missing value: it needs a " + setting.name());
            }
        }
        return settings;
    }

    /** Returns settings by name, with each expression in braces replaced by its value. */
    public Map<String, String> values(List<Assignment> assignments) throws UsageException {
        Map<String, String> values = new LinkedHashMap<>();
        for (Assignment assignment : assignments) {
            if (values.put(assignment.getName(), evaluated(assignment.getValue())) != null) {
                throw new UsageException(assignment.getName() + " is set twice");
            }
        }
        return values;
    }

    private String evaluated(String text) throws UsageException {
        if (text.indexOf('{') < 0) {
            return text;
        }
        StringBuilder result = new StringBuilder();
        Matcher braces = BRACES.matcher(text);
        while (braces.find()) {
            braces.appendReplacement(result, Double.toString(Expression.evaluate(braces.group(1), this::parameter)));
        }
        return braces.appendTail(result).toString();
    }

    /** Returns the value of a parameter, whose name is in lower case, in base units. */
    double parameter(String name) throws UsageException {
        if (!parameters.containsKey(name)) {
            if (name.equals("pi")) {
                return Math.PI;
            }
            throw new UsageException("there is no parameter '" + name + "'");
        }
        if (!known.containsKey(name)) {
            if (!pending.add(name) || pending.size() > LONGEST_CHAIN) {
                throw new UsageException("the parameter '" + name + "' depends on itself");
            }
            Parameter parameter = parameters.get(name);
            try {
                double value = Quantities.parse(
                        "the parameter " + parameter.getName(), evaluated(parameter.getValue()), Unit.NONE);
                known.put(
                        name,
                        parameter.getValue().contains("{")
                                ? value
                                : unit(parameter).toBase(value));
            } finally {
                pending.remove(name);
            }
        }
        return known.get(name);
    }

    static Unit unit(Parameter parameter) throws UsageException {
        return parameter.getUnit().isEmpty()
                ? Unit.NONE
                : Unit.parse(parameter.getUnit())
                        .orElseThrow(() -> new UsageException("the parameter " + parameter.getName()
                                + " has the unknown unit '" + parameter.getUnit() + "'"));
    }

    public Network network() {
        return new Network(parts);
    }

    Circuit circuit() {
        return circuit;
    }

    Set<Contribution<ElementType>> types() {
        return types;
    }
}
