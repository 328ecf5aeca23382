package org.lungbench.simulation.internal.sparse;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Network;

/** Reads gauges from a state. Each is a sum of node pressures or of branch flows, with signs. */
final class Readout {

    private final Layout layout;
    private final List<Gauge> gauges;

    /** For each gauge, a node or a branch and then its sign, in turn. */
    private final int[][] terms;

    Readout(Layout layout, Topology topology, List<Gauge> gauges) {
        this.layout = layout;
        this.gauges = gauges;
        Map<String, IntStream.Builder> byElement = new HashMap<>();
        gauges.stream().filter(Gauge::isFlow).forEach(gauge -> byElement.put(gauge.element(), IntStream.builder()));
        for (int b = 0; b < layout.branches(); b++) {
            Network.Part part = topology.part(layout.part(b));
            if (byElement.containsKey(part.element())) {
                addFlow(byElement.get(part.element()), b, part.share());
            }
        }
        Map<String, int[]> flows = new HashMap<>();
        byElement.forEach((element, found) -> flows.put(element, found.build().toArray()));
        terms = gauges.stream()
                .map(gauge -> gauge.isFlow()
                        ? flows.get(gauge.element())
                        : new int[] {layout.node(gauge.node()), 1, layout.node(gauge.reference()), -1})
                .toArray(int[][]::new);
    }

    /** A tie carries all the flow that leaves the nodes behind it by other branches. */
    private void addFlow(IntStream.Builder found, int branch, int sign) {
        int firstTie = layout.first(Layout.Group.TIE);
        if (branch < firstTie) {
            found.add(branch).add(sign);
            return;
        }
        int[] from = layout.from();
        int[] to = layout.to();
        BitSet behind = new BitSet();
        behind.set(Math.max(from[branch], to[branch]));
        for (int b = branch + 1; b < layout.branches(); b++) {
            behind.set(Math.max(from[b], to[b]), behind.get(Math.min(from[b], to[b])));
        }
        int inwards = behind.get(to[branch]) ? sign : -sign;
        for (int b = 0; b < firstTie; b++) {
            if (behind.get(from[b]) != behind.get(to[b])) {
                found.add(b).add(behind.get(from[b]) ? inwards : -inwards);
            }
        }
    }

    void read(Member member, double[] into) {
        double[] pressures = member.start().pressures();
        for (int g = 0; g < terms.length; g++) {
            boolean flow = gauges.get(g).isFlow();
            double sum = 0;
            for (int i = 0; i < terms[g].length; i += 2) {
                sum += terms[g][i + 1] * (flow ? member.flow(terms[g][i]) : pressures[terms[g][i]]);
            }
            into[g] = sum;
        }
    }
}
