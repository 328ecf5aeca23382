package org.lungbench.simulation.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Role;
import org.lungbench.simulation.LiveRun;
import org.lungbench.simulation.internal.run.Sampler;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Network;

/** An engine, read through the sensors. */
final class SensedRun implements LiveRun {
    private final Sampler engine;
    private final List<Gauge> gauges;
    private final boolean atTheMouth;
    private final int finer;
    private final double fineRate;
    private final Sensor[] instruments;
    private final double[] readings;
    private final double[] inside;
    private long steps;

    /**
     * With {@code atTheMouth}, the first two gauges are an apparatus's pressure and flow. The observed ones pass no
     * sensor.
     */
    SensedRun(Network network, List<Gauge> gauges, List<Gauge> observed, boolean atTheMouth, Sensors sensors, Run run)
            throws LungbenchException {
        this.gauges = List.copyOf(gauges);
        this.atTheMouth = atTheMouth;
        finer = atTheMouth ? sensors.finer(run.rate()) : 1;
        fineRate = finer * run.rate();
        List<Gauge> all = Stream.concat(gauges.stream(), observed.stream()).toList();
        engine = run.start(List.of(network), all, fineRate);
        instruments = IntStream.range(0, gauges.size())
                .mapToObj(k -> sensors.sensor(role(k), fineRate, true))
                .toArray(Sensor[]::new);
        readings = new double[gauges.size()];
        inside = new double[observed.size()];
    }

    Role role(int gauge) {
        return !atTheMouth || gauge > 1 ? Role.OTHER : gauge == 0 ? Role.PRESSURE : Role.FLOW;
    }

    List<String> solvers() {
        return engine.solvers();
    }

    @Override
    public List<Gauge> gauges() {
        return gauges;
    }

    /** Promises that so many samples will be read, and that no law will change. */
    void runsFor(int samples) {
        engine.runsUntil((samples - 1.0) * finer / fineRate);
    }

    /** Returns the latest values of the observed gauges. The array is reused. */
    double[] observed() {
        return inside;
    }

    /** Passes a sample without reading it, and so without drawing noise. */
    void skip() throws LungbenchException {
        for (int left = steps == 0 ? 1 : finer; left > 0; left--) {
            double[] values = engine.sample(steps++ / fineRate)[0];
            System.arraycopy(values, instruments.length, inside, 0, inside.length);
            for (int k = 0; k < instruments.length; k++) {
                instruments[k].feed(k == 1 && atTheMouth ? -values[k] : values[k]);
            }
        }
    }

    @Override
    public double[] next() throws LungbenchException {
        skip();
        for (int k = 0; k < instruments.length; k++) {
            readings[k] = instruments[k].read();
        }
        return readings;
    }

    @Override
    public void lawChanged() {
        engine.expectEvent();
    }
}
