package org.lungbench.simulation.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Equations;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.equations.Zeros;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Waveform;
import org.lungbench.simulation.solver.Matrix;

/**
 * The equations of one network, and of its neighbours a small step away in each parameter. The neighbours give the
 * derivatives of the coefficients, from which the solvers integrate the derivatives of the solution.
 */
public final class Family {
    /** How far away a neighbour lies, as a part of one unit of its direction: above rounding, below curvature. */
    public static final double STEP = 1e-7;

    private final List<Equations> members = new ArrayList<>();

    /** By source and layer: whether the parameter of that layer changes the source. */
    private final boolean[][] changesSource;

    /** Takes the network itself, and then one for each parameter. */
    public Family(List<Topology> topologies) throws LungbenchException {
        for (Topology topology : topologies) {
            members.add(new Equations(topology));
        }
        Equations base = base();
        for (Equations member : members) {
            if (member.width() != base.width() || member.circuitStates() != base.circuitStates()) {
                throw changedStructure();
            }
        }
        changesSource = new boolean[base.waveforms().size()][members.size()];
        for (int s = 0; s < changesSource.length; s++) {
            for (int layer = 1; layer < members.size(); layer++) {
                changesSource[s][layer] = !members.get(layer)
                        .waveforms()
                        .get(s)
                        .equals(base.waveforms().get(s));
            }
        }
    }

    Equations base() {
        return members.get(0);
    }

    int layers() {
        return members.size();
    }

    List<Branch> laws(int member) {
        return members.get(member).laws();
    }

    List<Waveform> waveforms() {
        return base().waveforms();
    }

    /** Turns a value in a neighbour into a derivative. */
    public static double derivative(double neighbour, double base) {
        return neighbour == base ? 0 : (neighbour - base) / STEP;
    }

    Matrix matrix(Function<Equations, double[][]> rows) {
        double[][] base = rows.apply(base());
        Matrix matrix = new Matrix(base.length, base().width(), layers());
        for (int layer = 0; layer < layers(); layer++) {
            double[][] own = layer == 0 ? base : rows.apply(members.get(layer));
            for (int r = 0; r < base.length; r++) {
                for (int c = 0; c < matrix.columns(); c++) {
                    matrix.add(layer, r, c, layer == 0 ? base[r][c] : derivative(own[r][c], base[r][c]));
                }
            }
        }
        return matrix;
    }

    double[][] initialState() {
        double[][] state = Zeros.of(layers(), base().width());
        double[] base = base().initial();
        System.arraycopy(base, 0, state[0], 0, base.length);
        for (int layer = 1; layer < layers(); layer++) {
            for (int i = 0; i < base.length; i++) {
                state[layer][i] = derivative(members.get(layer).initial()[i], base[i]);
            }
        }
        return state;
    }

    /** Sets the states of the sources at a time, on the pieces that hold the time {@code inside}. */
    void setSources(double[][] state, double time, double inside) {
        int offset = base().circuitStates();
        for (int s = 0; s < waveforms().size(); s++) {
            Waveform base = waveforms().get(s);
            base.state(time, inside, state[0], offset);
            for (int layer = 1; layer < layers(); layer++) {
                boolean changes = changesSource[s][layer];
                if (changes) {
                    members.get(layer).waveforms().get(s).state(time, inside, state[layer], offset);
                }
                for (int i = offset; i < offset + base.size(); i++) {
                    state[layer][i] = changes ? derivative(state[layer][i], state[0][i]) : 0;
                }
            }
            offset += base.size();
        }
    }

    /** Returns the error for a neighbour whose equations do not match those of the network. */
    public static LungbenchException changedStructure() {
        return new LungbenchException(
                Topology.CIRCUIT,
                "a free parameter changes the structure of the circuit; start it from a value other than 0");
    }
}
