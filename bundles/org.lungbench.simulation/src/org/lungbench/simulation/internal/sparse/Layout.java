package org.lungbench.simulation.internal.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.Family;
import org.lungbench.simulation.network.Branch;

/**
 * The numbering of a network's nodes and branches for nodal analysis.
 *
 * <p>The nodes with an unknown pressure come first, in the order of their elimination. Then comes the atmosphere, and
 * then each node that a pressure source or a zero resistance ties to an earlier one. Branches are numbered by their
 * {@link Group}, so that each group is one run of the arrays.
 */
final class Layout {

    /** What a branch is to nodal analysis. */
    enum Group {
        RESISTANCE,
        COMPLIANCE,
        INERTANCE,
        LAW,
        FLOW_SOURCE,
        /** The branch that ties each tied node to an earlier one, in the order of those nodes. */
        TIE
    }

    private final Topology topology;
    private final EliminationOrder order;

    /** For each node of the topology, its number here. */
    private final int[] numbers;

    /** For each node, the unknown or the atmosphere that it is tied to, or itself. */
    private final int[] unknowns;

    private final int[] parts;
    private final int[] groupStarts = new int[Group.values().length + 1];
    private final int[] from;
    private final int[] to;

    /** Two nodes for each law, which are the atmosphere if it senses nothing. */
    private final int[] sensed;

    Layout(Topology topology) throws LungbenchException {
        this.topology = topology;
        int[] nodes = topology.rootFirst();
        int[] owners = new int[nodes.length];
        int[] ties = new int[nodes.length];
        int count = 0;
        owners[0] = -1;
        for (int i = 1; i < nodes.length; i++) {
            owners[nodes[i]] = isTied(nodes[i]) ? owners[topology.parent(nodes[i])] : count++;
        }
        order = new EliminationOrder(count, edges(owners));
        numbers = new int[nodes.length];
        unknowns = new int[nodes.length];
        int tied = 0;
        for (int node : nodes) {
            int unknown = owners[node] < 0 ? count : order.position(owners[node]);
            numbers[node] = unknown;
            if (isTied(node)) {
                ties[tied++] = topology.parentBranch(node);
                numbers[node] = count + tied;
            }
            unknowns[numbers[node]] = unknown;
        }
        parts = sortedParts(Arrays.copyOf(ties, tied));
        from = new int[parts.length];
        to = new int[parts.length];
        for (int b = 0; b < parts.length; b++) {
            from[b] = numbers[topology.from(parts[b])];
            to[b] = numbers[topology.to(parts[b])];
        }
        sensed = new int[2 * count(Group.LAW)];
        for (int i = 0; i < sensed.length; i++) {
            List<String> names =
                    topology.branch(parts[first(Group.LAW) + i / 2]).sensed();
            sensed[i] = names.isEmpty() ? count : node(names.get(i % 2));
        }
    }

    private boolean isTied(int node) {
        return node > 0 && topology.kind(topology.parentBranch(node)) == Topology.Kind.PRESSURE;
    }

    private int[] edges(int[] owners) {
        IntStream.Builder edges = IntStream.builder();
        for (int b = 0; b < topology.size(); b++) {
            int one = owners[topology.from(b)];
            int other = owners[topology.to(b)];
            edges.add(one).add(other);
            for (String name : topology.branch(b).sensed()) {
                edges.add(one).add(owners[topology.node(name)]).add(other).add(owners[topology.node(name)]);
            }
        }
        return edges.build().toArray();
    }

    /** Within a group, branches follow the order of their nodes, so that a pass over them runs through memory once. */
    private int[] sortedParts(int[] ties) {
        long[] keys = new long[topology.size() - ties.length];
        int count = 0;
        for (int b = 0; b < topology.size(); b++) {
            Group group = group(topology, b);
            groupStarts[group.ordinal() + 1]++;
            if (group != Group.TIE) {
                long place = (long) group.ordinal() * numbers.length
                        + Math.min(numbers[topology.from(b)], numbers[topology.to(b)]);
                keys[count++] = place << Integer.SIZE | b;
            }
        }
        Arrays.sort(keys);
        for (int group = 1; group < groupStarts.length; group++) {
            groupStarts[group] += groupStarts[group - 1];
        }
        int[] sorted = new int[topology.size()];
        for (int b = 0; b < sorted.length; b++) {
            sorted[b] = b < count ? (int) keys[b] : ties[b - count];
        }
        return sorted;
    }

    private static Group group(Topology topology, int part) {
        return switch (topology.kind(part)) {
            case PRESSURE -> Group.TIE;
            case COMPLIANCE -> Group.COMPLIANCE;
            case INERTANCE -> Group.INERTANCE;
            case FLOW -> Group.FLOW_SOURCE;
            case RESISTANCE -> topology.branch(part) instanceof Branch.Resistance ? Group.RESISTANCE : Group.LAW;
        };
    }

    /** Refuses a neighbour of the network, made for a derivative, that this numbering does not fit. */
    void requireSameStructure(Topology other) throws LungbenchException {
        boolean same = other.size() == topology.size();
        for (int b = 0; same && b < topology.size(); b++) {
            same = group(other, b) == group(topology, b)
                    && other.from(b) == topology.from(b)
                    && other.to(b) == topology.to(b);
        }
        if (!same) {
            throw Family.changedStructure();
        }
    }

    NodalMatrix newMatrix() {
        return new NodalMatrix(order);
    }

    int nodes() {
        return numbers.length;
    }

    int atmosphere() {
        return order.size();
    }

    int node(String name) {
        return numbers[topology.node(name)];
    }

    /** Returns the position in the matrix of the pressure that a node shares or is tied to. */
    int unknown(int node) {
        return unknowns[node];
    }

    int branches() {
        return parts.length;
    }

    int first(Group group) {
        return groupStarts[group.ordinal()];
    }

    int end(Group group) {
        return groupStarts[group.ordinal() + 1];
    }

    int count(Group group) {
        return end(group) - first(group);
    }

    /** Returns the index of a branch among the parts of the network. */
    int part(int branch) {
        return parts[branch];
    }

    int[] from() {
        return from;
    }

    int[] to() {
        return to;
    }

    int[] sensed() {
        return sensed;
    }
}
