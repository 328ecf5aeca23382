package org.lungbench.simulation;

import java.util.List;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Network;

/**
 * A lung with its apparatus, ready to run.
 *
 * @param title for people
 * @param network every branch, with the values that it has at time 0
 * @param gauges the signals to record
 * @param discarded the time in s at which recording starts
 * @param duration the time in s at which the run ends
 * @param rate the sampling rate in Hz
 * @since 1.0
 */
public record Experiment(
        String title, Network network, List<Gauge> gauges, double discarded, double duration, double rate) {
    /** Copies the gauges. */
    public Experiment {
        gauges = List.copyOf(gauges);
    }
}
