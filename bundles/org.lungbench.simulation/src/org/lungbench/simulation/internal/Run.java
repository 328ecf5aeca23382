package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.Engine;
import org.lungbench.simulation.internal.run.Family;
import org.lungbench.simulation.internal.run.Sampler;
import org.lungbench.simulation.internal.sparse.SparseEngine;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Network;

/**
 * How to run a network. Dense equations suit any contributed solver, and setting them up costs the cube of their size.
 * Sparse ones are solved by the platform's own method.
 *
 * @param rate the sampling rate in Hz
 * @param tolerance for adaptive solvers
 * @param solver an id, or "auto"
 * @param equations "dense", "sparse" or "auto"
 */
public record Run(double rate, double tolerance, String solver, String equations) {

    /** Past any of these numbers, sparse equations are expected to be faster. They are estimates. */
    private static final int DENSE_STORES = 250;

    private static final int DENSE_LAWS = 24;
    private static final int DENSE_BRANCHES = 1500;

    /** Tells whether sparse equations are the faster ones for a network. */
    static boolean isLarge(Network network) {
        int stores = 0;
        int laws = 0;
        for (Network.Part part : network.parts()) {
            Branch branch = part.branch();
            stores += branch instanceof Branch.Compliance || branch instanceof Branch.Inertance ? 1 : 0;
            laws += branch instanceof Branch.Governed || branch instanceof Branch.Switch ? 1 : 0;
        }
        return stores > DENSE_STORES || laws > DENSE_LAWS || network.parts().size() > DENSE_BRANCHES;
    }

    /** Contributed solvers take dense equations, so naming one chooses those. */
    boolean isSparse(Network network) {
        return equations.equals("auto") ? solver.equals("auto") && isLarge(network) : equations.equals("sparse");
    }

    /** Starts a run of a network and its neighbours a step away in each parameter, which is read at a rate. */
    Sampler start(List<Network> networks, List<Gauge> gauges, double fineRate) throws LungbenchException {
        List<Topology> topologies = new ArrayList<>();
        for (Network network : networks) {
            topologies.add(new Topology(network));
        }
        return isSparse(networks.get(0))
                ? new SparseEngine(topologies, gauges, fineRate, tolerance)
                : new Engine(new Family(topologies), gauges, fineRate, tolerance, solver);
    }
}
