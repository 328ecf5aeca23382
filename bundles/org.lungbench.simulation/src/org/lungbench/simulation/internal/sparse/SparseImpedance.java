package org.lungbench.simulation.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Impedance;

/** The input impedance of a network for small oscillations. Sources are silent, and laws are linear. */
public final class SparseImpedance {

    /** A node without losses has a pivot of zero at its resonance, so it is then taken this part higher. */
    private static final double DETUNING = 1e-13;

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
        DoubleFunction<Impedance> at = frequency -> {
            linear.fillLinear(matrix, member, 0, 2 * Math.PI * frequency);
            for (int b = layout.first(Layout.Group.LAW); b < layout.end(Layout.Group.LAW); b++) {
                if (member.branch(b) instanceof Branch.FrequencyOnly only) {
                    Impedance own = only.atHertz().apply(frequency);
                    boolean none = own.resistance() == 0 && own.reactance() == 0;
                    double real = none ? Linearisation.LEAST_RESISTANCE : own.resistance();
                    double square = real * real + own.reactance() * own.reactance();
                    linear.connect(matrix, b, real / square, -own.reactance() / square);
                } else {
                    linear.setSlopes(b, Objects.requireNonNull(slopes.get(layout.part(b))));
                    linear.addLaw(matrix, b);
                }
            }
            matrix.factorise();
            double[] values = new double[2 * layout.nodes()];
            values[2 * mouth] = mouth == layout.atmosphere() ? 0 : 1;
            matrix.solve(values);
            return new Impedance(values[2 * mouth], values[2 * mouth + 1]);
        };
        for (double frequency : hertz) {
            spectrum.add(DoubleStream.of(frequency, (1 + DETUNING) * frequency)
                    .mapToObj(at)
                    .filter(each -> Double.isFinite(each.resistance() + each.reactance()))
                    .findFirst()
                    .orElseThrow(() -> new LungbenchException(
                            Topology.CIRCUIT,
                            "the circuit has no finite impedance at " + Unit.FREQUENCY.format(frequency))));
        }
        return spectrum;
    }
}
