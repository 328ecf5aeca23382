package org.lungbench.simulation;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.network.Gauge;

/**
 * A simulation that is stepped sample by sample, without an end, so that its apparatus can react to what it
 * measures.
 *
 * @noimplement The platform implements this interface, and may add methods to it.
 * @since 1.0
 */
public interface LiveRun {
    /** Returns what is measured: the mouth's pressure and flow if there is an apparatus, and then the probes. */
    List<Gauge> gauges();

    /** Returns the next sample of each gauge, in Pa or L/s. The first is at time 0. The array is reused. */
    double[] next() throws LungbenchException;

    /** Announces that a law has changed its course from the latest sample on. */
    void lawChanged();
}
