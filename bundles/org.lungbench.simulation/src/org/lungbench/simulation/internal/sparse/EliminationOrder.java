package org.lungbench.simulation.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Topology;

/**
 * The order in which the nodes of a graph are eliminated, and the entries that each leaves in the factors.
 *
 * <p>The node with the fewest neighbours goes first (Tinney and Walker 1967, scheme 2). A tree is thereby taken from
 * its leaves to its root, which adds no entry, and a node that touches every airway, such as the pleura, comes last.
 */
final class EliminationOrder {

    /** The most pairs of neighbours that a factorisation may join. A tree has about six for each node. */
    private static final long MOST_PAIRS = 50_000_000;

    private final int[] positions;
    private final int[] starts;
    private final int[] columns;

    /**
     * Orders a graph.
     *
     * @param edges two nodes for each edge; an edge to a node below 0 or to the same node is passed over
     * @throws LungbenchException if the graph is so meshed that its factors would not be sparse
     */
    EliminationOrder(int count, int[] edges) throws LungbenchException {
        List<Set<Integer>> neighbours = neighbours(count, edges);
        PriorityQueue<Long> fewestFirst = new PriorityQueue<>(count + 1);
        for (int node = 0; node < count; node++) {
            fewestFirst.add(key(neighbours.get(node).size(), node));
        }
        positions = new int[count];
        Arrays.fill(positions, -1);
        starts = new int[count + 1];
        int[] found = new int[2 * count];
        long pairs = 0;
        for (int done = 0; done < count; ) {
            long key = fewestFirst.remove();
            int node = (int) key;
            Set<Integer> around = neighbours.get(node);
            // A node is queued again whenever its neighbours change, so an entry may be out of date.
            if (positions[node] >= 0 || key != key(around.size(), node)) {
                continue;
            }
            pairs += (long) around.size() * around.size();
            if (pairs > MOST_PAIRS) {
                throw new LungbenchException(
                        Topology.TOO_LARGE,
                        "the circuit is too large: it has so many loops that solving it once takes more than "
                                + MOST_PAIRS + " operations");
            }
            int end = starts[done];
            found = end + around.size() > found.length ? Arrays.copyOf(found, 2 * (end + around.size())) : found;
            for (Integer other : around) {
                found[end++] = other;
                Set<Integer> theirs = neighbours.get(other);
                theirs.addAll(around);
                theirs.remove(other);
                theirs.remove(node);
                fewestFirst.add(key(theirs.size(), other));
            }
            neighbours.set(node, Set.of());
            positions[node] = done++;
            starts[done] = end;
        }
        columns = new int[starts[count]];
        for (int k = 0; k < count; k++) {
            for (int entry = starts[k]; entry < starts[k + 1]; entry++) {
                columns[entry] = positions[found[entry]];
            }
            Arrays.sort(columns, starts[k], starts[k + 1]);
        }
    }

    private static List<Set<Integer>> neighbours(int count, int[] edges) {
        List<Set<Integer>> neighbours = new ArrayList<>(count);
        for (int node = 0; node < count; node++) {
            neighbours.add(new HashSet<>(4));
        }
        for (int i = 0; i < edges.length; i += 2) {
            if (edges[i] >= 0 && edges[i + 1] >= 0 && edges[i] != edges[i + 1]) {
                neighbours.get(edges[i]).add(edges[i + 1]);
                neighbours.get(edges[i + 1]).add(edges[i]);
            }
        }
        return neighbours;
    }

    private static long key(int degree, int node) {
        return (long) degree << Integer.SIZE | node;
    }

    int size() {
        return positions.length;
    }

    /** Returns how many nodes are eliminated before this one. */
    int position(int node) {
        return positions[node];
    }

    /** Returns where the entries of each position start in {@link #columns()}, and then their end. */
    int[] starts() {
        return starts;
    }

    /** Returns the later positions that each position is joined to, in ascending order. */
    int[] columns() {
        return columns;
    }

    /** Returns the index in {@link #columns()} of the entry that joins two positions. */
    int entry(int earlier, int later) {
        return Arrays.binarySearch(columns, starts[earlier], starts[earlier + 1], later);
    }
}
