package org.lungbench.simulation.internal.equations;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Waveform;

/**
 * The dense equations of a network: they give the drop and flow of every branch as a linear form in the states of the
 * circuit, the states of its sources, and one unknown pressure for each branch with a law.
 *
 * <p>The states are volumes and momenta, scaled so that their squares are about twice an energy. They therefore stay
 * continuous when a source jumps, and the system matrix is balanced.
 */
public final class Equations {
    /** The most states of a circuit and its sources. The cost of a run grows with the cube of this number. */
    private static final int MAX_STATES = 1000;

    /** The most branches of a circuit. */
    private static final int MAX_BRANCHES = 5000;

    private final Topology topology;
    private final int[] compliances;
    private final int[] inertances;
    private final int[] sources;
    private final int[] laws;
    private final List<Waveform> waveforms;
    private final List<Branch> lawBranches;
    private final int circuitStates;
    private final int states;
    private final int width;
    /** For each branch of the tree, the branches outside it whose loops pass through it. */
    private final Topology.Path[] cuts;

    private final double[][] drops;
    private final double[][] flows;
    private final double[][] rates;
    private final double[] scales;
    private final double[] initial;

    public Equations(Topology topology) throws LungbenchException {
        this.topology = topology;
        compliances = topology.select(Topology.Kind.COMPLIANCE, true);
        inertances = topology.select(Topology.Kind.INERTANCE, false);
        sources = topology.select(b -> topology.waveform(b).size() > 0);
        laws = topology.select(b ->
                topology.kind(b) == Topology.Kind.RESISTANCE && !(topology.branch(b) instanceof Branch.Resistance));
        circuitStates = compliances.length + inertances.length;
        waveforms = IntStream.of(sources).mapToObj(topology::waveform).toList();
        lawBranches = IntStream.of(laws).mapToObj(topology::branch).toList();
        states = circuitStates + waveforms.stream().mapToInt(Waveform::size).sum();
        width = states + laws.length;
        if (width > MAX_STATES || topology.size() > MAX_BRANCHES) {
            throw new LungbenchException(
                    Topology.TOO_LARGE,
                    "the circuit is too large for dense equations, which a named solver needs: it has " + width
                            + " unknowns and " + topology.size() + " branches, and the limits are " + MAX_STATES
                            + " and " + MAX_BRANCHES + "; leave solver and equations at auto");
        }
        cuts = cuts();
        drops = forms(topology.size());
        flows = forms(topology.size());
        rates = forms(states);
        scales = new double[circuitStates];
        initial = new double[circuitStates];
        addSources();
        Store volumes = new Store(compliances, 0, Topology.Kind.COMPLIANCE);
        Store momenta = new Store(inertances, compliances.length, Topology.Kind.INERTANCE);
        solveResistances();
        volumes.finish();
        momenta.finish();
        for (int b : topology.select(Topology.Kind.PRESSURE, true)) {
            flows[b] = sum(cuts[b], flows);
        }
    }

    private double[][] forms(int count) {
        return Zeros.of(count, width);
    }

    /** The flow of a branch of the tree is minus that of each loop through it. */
    private Topology.Path[] cuts() {
        int[] lengths = new int[topology.size()];
        int[] links = topology.select(b -> !topology.inTree(b));
        for (int link : links) {
            for (int b : topology.loop(link).branches()) {
                lengths[b]++;
            }
        }
        Topology.Path[] all = new Topology.Path[topology.size()];
        for (int b = 0; b < all.length; b++) {
            all[b] = topology.inTree(b)
                    ? new Topology.Path(new int[lengths[b]], new int[lengths[b]])
                    : new Topology.Path(new int[] {b}, new int[] {1});
        }
        for (int link : links) {
            Topology.Path loop = topology.loop(link);
            for (int k = 0; k < loop.branches().length; k++) {
                int b = loop.branches()[k];
                all[b].branches()[--lengths[b]] = link;
                all[b].signs()[lengths[b]] = -loop.signs()[k];
            }
        }
        return all;
    }

    private void addSources() {
        int offset = circuitStates;
        for (int b : sources) {
            Waveform waveform = topology.waveform(b);
            double[] form = topology.kind(b) == Topology.Kind.FLOW ? flows[b] : drops[b];
            for (int i = 0; i < waveform.size(); i++) {
                form[offset + i] = i % 2 == 0 ? 1 : 0;
                for (int k = i / 2 * 2; k < Math.min(waveform.size(), i / 2 * 2 + 2); k++) {
                    rates[offset + i][offset + k] = waveform.coupling(i, k);
                }
            }
            offset += waveform.size();
        }
    }

    /** Solves for the drops of the resistances in the tree, from the balance of flow across the cut of each. */
    private void solveResistances() {
        int[] tree = topology.select(Topology.Kind.RESISTANCE, true);
        int[] links = topology.select(Topology.Kind.RESISTANCE, false);
        double[][] conductances = Zeros.of(tree.length, tree.length);
        for (int b : links) {
            flows[b] = conducted(b);
        }
        double[][] right = new double[tree.length][];
        for (int i = 0; i < tree.length; i++) {
            right[i] = sum(cuts[tree[i]], flows);
            addUnknown(right[i], 1 / topology.value(tree[i]), tree[i]);
            conductances[i][i] = 1 / topology.value(tree[i]);
        }
        for (int b : links) {
            addOuter(conductances, tree, topology.loop(b), 1 / topology.value(b));
        }
        solve(conductances, right);
        for (int i = 0; i < tree.length; i++) {
            drops[tree[i]] = right[i];
        }
        for (int b : links) {
            flows[b] = conducted(b);
        }
        for (int b : tree) {
            flows[b] = sum(cuts[b], flows);
        }
    }

    /** Returns the flow of a resistance outside the tree, from the drops that are known so far. */
    private double[] conducted(int b) {
        double[] flow = drop(b);
        addUnknown(flow, -1, b);
        for (int i = 0; i < width; i++) {
            flow[i] /= topology.value(b);
        }
        return flow;
    }

    /** Adds a multiple of the unknown pressure of a branch, if it has a law. */
    private void addUnknown(double[] form, double factor, int b) {
        int law = Arrays.binarySearch(laws, b);
        if (law >= 0) {
            form[states + law] += factor;
        }
    }

    /**
     * The compliances, or by duality the inertances. The independent ones hold the states. Each of the others follows
     * a sum of those and of sources, and adds to their capacity.
     */
    private final class Store {
        private final int[] independent;
        private final int[] dependent;
        private final int offset;
        private final boolean compliant;
        /** What fills the store: a drop for a compliance, and a flow for an inertance. */
        private final double[][] level;

        private final double[][] inflow;
        private final double[][] capacity;

        Store(int[] independent, int offset, Topology.Kind kind) {
            this.independent = independent;
            this.offset = offset;
            compliant = kind == Topology.Kind.COMPLIANCE;
            dependent = topology.select(kind, !compliant);
            level = compliant ? drops : flows;
            inflow = compliant ? flows : drops;
            int count = independent.length;
            capacity = Zeros.of(count, count);
            double[][] content = forms(count);
            for (int i = 0; i < count; i++) {
                capacity[i][i] = topology.value(independent[i]);
                initial[offset + i] = capacity[i][i] * startLevel(independent[i]);
            }
            for (int b : dependent) {
                Topology.Path follows = levelPath(b);
                addOuter(capacity, independent, follows, topology.value(b));
                double[] fromSources = sum(follows, level);
                for (int k = 0; k < follows.branches().length; k++) {
                    int i = Arrays.binarySearch(independent, follows.branches()[k]);
                    if (i >= 0) {
                        add(content[i], -follows.signs()[k] * topology.value(b), fromSources);
                        initial[offset + i] += follows.signs()[k] * topology.value(b) * startLevel(b);
                    }
                }
            }
            for (int i = 0; i < count; i++) {
                scales[offset + i] = Math.sqrt(capacity[i][i]);
                content[i][offset + i] = scales[offset + i];
                initial[offset + i] /= scales[offset + i];
            }
            solve(capacity, content);
            for (int i = 0; i < count; i++) {
                level[independent[i]] = content[i];
            }
        }

        private double startLevel(int b) {
            return topology.branch(b) instanceof Branch.Compliance compliance
                    ? compliance.initial()
                    : ((Branch.Inertance) topology.branch(b)).initial();
        }

        private Topology.Path levelPath(int b) {
            return compliant ? topology.loop(b) : cuts[b];
        }

        /** Needs the resistances solved. The dependent stores have no inflow yet, so each sum is a rate of content. */
        void finish() {
            for (int i = 0; i < independent.length; i++) {
                int b = independent[i];
                add(rates[offset + i], 1 / scales[offset + i], sum(compliant ? cuts[b] : topology.loop(b), inflow));
            }
            for (int b : dependent) {
                level[b] = sum(levelPath(b), level);
            }
            for (int[] group : new int[][] {independent, dependent}) {
                for (int b : group) {
                    for (int s = 0; s < states; s++) {
                        if (level[b][s] != 0) {
                            add(inflow[b], topology.value(b) * level[b][s], rates[s]);
                        }
                    }
                }
            }
        }
    }

    private double[] sum(Topology.Path path, double[][] forms) {
        double[] sum = new double[width];
        for (int k = 0; k < path.branches().length; k++) {
            add(sum, path.signs()[k], forms[path.branches()[k]]);
        }
        return sum;
    }

    private static void add(double[] sum, double factor, double[] form) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * form[i];
        }
    }

    /** Adds weight × f·fᵀ, where f is the part of a path that lies among some branches. */
    private static void addOuter(double[][] matrix, int[] among, Topology.Path path, double weight) {
        double[] signs = new double[among.length];
        for (int k = 0; k < path.branches().length; k++) {
            int at = Arrays.binarySearch(among, path.branches()[k]);
            if (at >= 0) {
                signs[at] = path.signs()[k];
            }
        }
        for (int row = 0; row < signs.length; row++) {
            if (signs[row] != 0) {
                add(matrix[row], weight * signs[row], signs);
            }
        }
    }

    /** Solves a symmetric, positive definite system for whole forms at once. It needs no pivoting. */
    private static void solve(double[][] matrix, double[][] right) {
        for (int k = 0; k < right.length; k++) {
            for (int i = k + 1; i < right.length; i++) {
                double factor = -matrix[i][k] / matrix[k][k];
                if (factor != 0) {
                    add(matrix[i], factor, matrix[k]);
                    add(right[i], factor, right[k]);
                }
            }
        }
        for (int k = right.length - 1; k >= 0; k--) {
            for (int i = k + 1; i < right.length; i++) {
                if (matrix[k][i] != 0) {
                    add(right[k], -matrix[k][i], right[i]);
                }
            }
            for (int c = 0; c < right[k].length; c++) {
                right[k][c] /= matrix[k][k];
            }
        }
    }

    public int circuitStates() {
        return circuitStates;
    }

    /** Returns how many of the circuit's states, from the first on, are volumes. The rest are momenta. */
    public int volumeStates() {
        return compliances.length;
    }

    public int states() {
        return states;
    }

    public int width() {
        return width;
    }

    /** Returns what turns each state of the circuit into about a pressure or a flow, by division. */
    public double[] scales() {
        return scales;
    }

    public double[] initial() {
        return initial;
    }

    public double[][] rates() {
        return rates;
    }

    public List<Waveform> waveforms() {
        return waveforms;
    }

    /** Returns the branches with a law, in the order of their unknowns. */
    public List<Branch> laws() {
        return lawBranches;
    }

    /** Returns the drop, flow and sensed pressure of each law. */
    public double[][] lawInputs() {
        double[][] inputs = new double[3 * laws.length][];
        for (int k = 0; k < laws.length; k++) {
            inputs[3 * k] = drop(laws[k]);
            inputs[3 * k + 1] = flows[laws[k]];
            inputs[3 * k + 2] = sensed(laws[k]);
        }
        return inputs;
    }

    public double[] sensed(int b) {
        List<String> sensed = topology.branch(b).sensed();
        return sensed.isEmpty() ? new double[width] : sum(topology.path(sensed.get(0), sensed.get(1)), drops);
    }

    public double[] drop(int b) {
        return sum(topology.loop(b), drops);
    }

    public double[] flow(int b) {
        return flows[b];
    }

    /** Returns the form of a gauge whose node or element exists. */
    public double[] read(Gauge gauge) {
        if (!gauge.isFlow()) {
            return sum(topology.path(gauge.node(), gauge.reference()), drops);
        }
        double[] flow = new double[width];
        for (int b = 0; b < topology.size(); b++) {
            if (topology.part(b).element().equals(gauge.element())) {
                add(flow, topology.part(b).share(), flows[b]);
            }
        }
        return flow;
    }
}
