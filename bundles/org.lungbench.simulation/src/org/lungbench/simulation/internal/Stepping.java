package org.lungbench.simulation.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.recording.Role;
import org.lungbench.simulation.LiveRun;
import org.lungbench.simulation.internal.equations.Equations;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.Engine;
import org.lungbench.simulation.internal.run.Family;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Network;
import org.lungbench.simulation.solver.Solver;

/** An engine, read through the sensors. */
final class Stepping implements LiveRun {
    private final Engine engine;
    private final List<Gauge> gauges;
    private final boolean atTheMouth;
    private final int finer;
    private final double fineRate;
    private final Sensor[] instruments;
    private final double[] readings;
    private long steps;

    /** With {@code atTheMouth}, the first two gauges are an apparatus's pressure and flow. */
    Stepping(Network network, List<Gauge> gauges, boolean atTheMouth, Sensors sensors, Rig.Run run)
            throws LungbenchException {
        this.gauges = List.copyOf(gauges);
        this.atTheMouth = atTheMouth;
        finer = atTheMouth ? sensors.finer(run.rate()) : 1;
        fineRate = finer * run.rate();
        engine = new Engine(
                new Family(List.of(new Equations(new Topology(network))), 1),
                gauges,
                fineRate,
                run.tolerance(),
                run.solver());
        instruments = IntStream.range(0, gauges.size())
                .mapToObj(k -> sensors.sensor(role(k), fineRate, true))
                .toArray(Sensor[]::new);
        readings = new double[gauges.size()];
    }

    Role role(int gauge) {
        return !atTheMouth || gauge > 1 ? Role.OTHER : gauge == 0 ? Role.PRESSURE : Role.FLOW;
    }

    Set<Contribution<Solver>> solvers() {
        return engine.solvers();
    }

    @Override
    public List<Gauge> gauges() {
        return gauges;
    }

    /** Passes a sample without reading it, and so without drawing noise. */
    void skip() throws LungbenchException {
        for (int left = steps == 0 ? 1 : finer; left > 0; left--) {
            double[] values = engine.sample(steps++ / fineRate)[0];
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
