package org.lungbench.simulation.internal.sparse;

/**
 * The pressures and flows of a network at one moment, numbered by its {@link Layout}.
 *
 * @param pressures of the nodes
 * @param flows of the branches, other than resistances and ties
 * @param held the drop of each compliance and the flow of each inertance, by branch, from which the next step starts
 */
record State(double[] pressures, double[] flows, double[] held) {

    State(Layout layout) {
        this(
                new double[layout.nodes()],
                new double[layout.end(Layout.Group.FLOW_SOURCE)],
                new double[layout.end(Layout.Group.INERTANCE)]);
    }
}
