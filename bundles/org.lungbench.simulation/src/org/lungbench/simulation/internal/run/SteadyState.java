package org.lungbench.simulation.internal.run;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.simulation.internal.equations.Equations;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.solver.Matrix;

/**
 * The solution of a network that has only resistances, laws and sources, by the index of each of its parts.
 *
 * @param drop of any part
 * @param flow of a resistance or a law
 * @param sensed the pressure that a law or a switch senses
 */
public record SteadyState(IntToDoubleFunction drop, IntToDoubleFunction flow, IntToDoubleFunction sensed) {

    /** Solves dense equations with the sources and laws of a time before the start. */
    public static SteadyState dense(Topology topology, double before) throws LungbenchException {
        Family family = new Family(List.of(topology));
        Equations equations = family.base();
        int width = equations.width();
        Matrix everything = new Matrix(width, width, 1).addDiagonal(1);
        double[][] state = family.initialState();
        family.setSources(state, 0, before);
        Phase phase = new Phases(family, everything, new Tolerance(equations, 1), 1).enter(before, before, state);
        double[][] full = new double[1][width];
        phase.outputs().apply(state, full);
        Signal solution = Signal.of(full[0]);
        return new SteadyState(
                part -> solution.dot(Signal.of(equations.drop(part))),
                part -> solution.dot(Signal.of(equations.flow(part))),
                part -> solution.dot(Signal.of(equations.sensed(part))));
    }
}
