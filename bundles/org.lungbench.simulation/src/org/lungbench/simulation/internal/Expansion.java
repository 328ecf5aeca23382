package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringTokenizer;
import org.eclipse.emf.common.util.Diagnostic;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.model.circuit.Assignment;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.Element;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Network;

/** Checks a circuit and expands its elements into branches. Every fault is reported, with the element's name. */
public final class Expansion {
    /** The most elements of a circuit: a tree of 65,535 airways with its tissue has about half as many. */
    private static final int MAX_ELEMENTS = 700_000;

    private final Circuit circuit;
    private final Network network;
    private final CircuitParameters parameters;
    private final List<Network.Part> parts = new ArrayList<>();

    /** For each element, the number of parts up to and with its own. */
    private final List<Integer> ends = new ArrayList<>();

    private final Set<Contribution<ElementType>> types = new HashSet<>();
    /** Both are filled when the first gauge is resolved. */
    private final Set<String> nodeNames = new LinkedHashSet<>();

    private final Set<String> elementNames = new LinkedHashSet<>();

    public Expansion(Circuit circuit) throws LungbenchException {
        this(circuit, Optional.empty());
    }

    /** Takes the branches of each element that has not changed from the expansion of a similar circuit. */
    Expansion(Circuit circuit, Optional<Expansion> similar) throws LungbenchException {
        this.circuit = circuit;
        if (circuit.getElement().isEmpty() || circuit.getElement().size() > MAX_ELEMENTS) {
            throw new LungbenchException(
                    Topology.CIRCUIT,
                    "the circuit has " + circuit.getElement().size() + " elements; it needs from 1 to " + MAX_ELEMENTS);
        }
        parameters = new CircuitParameters(circuit);
        List<Diagnostic> faults = new ArrayList<>(parameters.faults());
        similar.ifPresent(each -> types.addAll(each.types));
        Set<String> names = new HashSet<>(2 * circuit.getElement().size());
        for (Element element : circuit.getElement()) {
            try {
                if (!isWord(element.getName())) {
                    throw new UsageException("it needs a name without spaces, brackets, commas or =");
                }
                if (!names.add(element.getName())) {
                    throw new UsageException("another element has the same name");
                }
                int index = ends.size();
                if (similar.isPresent() && similar.get().hasUnchanged(index, element)) {
                    parts.addAll(similar.get().partsOf(index));
                } else {
                    expand(element);
                }
                ends.add(parts.size());
            } catch (UsageException e) {
                faults.add(CircuitFaults.at(element, describe(element) + ": " + e.getMessage()));
            }
        }
        CircuitFaults.raise(faults);
        network = new Network(parts);
    }

    private boolean hasUnchanged(int index, Element other) {
        if (index >= ends.size()) {
            return false;
        }
        Element own = circuit.getElement().get(index);
        boolean same = own.getName().equals(other.getName())
                && own.getType().equals(other.getType())
                && own.getNodes().equals(other.getNodes())
                && own.getSet().size() == other.getSet().size();
        for (int k = 0; same && k < own.getSet().size(); k++) {
            Assignment one = own.getSet().get(k);
            // An expression may have the same text and another value.
            same = one.getName().equals(other.getSet().get(k).getName())
                    && one.getValue().equals(other.getSet().get(k).getValue())
                    && one.getValue().indexOf('{') < 0;
        }
        return same;
    }

    private List<Network.Part> partsOf(int index) {
        return parts.subList(index == 0 ? 0 : ends.get(index - 1), ends.get(index));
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
        Map<String, String> values = parameters.values(element.getSet());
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
        ProvenanceCollector.noteFilesOf(settings);
        return settings;
    }

    /**
     * Tells whether its branches may serve later runs too. A lab's element might read a file, or keep something in its
     * law from one call to the next.
     */
    boolean isReusable() {
        return types.stream().allMatch(Contribution::isBuiltIn);
    }

    /** Puts the types of its elements into the provenance of a run that uses it again. */
    Expansion reused() {
        types.forEach(ProvenanceCollector::note);
        return this;
    }

    CircuitParameters parameters() {
        return parameters;
    }

    public Network network() {
        return network;
    }

    /** Finds the nodes or the element of a gauge, in any letter case if need be. */
    synchronized Gauge resolve(Gauge gauge) throws UsageException {
        if (nodeNames.isEmpty()) {
            nodeNames.add(Branch.ATMOSPHERE);
            for (Network.Part part : network.parts()) {
                nodeNames.add(part.branch().from());
                nodeNames.add(part.branch().to());
                elementNames.add(part.element());
            }
        }
        return gauge.isFlow()
                ? new Gauge(gauge.name(), find(gauge, gauge.element(), elementNames), "", "")
                : new Gauge(
                        gauge.name(),
                        "",
                        find(gauge, gauge.node(), nodeNames),
                        find(gauge, gauge.reference(), nodeNames));
    }

    private static String find(Gauge gauge, String name, Set<String> names) throws UsageException {
        return names.contains(name)
                ? name
                : names.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new UsageException("the probe " + gauge.name() + ": "
                                + UsageException.unknown(gauge.isFlow() ? "element" : "node", name, names)
                                        .getMessage()));
    }

    Circuit circuit() {
        return circuit;
    }
}
