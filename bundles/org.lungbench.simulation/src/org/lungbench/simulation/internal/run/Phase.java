package org.lungbench.simulation.internal.run;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.solver.Dynamics;
import org.lungbench.simulation.solver.Matrix;

/**
 * The equations while each valve and switch keeps one condition. Those that are constant resistances are folded into
 * the matrices, and the other laws remain as unknowns.
 */
final class Phase implements Dynamics {
    /** What the phases of a run share, with the matrices before anything is folded in. */
    record Open(Family family, Matrix system, Matrix lawInputs, Matrix outputs, Tolerance tolerance, double interval) {}

    private final Open open;
    private final Family family;
    private final Matrix system;
    private final Matrix lawInputs;
    private final Matrix allLawInputs;
    private final Matrix outputs;
    private final LawSolver solver;

    /**
     * Folds in the constant resistances.
     *
     * @param resistances by member of the family and then by law, with NaN for a law that stays
     */
    Phase(Open open, double[][] resistances) {
        this.open = open;
        family = open.family();
        int[] free = IntStream.range(0, resistances[0].length)
                .filter(k -> Double.isNaN(resistances[0][k]))
                .toArray();
        Matrix unknowns = unknowns(open.lawInputs(), resistances, free);
        system = folded(open.system(), unknowns);
        outputs = folded(open.outputs(), unknowns);
        allLawInputs = folded(open.lawInputs(), unknowns);
        lawInputs = new Matrix(3 * free.length, unknowns.columns(), family.layers());
        Law[][] laws = new Law[family.layers()][free.length];
        for (int k = 0; k < free.length; k++) {
            lawInputs.add(3 * k, 0, 1, allLawInputs.block(3 * free[k], 0, 3, unknowns.columns()));
            for (int member = 0; member < laws.length; member++) {
                laws[member][k] = ((Branch.Governed) family.laws(member).get(free[k])).law();
            }
        }
        solver = new LawSolver(laws);
    }

    /** Turns rows that act on the states and all unknowns into rows that act on the states and the remaining ones. */
    private Matrix folded(Matrix rows, Matrix unknowns) {
        return new Matrix(rows.rows(), unknowns.columns(), rows.layers())
                .add(0, 0, 1, rows.block(0, 0, rows.rows(), states()))
                .addProduct(rows.block(0, states(), rows.rows(), unknowns.rows()), unknowns);
    }

    /** The matrix that turns the states and the remaining unknowns into all unknowns. */
    private Matrix unknowns(Matrix inputs, double[][] resistances, int[] free) {
        int states = states();
        int count = resistances[0].length;
        int layers = family.layers();
        Matrix conditions = new Matrix(count, states + count, layers);
        Matrix right = new Matrix(count, states + free.length, layers);
        for (int k = 0; k < count; k++) {
            int stays = Arrays.binarySearch(free, k);
            if (stays >= 0) {
                conditions.add(0, k, states + k, 1);
                right.add(0, k, states + stays, 1);
            } else {
                // Drop - R × flow = 0, scaled so that a shut valve does not swamp the other rows.
                double scale = 1 / (1 + resistances[0][k] / 100);
                Matrix resistance = new Matrix(1, 1, layers);
                resistance.add(0, 0, 0, resistances[0][k]);
                for (int layer = 1; layer < layers; layer++) {
                    resistance.add(layer, 0, 0, Family.derivative(resistances[layer][k], resistances[0][k]));
                }
                conditions
                        .add(k, 0, scale, inputs.block(3 * k, 0, 1, states + count))
                        .add(k, 0, -scale, resistance.times(inputs.block(3 * k + 1, 0, 1, states + count)));
            }
        }
        right.add(0, 0, -1, conditions.block(0, 0, count, states));
        return conditions.block(0, states, count, count).solve(right);
    }

    Matrix outputs() {
        return outputs;
    }

    /** Returns the drop, flow and sensed pressure of every law and switch, folded in or not. */
    Matrix allLawInputs() {
        return allLawInputs;
    }

    /** Makes the unknowns fit the states. */
    boolean settle(double time, double[][] state) {
        return laws() == 0 || solver.solve(lawInputs, new double[] {time}, state);
    }

    @Override
    public int states() {
        return family.base().states();
    }

    @Override
    public int circuitStates() {
        return family.base().circuitStates();
    }

    @Override
    public int laws() {
        return lawInputs.rows() / 3;
    }

    @Override
    public boolean hasLinearLaws() {
        return laws() > 0 && solver.isLinear();
    }

    @Override
    public double interval() {
        return open.interval();
    }

    @Override
    public Matrix system() {
        return system;
    }

    @Override
    public Matrix lawInputs() {
        return lawInputs;
    }

    @Override
    public boolean rates(double time, double[][] state, double[][] rates) {
        boolean solved = settle(time, state);
        system.apply(state, rates);
        return solved;
    }

    @Override
    public boolean solveLaws(Matrix inputs, double[] times, double[][] values) {
        return laws() == 0 || solver.solve(inputs, times, values);
    }

    @Override
    public double error(double[] one, double[] other) {
        return open.tolerance().error(one, other);
    }
}
