package org.lungbench.simulation.ui.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.lungbench.simulation.network.Branch;

/**
 * Lays parts out with their nodes in columns from the mouth inwards. The main line is at height 0, the atmosphere is a
 * rail below it, and whatever joins nodes that are no neighbours lies on lanes above it. Positions are in pixels.
 */
final class CircuitLayout {
    static final int RAIL = 104;
    private static final int PITCH = 92;
    private static final int LANE = 52;

    /** The room around the parts, for their names. */
    private static final int MARGIN = 46;

    /** A node, which takes one column for each part that hangs from it. */
    record Node(String name, int left, int right) {}

    /**
     * Where a part lies.
     *
     * @param from where the wire of its first end leaves the main line
     * @param to the same for its second end
     * @param hangs whether it hangs between the main line and the rail
     */
    record Place(CircuitLevel.Part part, int from, int to, boolean hangs, Point usual) {
        Point centre() {
            return part.position().orElse(usual);
        }
    }

    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final List<Place> places = new ArrayList<>();
    private int next;

    CircuitLayout(List<CircuitLevel.Part> parts) {
        Map<String, List<CircuitLevel.Part>> touching = new LinkedHashMap<>();
        if (parts.isEmpty() || parts.stream().anyMatch(part -> part.ends().contains(Branch.MOUTH))) {
            touching.put(Branch.MOUTH, new ArrayList<>());
        }
        parts.forEach(part -> part.ends().stream()
                .distinct()
                .forEach(node ->
                        touching.computeIfAbsent(node, key -> new ArrayList<>()).add(part)));
        touching.keySet().forEach(start -> walk(start, touching));
        for (CircuitLevel.Part part : parts) {
            if (!part.ends().contains(Branch.ATMOSPHERE)) {
                bridge(
                        part,
                        Objects.requireNonNull(nodes.get(part.ends().get(0))),
                        Objects.requireNonNull(nodes.get(part.ends().get(1))));
            } else if (part.ends().get(0).equals(part.ends().get(1))) {
                hang(part);
            }
        }
    }

    private void hang(CircuitLevel.Part part) {
        places.add(new Place(part, next, next, true, new Point(next, RAIL / 2)));
        next += PITCH;
    }

    /** Goes depth first, so that parts in series stand side by side. */
    private void walk(String start, Map<String, List<CircuitLevel.Part>> touching) {
        Deque<String> waiting = new ArrayDeque<>(List.of(start));
        while (!waiting.isEmpty()) {
            String name = waiting.pop();
            if (!name.equals(Branch.ATMOSPHERE) && !nodes.containsKey(name)) {
                int left = next;
                List<CircuitLevel.Part> parts = touching.getOrDefault(name, List.of());
                parts.stream()
                        .filter(part -> part.ends().contains(Branch.ATMOSPHERE))
                        .forEach(this::hang);
                next = Math.max(next, left + PITCH);
                nodes.put(name, new Node(name, left, next - PITCH));
                for (int k = parts.size() - 1; k >= 0; k--) {
                    parts.get(k).ends().forEach(waiting::push);
                }
            }
        }
    }

    private void bridge(CircuitLevel.Part part, Node from, Node to) {
        boolean forwards = from.left() <= to.left();
        int left = forwards ? from.right() : to.right();
        int right = Math.max(left + PITCH, forwards ? to.left() : from.left());
        int height = IntStream.iterate(right == left + PITCH && from != to ? 0 : -LANE, each -> each - LANE)
                .filter(each -> places.stream()
                        .noneMatch(other -> !other.hangs()
                                && other.usual().y == each
                                && Math.min(other.from(), other.to()) < right
                                && Math.max(other.from(), other.to()) > left))
                .findFirst()
                .orElseThrow();
        places.add(new Place(
                part,
                forwards ? left : right,
                from == to ? left : forwards ? right : left,
                false,
                new Point((left + right) / 2, height)));
    }

    Collection<Node> nodes() {
        return nodes.values();
    }

    List<Place> places() {
        return places;
    }

    /** Returns the rectangle that holds everything. */
    Rectangle bounds() {
        Rectangle bounds = new Rectangle(-MARGIN - 14, -MARGIN, next + MARGIN, RAIL + MARGIN + 28);
        places.stream()
                .map(Place::centre)
                .forEach(centre ->
                        bounds.add(new Rectangle(centre.x - MARGIN, centre.y - MARGIN, 2 * MARGIN, 2 * MARGIN)));
        return bounds;
    }
}
