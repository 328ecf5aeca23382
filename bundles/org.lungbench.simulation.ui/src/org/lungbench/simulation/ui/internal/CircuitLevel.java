package org.lungbench.simulation.ui.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.Point;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.Element;
import org.lungbench.simulation.network.Branch;

/** What is drawn of a circuit at one level: its own elements, and one part for each sub-circuit. */
final class CircuitLevel {
    /** The type of a part that stands for a sub-circuit. No element type can have this id. */
    static final String GROUP = "";

    /** A part is drawn between the nodes that air flows through, so those at these types come last. */
    private static final Set<String> STORES = Set.of("compliance", "gas");

    /**
     * An element or a sub-circuit.
     *
     * @param nodes at least two, of which it is drawn between the first two
     * @param position where the user has moved it
     * @param fault what is wrong with it or within it, or an empty text
     */
    record Part(String name, String type, List<String> nodes, Optional<Point> position, String fault) {
        boolean isGroup() {
            return type.equals(GROUP);
        }

        List<String> ends() {
            return nodes.subList(0, 2);
        }
    }

    private CircuitLevel() {}

    /** Returns the path of a sub-circuit within another. */
    static String inside(String path, String name) {
        return path.isEmpty() ? name : path + "/" + name;
    }

    static boolean contains(String path, Element element) {
        return path.isEmpty() || (element.getGroup() + "/").startsWith(path + "/");
    }

    /** Takes the fault of each element by its name. */
    static List<Part> of(Circuit circuit, String path, Map<String, String> faults) {
        List<Part> parts = new ArrayList<>();
        Set<String> groups = new HashSet<>();
        for (Element element : circuit.getElement().stream()
                .filter(each -> contains(path, each))
                .toList()) {
            String below = element.getGroup()
                    .substring(path.length())
                    .replaceFirst("^/", "")
                    .replaceFirst("/.*", "");
            if (below.isEmpty()) {
                parts.add(new Part(
                        element.getName(),
                        element.getType().isEmpty() ? "?" : element.getType(),
                        atLeastTwo(CircuitEdits.terminals(element)),
                        position(element),
                        faults.getOrDefault(element.getName(), "")));
            } else if (groups.add(below)) {
                parts.add(group(circuit, inside(path, below), below, faults));
            }
        }
        return parts;
    }

    private static Part group(Circuit circuit, String path, String name, Map<String, String> faults) {
        Map<Boolean, List<Element>> within =
                circuit.getElement().stream().collect(Collectors.partitioningBy(each -> contains(path, each)));
        List<Element> own = within.getOrDefault(true, List.of());
        Set<String> outside = within.getOrDefault(false, List.of()).stream()
                .flatMap(each -> CircuitEdits.terminals(each).stream())
                .collect(Collectors.toCollection(HashSet::new));
        outside.addAll(List.of(Branch.MOUTH, Branch.ATMOSPHERE));
        List<String> ports = own.stream()
                .sorted(Comparator.comparing(each -> STORES.contains(each.getType())))
                .flatMap(each -> CircuitEdits.terminals(each).stream())
                .filter(outside::contains)
                .distinct()
                .sorted(Comparator.comparing(Branch.ATMOSPHERE::equals))
                .toList();
        return new Part(
                name,
                GROUP,
                atLeastTwo(ports),
                Optional.empty(),
                own.stream()
                        .map(each -> faults.getOrDefault(each.getName(), ""))
                        .filter(fault -> !fault.isEmpty())
                        .findFirst()
                        .orElse(""));
    }

    private static List<String> atLeastTwo(List<String> nodes) {
        return Stream.concat(nodes.stream(), Stream.generate(() -> Branch.ATMOSPHERE))
                .limit(Math.max(2, nodes.size()))
                .toList();
    }

    private static Optional<Point> position(Element element) {
        String[] parts = element.getPosition().split(" ");
        return element.getPosition().matches("-?\\d{1,5} -?\\d{1,5}")
                ? Optional.of(new Point(Integer.parseInt(parts[0]), Integer.parseInt(parts[1])))
                : Optional.empty();
    }
}
