package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Equations;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.Engine;
import org.lungbench.simulation.internal.run.Family;
import org.lungbench.simulation.internal.run.Sampler;
import org.lungbench.simulation.internal.sparse.SparseEngine;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Network;

/** How the equations of a network are stored, which decides how they are solved. */
public enum Storage {
    /** Full matrices, which any contributed solver takes. Setting them up costs the cube of their size. */
    DENSE,
    /** Only the entries that are not zero, solved by the platform's own method. */
    SPARSE;

    /** The most elements of a circuit: a tree of 65,535 airways with its tissue has about half as many. */
    public static final int MAX_ELEMENTS = 700_000;

    /** Past any of these numbers, sparse equations are expected to be faster. They are estimates. */
    private static final int DENSE_STORES = 250;

    private static final int DENSE_LAWS = 24;
    private static final int DENSE_BRANCHES = 1500;

    /** Returns the faster one for a network. */
    static Storage fasterFor(Network network) {
        int stores = 0;
        int laws = 0;
        for (Network.Part part : network.parts()) {
            Branch branch = part.branch();
            stores += branch instanceof Branch.Compliance || branch instanceof Branch.Inertance ? 1 : 0;
            laws += branch instanceof Branch.Governed || branch instanceof Branch.Switch ? 1 : 0;
        }
        return stores > DENSE_STORES || laws > DENSE_LAWS || network.parts().size() > DENSE_BRANCHES ? SPARSE : DENSE;
    }

    /** Starts a run of a network and its neighbours a step away in each parameter, which is read at a rate. */
    Sampler start(List<Network> networks, double step, List<Gauge> gauges, double rate, Assembly.Run run)
            throws LungbenchException {
        List<Topology> topologies = new ArrayList<>();
        for (Network network : networks) {
            topologies.add(new Topology(network));
        }
        if (this == SPARSE) {
            return new SparseEngine(topologies, step, gauges, rate, run.tolerance());
        }
        List<Equations> members = new ArrayList<>();
        for (Topology topology : topologies) {
            members.add(new Equations(topology));
        }
        return new Engine(new Family(members, step), gauges, rate, run.tolerance(), run.solver());
    }
}
