package org.lungbench.simulation;

import java.util.List;
import org.lungbench.core.result.Result;
import org.lungbench.simulation.network.Gauge;

/**
 * Follows the inside of a model through one run, and describes it. It can watch thousands of signals, since it is given
 * each sample in turn and none is recorded.
 *
 * @see Model#observer
 * @since 1.1
 */
public interface ModelObserver {

    /** Returns the signals that it needs, by the names of the model's nodes and elements. */
    List<Gauge> gauges();

    /**
     * Takes one sample, without noise or filters.
     *
     * @param time in s
     * @param values in the order of the gauges, in Pa and L/s; the array is reused
     */
    void observe(double time, double[] values);

    /** Adds its values and figures to the result, after the last sample. */
    void describe(Result.Builder result);
}
