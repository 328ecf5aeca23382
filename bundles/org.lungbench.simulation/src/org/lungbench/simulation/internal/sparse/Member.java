package org.lungbench.simulation.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.network.Waveform;

/** The values and the state of a network, or of one of its neighbours a small step away in a parameter. */
final class Member {

    private final Layout layout;
    private final Topology topology;

    /** By branch: a conductance, a compliance, or one over an inertance. For a law, its conductance or NaN. */
    private final double[] coefficients;

    private final List<Waveform> sources = new ArrayList<>();
    private final Law[] laws;
    private final double[] sourceState;
    private State start;
    private State end;

    Member(Layout layout, Topology topology) throws LungbenchException {
        layout.requireSameStructure(topology);
        this.layout = layout;
        this.topology = topology;
        coefficients = new double[layout.end(Layout.Group.LAW)];
        laws = new Law[layout.count(Layout.Group.LAW)];
        start = new State(layout);
        end = new State(layout);
        int widest = 0;
        for (int b = 0; b < layout.branches(); b++) {
            Branch branch = branch(b);
            if (b >= coefficients.length) {
                Waveform waveform = topology.waveform(layout.part(b));
                sources.add(waveform);
                widest = Math.max(widest, waveform.size());
            } else if (branch instanceof Branch.Resistance resistance) {
                coefficients[b] = 1 / resistance.resistance();
            } else if (branch instanceof Branch.Compliance compliance) {
                coefficients[b] = compliance.compliance();
                start.held()[b] = compliance.initial();
            } else if (branch instanceof Branch.Inertance inertance) {
                coefficients[b] = 1 / inertance.inertance();
                start.held()[b] = inertance.initial();
            } else if (branch instanceof Branch.Governed governed) {
                laws[b - layout.first(Layout.Group.LAW)] = governed.law();
            }
        }
        sourceState = new double[widest];
    }

    Branch branch(int b) {
        return topology.branch(layout.part(b));
    }

    double[] coefficients() {
        return coefficients;
    }

    /** Returns the law of a branch whose coefficient is NaN. */
    Law law(int b) {
        return laws[b - layout.first(Layout.Group.LAW)];
    }

    /** Returns the state at the start of the coming step. */
    State start() {
        return start;
    }

    /** Returns the state at the end of the step that was tried last. */
    State end() {
        return end;
    }

    void accept() {
        State old = start;
        start = end;
        end = old;
    }

    Waveform source(int b) {
        return sources.get(b - coefficients.length);
    }

    /** Returns the flow of a source or the drop of a tie at a time, on the piece that holds the time {@code inside}. */
    double sourceAt(int b, double time, double inside) {
        Waveform waveform = source(b);
        waveform.state(time, inside, sourceState, 0);
        double sum = 0;
        for (int i = 0; i < waveform.size(); i += 2) {
            sum += sourceState[i];
        }
        return sum;
    }

    double nextLawEvent(double time) {
        double next = Double.POSITIVE_INFINITY;
        for (int b = layout.first(Layout.Group.LAW); b < coefficients.length; b++) {
            if (branch(b) instanceof Branch.Governed governed) {
                next = Math.min(next, governed.law().nextEvent(time));
            }
        }
        return next;
    }

    double nextSourceEvent(double time) {
        double next = Double.POSITIVE_INFINITY;
        for (Waveform waveform : sources) {
            next = Math.min(next, waveform.nextEvent(time));
        }
        return next;
    }

    double drop(int b) {
        return start.pressures()[layout.from()[b]] - start.pressures()[layout.to()[b]];
    }

    /** Returns the pressure that a law or a switch senses. */
    double sensed(State state, int b) {
        int at = 2 * (b - layout.first(Layout.Group.LAW));
        return state.pressures()[layout.sensed()[at]] - state.pressures()[layout.sensed()[at + 1]];
    }

    /** Returns the flow of any branch but a tie. */
    double flow(int b) {
        return b < layout.end(Layout.Group.RESISTANCE) ? coefficients[b] * drop(b) : start.flows()[b];
    }

    /** Moves what the compliances and inertances hold by their present rates of change, over a very short time. */
    void drift(double seconds) {
        for (int b = layout.first(Layout.Group.COMPLIANCE); b < layout.end(Layout.Group.INERTANCE); b++) {
            start.held()[b] += seconds
                    * (b < layout.end(Layout.Group.COMPLIANCE) ? flow(b) / coefficients[b] : drop(b) * coefficients[b]);
        }
    }
}
