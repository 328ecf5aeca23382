package org.lungbench.simulation.internal.run;

import java.nio.DoubleBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Equations;
import org.lungbench.simulation.internal.equations.Zeros;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.solver.Matrix;

/** Knows the condition of every valve and switch, and keeps the equations for each set of conditions. */
final class Phases {

    private static final int MOST_KEPT = 64;

    private final Family family;
    private final Phase.Open open;

    private final List<Branch> laws;
    private final boolean[] on;
    private final int[] switches;
    private final double[][] inputs;
    private final Map<DoubleBuffer, Phase> known = new HashMap<>();

    /** The latest phase, unless a law or a switch may have changed it. Most events are a source's, and keep it. */
    private @Nullable Phase present;

    /** The first event of a law in any member, after the time for which the present phase was found. */
    private double presentUntil;

    Phases(Family family, Matrix outputs, Tolerance tolerance, double interval) {
        this.family = family;
        Matrix system = family.matrix(Equations::rates);
        open = new Phase.Open(family, system, family.matrix(Equations::lawInputs), outputs, tolerance, interval);
        laws = family.laws(0);
        on = new boolean[laws.size()];
        switches = IntStream.range(0, laws.size())
                .filter(k -> laws.get(k) instanceof Branch.Switch)
                .toArray();
        inputs = Zeros.of(family.layers(), 3 * laws.size());
    }

    boolean isForgotten(Phase phase) {
        return !known.containsValue(phase);
    }

    int switches() {
        return switches.length;
    }

    /** Returns the phase that starts at a time and holds a later one, with its unknowns and its switches settled. */
    Phase enter(double time, double inside, double[][] state) throws LungbenchException {
        for (int round = 0; round <= 2 * switches.length + 1; round++) {
            Phase phase = present;
            if (phase == null || inside >= presentUntil) {
                phase = at(inside);
                present = phase;
                presentUntil = Double.POSITIVE_INFINITY;
                for (int member = 0; member < family.layers(); member++) {
                    presentUntil = Math.min(presentUntil, nextEvent(member, inside));
                }
            }
            if (!phase.settle(time, state)) {
                throw Sampler.lawsFail(time);
            }
            if (switches.length == 0 || !(overshoot(phase, state) > 0)) {
                return phase;
            }
            for (int k : switches) {
                on[k] ^= beyond(k) > 0;
            }
            expectChange();
        }
        throw Sampler.switchChatters(time);
    }

    /** Makes the next {@link #enter} ask the laws and switches anew. */
    void expectChange() {
        present = null;
    }

    private Phase at(double inside) {
        double[][] resistances = Zeros.of(family.layers(), laws.size());
        DoubleBuffer key = DoubleBuffer.allocate(family.layers() * laws.size());
        for (int member = 0; member < resistances.length; member++) {
            for (int k = 0; k < laws.size(); k++) {
                Branch branch = family.laws(member).get(k);
                double resistance = branch instanceof Branch.Switch toggle
                        ? on[k] ? toggle.on() : toggle.off()
                        : ((Branch.Governed) branch).law().constantResistance(inside);
                resistances[member][k] = Double.isNaN(resistance) && member > 0 ? resistances[0][k] : resistance;
                key.put(resistances[member][k]);
            }
        }
        if (known.size() > MOST_KEPT) {
            known.clear();
        }
        return known.computeIfAbsent(key.flip(), absent -> new Phase(open, resistances));
    }

    /** Returns how far the switch that is nearest to turning lies beyond its threshold: above 0 it must turn. */
    double overshoot(Phase phase, double[][] state) {
        phase.allLawInputs().apply(state, inputs);
        double most = Double.NEGATIVE_INFINITY;
        for (int k : switches) {
            most = Math.max(most, beyond(k));
        }
        return most;
    }

    /** Returns the rows of the gauges, and then that of the pressure which each switch senses. */
    Matrix gaugesAndSwitches(Phase phase) {
        Matrix gauges = phase.outputs();
        Matrix all =
                new Matrix(gauges.rows() + switches.length, gauges.columns(), gauges.layers()).add(0, 0, 1, gauges);
        for (int s = 0; s < switches.length; s++) {
            all.add(gauges.rows() + s, 0, 1, phase.allLawInputs().block(3 * switches[s] + 2, 0, 1, gauges.columns()));
        }
        return all;
    }

    /** Tells whether a switch must turn at any sample of a stride over those rows. */
    boolean turnsWithin(Stride stride, int gauges) {
        for (int s = 0; s < switches.length; s++) {
            int k = switches[s];
            double level = level(0, k);
            for (int sample = 0; sample < stride.length(); sample++) {
                if (!((on[k] ? -1 : 1) * (stride.reading(sample, gauges + s) - level) <= 0)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the derivative of the latest {@link #overshoot} by the parameter of a layer. */
    double overshootDerivative(int layer) {
        int k = IntStream.of(switches)
                .boxed()
                .max(Comparator.comparingDouble(this::beyond))
                .orElseThrow();
        return (on[k] ? -1 : 1) * (inputs[layer][3 * k + 2] - Family.derivative(level(layer, k), level(0, k)));
    }

    private double beyond(int k) {
        return (on[k] ? -1 : 1) * (inputs[0][3 * k + 2] - level(0, k));
    }

    private double level(int member, int k) {
        Branch.Switch toggle = (Branch.Switch) family.laws(member).get(k);
        return toggle.threshold() + (on[k] ? -1 : 1) * toggle.hysteresis();
    }

    /** Returns the first event of a law after a time, in one member of the family. */
    double nextEvent(int member, double time) {
        double next = Double.POSITIVE_INFINITY;
        for (Branch branch : family.laws(member)) {
            if (branch instanceof Branch.Governed governed) {
                next = Math.min(next, governed.law().nextEvent(time));
            }
        }
        return next;
    }
}
