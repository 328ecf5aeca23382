package org.lungbench.simulation.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Impedance;

/** The input impedance of a large network for small oscillations. Sources are silent, and laws are linear. */
public final class SparseImpedance {

    private SparseImpedance() {}

    /**
     * Returns the impedance at the mouth at each frequency.
     *
     * @param slopes of each law's residual against drop, flow and sensed pressure, by the index of its part
     */
    public static List<Impedance> of(Topology topology, Map<Integer, double[]> slopes, double[] hertz)
            throws LungbenchException {
        Layout layout = new Layout(topology);
        Member member = new Member(layout, topology);
        Linearisation linear = new Linearisation(layout);
        NodalMatrix matrix = layout.newMatrix();
        int mouth = layout.unknown(layout.node(Branch.MOUTH));
        List<Impedance> spectrum = new ArrayList<>();
        for (double frequency : hertz) {
            linear.fillLinear(matrix, member, 0, 2 * Math.PI * frequency);
            for (int b = layout.first(Layout.Group.LAW); b < layout.end(Layout.Group.LAW); b++) {
                if (member.branch(b) instanceof Branch.FrequencyOnly only) {
                    Impedance own = only.atHertz().apply(frequency);
                    double square = own.resistance() * own.resistance() + own.reactance() * own.reactance();
                    linear.connect(matrix, b, own.resistance() / square, -own.reactance() / square);
                } else {
                    linear.setSlopes(b, Objects.requireNonNull(slopes.get(layout.part(b))));
                    linear.addLaw(matrix, b);
                }
            }
            matrix.factorise();
            double[] values = new double[2 * layout.nodes()];
            values[2 * mouth] = mouth == layout.atmosphere() ? 0 : 1;
            matrix.solve(values);
            spectrum.add(new Impedance(values[2 * mouth], values[2 * mouth + 1]));
        }
        return spectrum;
    }
}
