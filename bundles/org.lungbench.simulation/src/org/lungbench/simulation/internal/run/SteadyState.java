package org.lungbench.simulation.internal.run;

/** The solution of a network that has only resistances, laws and sources, by the index of each of its parts. */
public interface SteadyState {

    double drop(int part);

    /** Returns the flow of a resistance or a law. */
    double flow(int part);

    /** Returns the pressure that a law or a switch senses. */
    double sensed(int part);
}
