package org.lungbench.simulation.internal.equations;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Cause;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Network;
import org.lungbench.simulation.network.Waveform;

/**
 * The normal tree of a network: a spanning tree that takes pressure sources first, then compliances, resistances,
 * inertances, and flow sources last.
 *
 * <p>The drops of the compliances in it and the flows of the inertances outside it are independent, and so are the
 * states. A compliance outside it closes a loop of compliances, and an inertance in it is one of a chain.
 */
public final class Topology {
    /** The cause of a circuit that is not valid, or that lacks what a run needs. */
    public static final Cause CIRCUIT = Cause.of("circuit");

    /** The cause of a circuit or a run that passes a limit of size. */
    public static final Cause TOO_LARGE = Cause.of("too large");
    /** What a branch is to the equations, in the order in which the tree takes them. */
    public enum Kind {
        PRESSURE,
        COMPLIANCE,
        RESISTANCE,
        INERTANCE,
        FLOW
    }

    /** Branches of the tree, each with the sign by which its drop counts. */
    record Path(int[] branches, int[] signs) {}

    /** A branch with a law is assembled as this resistance in series with an unknown pressure. */
    static final double REFERENCE = 100;

    private final List<Network.Part> parts;
    private final Map<String, Integer> nodes = new LinkedHashMap<>();
    private final Kind[] kinds;
    private final double[] values;
    private final int[] from;
    private final int[] to;
    private final boolean[] inTree;
    private final @Nullable Path[] loops;
    private final int[] rootFirst;
    private final int[] parentBranch;
    private final int[] depth;

    /**
     * Finds the tree.
     *
     * @throws LungbenchException naming a loop of sources or a floating node
     */
    public Topology(Network network) throws LungbenchException {
        parts = network.parts();
        int count = parts.size();
        kinds = new Kind[count];
        values = new double[count];
        from = new int[count];
        to = new int[count];
        number(Branch.ATMOSPHERE);
        for (int b = 0; b < count; b++) {
            Branch branch = parts.get(b).branch();
            from[b] = number(branch.from());
            to[b] = number(branch.to());
            branch.sensed().forEach(this::number);
            classify(b, branch);
        }
        inTree = new boolean[count];
        parentBranch = new int[nodes.size()];
        depth = new int[nodes.size()];
        rootFirst = new int[nodes.size()];
        growTree();
        root();
        loops = new @Nullable Path[count];
        for (int b = 0; b < count; b++) {

            if (!inTree[b] && kinds[b] == Kind.PRESSURE) {
                String names = IntStream.concat(IntStream.of(loop(b).branches()), IntStream.of(b))
                        .sorted()
                        .mapToObj(i -> parts.get(i).element())
                        .distinct()
                        .collect(Collectors.joining(", "));
                throw new LungbenchException(
                        CIRCUIT,
                        "loop of sources: nothing but pressure sources and zero resistances lies in the loop of "
                                + names);
            }
        }
    }

    /** Throws what the constructor would. */
    public static void check(Network network) throws LungbenchException {
        Objects.requireNonNull(new Topology(network));
    }

    private int number(String node) {
        return nodes.computeIfAbsent(node, name -> nodes.size());
    }

    private void classify(int b, Branch branch) {
        if (branch instanceof Branch.Resistance resistance) {
            set(b, resistance.resistance(), Kind.RESISTANCE, Kind.PRESSURE);
        } else if (branch instanceof Branch.Compliance compliance) {
            set(b, compliance.compliance(), Kind.COMPLIANCE, Kind.FLOW);
        } else if (branch instanceof Branch.Inertance inertance) {
            set(b, inertance.inertance(), Kind.INERTANCE, Kind.PRESSURE);
        } else if (branch instanceof Branch.FlowSource) {
            kinds[b] = Kind.FLOW;
        } else if (branch instanceof Branch.PressureSource || branch instanceof Branch.Muscle) {
            kinds[b] = Kind.PRESSURE;
        } else {
            values[b] = REFERENCE;
            kinds[b] = Kind.RESISTANCE;
        }
    }

    private void set(int b, double value, Kind usual, Kind ifZero) {
        values[b] = value;
        kinds[b] = value == 0 ? ifZero : usual;
    }

    /** Small resistances go first, which keeps the resistive equations well conditioned over any range of values. */
    private void growTree() {
        Integer[] order = new Integer[kinds.length];
        Arrays.setAll(order, b -> b);
        Arrays.sort(
                order,
                (a, b) -> kinds[a] != kinds[b]
                        ? kinds[a].compareTo(kinds[b])
                        : kinds[a] == Kind.RESISTANCE ? Double.compare(values[a], values[b]) : 0);
        int[] group = new int[nodes.size()];
        Arrays.setAll(group, node -> node);
        for (int b : order) {
            int one = leader(group, from[b]);
            int other = leader(group, to[b]);
            if (one != other && kinds[b] != Kind.FLOW) {
                group[one] = other;
                inTree[b] = true;
            }
        }
    }

    private static int leader(int[] group, int node) {
        int at = node;
        while (group[at] != at) {
            group[at] = group[group[at]];
            at = group[at];
        }
        return at;
    }

    private void root() throws LungbenchException {
        // Each end of a branch of the tree points to the end before it at the same node, counted from 1.
        int[] latest = new int[nodes.size()];
        int[] before = new int[2 * inTree.length];
        for (int end = 0; end < before.length; end++) {
            if (inTree[end / 2]) {
                int node = end % 2 == 0 ? from[end / 2] : to[end / 2];
                before[end] = latest[node];
                latest[node] = end + 1;
            }
        }
        depth[0] = 1;
        int reached = 1;
        for (int i = 0; i < reached; i++) {
            int node = rootFirst[i];
            for (int end = latest[node] - 1; end >= 0; end = before[end] - 1) {
                int next = from[end / 2] + to[end / 2] - node;
                if (depth[next] == 0) {
                    depth[next] = depth[node] + 1;
                    parentBranch[next] = end / 2;
                    rootFirst[reached++] = next;
                }
            }
        }
        if (reached < nodes.size()) {
            List<String> floating = nodes.keySet().stream()
                    .filter(name -> depth[nodes.get(name)] == 0)
                    .limit(8)
                    .toList();

            throw new LungbenchException(
                    CIRCUIT,
                    "floating node: no path but through flow sources leads from " + String.join(", ", floating)
                            + " to the atmosphere, node 0");
        }
    }

    /** The branches of the tree whose drops add up to the pressure of one node over another. */
    private Path path(int start, int end) {
        int[] branches = new int[depth[start] + depth[end]];
        int[] signs = new int[branches.length];
        int length = 0;
        int[] at = {start, end};
        while (at[0] != at[1]) {
            int side = depth[at[0]] >= depth[at[1]] ? 0 : 1;
            int b = parentBranch[at[side]];
            branches[length] = b;
            signs[length++] = from[b] == at[side] == (side == 0) ? 1 : -1;
            at[side] = from[b] + to[b] - at[side];
        }
        return new Path(Arrays.copyOf(branches, length), Arrays.copyOf(signs, length));
    }

    Path path(String start, String end) {
        return path(node(start), node(end));
    }

    /** Returns the number of a node, where the atmosphere is 0. */
    public int node(String name) {
        return nodes.get(name);
    }

    public Set<String> nodes() {
        return nodes.keySet();
    }

    public int size() {
        return kinds.length;
    }

    public Network.Part part(int b) {
        return parts.get(b);
    }

    public Branch branch(int b) {
        return parts.get(b).branch();
    }

    public Kind kind(int b) {
        return kinds[b];
    }

    double value(int b) {
        return values[b];
    }

    boolean inTree(int b) {
        return inTree[b];
    }

    /** Returns the path whose drop equals that of a branch. For a branch of the tree, that is itself. */
    Path loop(int b) {
        Path loop = loops[b];
        if (loop == null) {
            loop = inTree[b] ? new Path(new int[] {b}, new int[] {1}) : path(from[b], to[b]);
            loops[b] = loop;
        }
        return loop;
    }

    int[] select(IntPredicate test) {
        return IntStream.range(0, size()).filter(test).toArray();
    }

    int[] select(Kind kind, boolean tree) {
        return select(b -> kinds[b] == kind && inTree[b] == tree);
    }

    public int from(int b) {
        return from[b];
    }

    public int to(int b) {
        return to[b];
    }

    /** Returns the nodes in an order in which the atmosphere is first, and each other comes after its parent. */
    public int[] rootFirst() {
        return rootFirst;
    }

    /** Returns the branch of the tree that leads from a node towards the atmosphere. */
    public int parentBranch(int node) {
        return parentBranch[node];
    }

    public int parent(int node) {
        return from[parentBranch[node]] + to[parentBranch[node]] - node;
    }

    /** Returns the waveform of a source, and zero for any other branch. */
    public Waveform waveform(int b) {
        return branch(b) instanceof Branch.PressureSource source
                ? source.drop()
                : branch(b) instanceof Branch.FlowSource source ? source.flow() : Waveform.ZERO;
    }
}
