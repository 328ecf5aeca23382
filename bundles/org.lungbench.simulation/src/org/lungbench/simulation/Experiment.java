package org.lungbench.simulation;

import java.util.List;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Network;

/**
 * A lung with its apparatus, ready to run.
 *
 * @since 1.0
 */
public final class Experiment {
    private final String title;
    private final Network network;
    private final List<Gauge> gauges;
    private final double discarded;
    private final double duration;
    private final double rate;

    Experiment(String title, Network network, List<Gauge> gauges, double discarded, double duration, double rate) {
        this.title = title;
        this.network = network;
        this.gauges = List.copyOf(gauges);
        this.discarded = discarded;
        this.duration = duration;
        this.rate = rate;
    }

    /** Returns a title for people. */
    public String title() {
        return title;
    }

    /** Returns every branch, with the values that it has at time 0. */
    public Network network() {
        return network;
    }

    /** Returns the signals to record. */
    public List<Gauge> gauges() {
        return gauges;
    }

    /** Returns the time in s at which recording starts. */
    public double discarded() {
        return discarded;
    }

    /** Returns the time in s at which the run ends. */
    public double duration() {
        return duration;
    }

    /** Returns the sampling rate in Hz. */
    public double rate() {
        return rate;
    }
}
