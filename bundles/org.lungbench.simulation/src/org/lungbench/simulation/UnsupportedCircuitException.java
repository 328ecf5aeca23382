package org.lungbench.simulation;

import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Topology;

/**
 * A circuit is valid, but cannot be run in the way that was asked: one of its elements exists only in the frequency
 * domain, or the chosen solver does not accept its equations.
 *
 * @since 1.1
 */
public final class UnsupportedCircuitException extends LungbenchException {
    private static final long serialVersionUID = 1L;

    /** Takes a message that names the element or the solver. */
    public UnsupportedCircuitException(String message) {
        super(Topology.CIRCUIT, message);
    }
}
