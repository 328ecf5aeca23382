package org.lungbench.simulation.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.sparse.SparseImpedance;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.simulation.network.Network;

/** The impedance of a network seen from its mouth. */
public final class InputImpedance {
    private InputImpedance() {}

    /** Gives the rows and the figure of a circuit's impedance, and says what it leaves out. */
    public static Result.Builder describe(Expansion circuit, double[] hertz) throws LungbenchException {
        List<Impedance> spectrum = of(circuit.network(), hertz);
        Result.Builder result = Result.builder();
        if (circuit.circuit().getElement().stream()
                .flatMap(each -> ElementType.POINT.find(each.getType()).stream())
                .anyMatch(type -> type.attribute("valve").equals("true"))) {
            result.warn(
                    Topology.CIRCUIT,
                    "Everything at the node 'mouth' counts, so a valve in the circuit shunts the lung as"
                            + " it stands at time 0.");
        }
        if (circuit.network().parts().stream().anyMatch(part -> part.branch() instanceof Branch.Governed)) {
            result.add(Finding.note(
                    Cause.of("nonlinear"),
                    "Nonlinear elements count with their slopes at rest, where a purely turbulent resistor"
                            + " has almost none."));
        }
        for (int k = 0; k < hertz.length; k++) {
            result.row(Row.builder()
                    .number("frequency", Unit.FREQUENCY, hertz[k])
                    .number("resistance", Unit.RESISTANCE, spectrum.get(k).resistance())
                    .number("reactance", Unit.RESISTANCE, spectrum.get(k).reactance()));
        }
        Figure.Style style = hertz.length < 10 ? Figure.Style.POINTS : Figure.Style.LINE;
        Figure.Panel[] panels = Stream.of("resistance", "reactance")
                .map(part -> new Figure.Panel(
                        part,
                        Unit.RESISTANCE,
                        new Figure.Series(
                                part, style, Signal.of(hertz), Signal.of(result.rows(), row -> row.number(part)))))
                .toArray(Figure.Panel[]::new);
        return result.figure(new Figure("Input impedance", new Field("frequency", Unit.FREQUENCY), panels));
    }

    public static List<Impedance> of(Network network, double[] hertz) throws LungbenchException {
        Topology topology = new Topology(network);
        if (!topology.nodes().contains(Branch.MOUTH)) {
            throw new LungbenchException(
                    Topology.CIRCUIT, "the circuit has no node named 'mouth', where the impedance is taken");
        }
        return SparseImpedance.of(topology, slopes(network), hertz);
    }

    private static Map<Integer, double[]> slopes(Network network) throws LungbenchException {
        if (network.parts().stream()
                .noneMatch(
                        part -> part.branch() instanceof Branch.Governed || part.branch() instanceof Branch.Switch)) {
            return Map.of();
        }
        return new RestingState(Assembly.withOpenMouth(network), Run.isLarge(network)).slopes();
    }
}
