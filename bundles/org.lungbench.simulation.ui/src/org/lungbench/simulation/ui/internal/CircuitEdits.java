package org.lungbench.simulation.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Assignment;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.CircuitFactory;
import org.lungbench.model.circuit.Element;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.network.Branch;

/** The changes that the editor makes to a circuit. */
final class CircuitEdits {
    /** Values of a size that suits a lung, in base units, for the settings that have no default. */
    private static final Map<Unit, String> TYPICAL =
            Map.of(Unit.RESISTANCE, "100", Unit.COMPLIANCE, "0.0001", Unit.INERTANCE, "1", Unit.ELASTANCE, "1000");

    private CircuitEdits() {}

    static Optional<Element> find(Circuit circuit, String name) {
        return circuit.getElement().stream()
                .filter(element -> element.getName().equals(name))
                .findFirst();
    }

    static List<String> terminals(Element element) {
        return Stream.of(element.getNodes().strip().split("\\s+"))
                .filter(node -> !node.isEmpty())
                .toList();
    }

    static String newNode(Circuit circuit) {
        return unused(
                "n",
                circuit.getElement().stream()
                        .flatMap(element -> terminals(element).stream())
                        .toList());
    }

    private static String unused(String stem, List<String> taken) {
        return IntStream.iterate(1, k -> k + 1)
                .mapToObj(k -> stem + k)
                .filter(name -> taken.stream().noneMatch(name::equalsIgnoreCase))
                .findFirst()
                .orElseThrow();
    }

    /** Makes an element that a circuit could take, with a free name and a value for each setting that needs one. */
    static Element create(Circuit circuit, String typeId, String from, String to) throws LungbenchException {
        Contribution<ElementType> type = ElementType.POINT.get(typeId);
        Element element = CircuitFactory.eINSTANCE.createElement();
        element.setType(typeId);
        element.setName(unused(
                typeId.replaceAll("\\W", "_"),
                circuit.getElement().stream().map(Element::getName).toList()));
        element.setNodes(Stream.concat(Stream.of(from, to), Stream.generate(() -> Branch.ATMOSPHERE))
                .limit(type.call(ElementType::terminals).size())
                .collect(Collectors.joining(" ")));
        Settings defaults = Settings.defaults(type.call(ElementType::settings));
        for (Setting<?> setting : defaults.declared()) {
            if (setting.kind() == Setting.Kind.NUMBER && Double.isNaN(defaults.number(setting.name()))) {
                String nearOne = Numbers.exact(Math.max(setting.min(), Math.min(setting.max(), 1)));
                set(element, setting.name(), TYPICAL.getOrDefault(setting.unit(), nearOne));
            }
        }
        return element;
    }

    static Optional<Assignment> assignment(Element element, String name) {
        return element.getSet().stream()
                .filter(each -> each.getName().equals(name))
                .findFirst();
    }

    /** Sets a value, or with "" leaves it to the default. */
    static void set(Element element, String name, String value) {
        Optional<Assignment> present = assignment(element, name);
        if (value.isEmpty()) {
            present.ifPresent(element.getSet()::remove);
        } else {
            present.ifPresentOrElse(
                    each -> each.setValue(value), () -> element.getSet().add(CircuitBuilder.assignment(name, value)));
        }
    }

    static void connect(Element element, int terminal, String node) {
        List<String> nodes = new ArrayList<>(terminals(element));
        while (nodes.size() <= terminal) {
            nodes.add(Branch.ATMOSPHERE);
        }
        nodes.set(terminal, node.isBlank() ? Branch.ATMOSPHERE : node.strip().replaceAll("\\s", "_"));
        element.setNodes(String.join(" ", nodes));
    }
}
