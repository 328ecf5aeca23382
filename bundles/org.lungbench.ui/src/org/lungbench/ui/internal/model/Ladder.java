package org.lungbench.ui.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.Element;
import org.lungbench.simulation.network.Branch;

/**
 * Lays a circuit out as a ladder: its nodes in columns from the mouth inwards, the atmosphere as a rail below, and on
 * lanes above whatever joins nodes that are no neighbours.
 */
final class Ladder {
    /** A node, which takes one column for each element that hangs from it. */
    record Node(String name, int first, int last) {}

    /**
     * Where an element lies, from the column of its first terminal to that of its second.
     *
     * @param lane 0 for the main line, more for those above it, or {@link #SHUNT}
     * @param reversed for a shunt, whether its first terminal is the atmosphere
     */
    record Place(Element element, int from, int to, int lane, boolean reversed) {}

    static final int SHUNT = -1;

    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final List<Place> places = new ArrayList<>();
    private int columns;

    Ladder(Circuit circuit) {
        Map<String, List<Element>> touching = new LinkedHashMap<>(Map.of(Branch.MOUTH, new ArrayList<>()));
        for (Element element : circuit.getElement()) {
            ends(element).stream()
                    .distinct()
                    .forEach(node -> touching.computeIfAbsent(node, key -> new ArrayList<>())
                            .add(element));
        }
        for (String start : touching.keySet()) {
            walk(start, touching);
        }
        for (Element element : circuit.getElement()) {
            List<String> ends = ends(element);
            if (!ends.contains(Branch.ATMOSPHERE)) {
                bridge(element, nodes.get(ends.get(0)), nodes.get(ends.get(1)));
            } else if (ends.get(0).equals(ends.get(1))) {
                places.add(new Place(element, columns, columns++, SHUNT, false));
            }
        }
    }

    static List<String> terminals(Element element) {
        return Stream.of(element.getNodes().strip().split("\\s+"))
                .filter(node -> !node.isEmpty())
                .toList();
    }

    /** Returns the two nodes between which it is drawn. */
    private static List<String> ends(Element element) {
        return Stream.concat(terminals(element).stream(), Stream.of(Branch.ATMOSPHERE, Branch.ATMOSPHERE))
                .limit(2)
                .toList();
    }

    /** Goes depth first, so that elements in series stand side by side. */
    private void walk(String start, Map<String, List<Element>> touching) {
        Deque<String> waiting = new ArrayDeque<>(List.of(start));
        while (!waiting.isEmpty()) {
            String name = waiting.pop();
            if (name.equals(Branch.ATMOSPHERE) || nodes.containsKey(name)) {
                continue;
            }
            int first = columns;
            List<Element> elements = touching.get(name);
            for (Element element : elements) {
                if (ends(element).contains(Branch.ATMOSPHERE)) {
                    places.add(new Place(
                            element,
                            columns,
                            columns++,
                            SHUNT,
                            ends(element).get(0).equals(Branch.ATMOSPHERE)));
                }
            }
            columns = Math.max(columns, first + 1);
            nodes.put(name, new Node(name, first, columns - 1));
            for (int k = elements.size() - 1; k >= 0; k--) {
                ends(elements.get(k)).forEach(waiting::push);
            }
        }
    }

    private void bridge(Element element, Node from, Node to) {
        boolean forwards = from.first() <= to.first();
        int left = forwards ? from.last() : to.last();
        int right = Math.max(left + 1, forwards ? to.first() : from.first());
        int lane = IntStream.iterate(right == left + 1 && from != to ? 0 : 1, each -> each + 1)
                .filter(each -> places.stream()
                        .noneMatch(other -> other.lane() == each
                                && Math.min(other.from(), other.to()) < right
                                && Math.max(other.from(), other.to()) > left))
                .findFirst()
                .orElseThrow();
        places.add(new Place(element, forwards ? left : right, forwards ? right : left, lane, false));
    }

    Collection<Node> nodes() {
        return nodes.values();
    }

    List<Place> places() {
        return places;
    }

    int columns() {
        return columns;
    }

    int lanes() {
        return places.stream().mapToInt(Place::lane).max().orElse(0);
    }
}
