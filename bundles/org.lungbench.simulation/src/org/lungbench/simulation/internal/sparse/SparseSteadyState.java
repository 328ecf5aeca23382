package org.lungbench.simulation.internal.sparse;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.SteadyState;

/** The pressures and flows of a large network that has only resistances, laws and sources. */
public final class SparseSteadyState implements SteadyState {

    private final Member member;

    /** For each part of the network, the number of its branch. */
    private final int[] branches;

    /** Solves it with the sources and laws of a time before the start. */
    public SparseSteadyState(Topology topology, double before) throws LungbenchException {
        Layout layout = new Layout(topology);
        member = new Member(layout, topology);
        List<Member> members = List.of(member);
        SparseEngine.settle(
                new Integrator(layout, members, 1), new Switches(layout, members), 2 * before, -before, before);
        branches = new int[layout.branches()];
        for (int b = 0; b < branches.length; b++) {
            branches[layout.part(b)] = b;
        }
    }

    @Override
    public double drop(int part) {
        return member.drop(branches[part]);
    }

    @Override
    public double flow(int part) {
        return member.flow(branches[part]);
    }

    @Override
    public double sensed(int part) {
        return member.sensed(member.start(), branches[part]);
    }
}
