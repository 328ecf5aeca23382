package org.lungbench.simulation.internal.run;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Equations;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.solver.Matrix;

/** The pressures and flows of a small network that has only resistances, laws and sources. */
public final class DenseSteadyState implements SteadyState {

    private final Equations equations;
    private final double[] solution;

    /** Solves it with the sources and laws of a time before the start. */
    public DenseSteadyState(Topology topology, double before) throws LungbenchException {
        equations = new Equations(topology);
        Family family = new Family(List.of(equations), 1);
        int width = equations.width();
        Matrix everything = new Matrix(width, width, 1).addDiagonal(1);
        double[][] state = family.initialState();
        family.setSources(state, 0, before);
        Phase phase = new Phases(family, everything, new Tolerance(equations, 1), 1).enter(before, before, state);
        double[][] full = new double[1][width];
        phase.outputs().apply(state, full);
        solution = full[0];
    }

    private double value(double[] form) {
        double sum = 0;
        for (int i = 0; i < form.length; i++) {
            sum += form[i] * solution[i];
        }
        return sum;
    }

    @Override
    public double drop(int part) {
        return value(equations.drop(part));
    }

    @Override
    public double flow(int part) {
        return value(equations.flow(part));
    }

    @Override
    public double sensed(int part) {
        return value(equations.sensed(part));
    }
}
