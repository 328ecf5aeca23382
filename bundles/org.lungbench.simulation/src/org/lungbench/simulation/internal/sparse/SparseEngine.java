package org.lungbench.simulation.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.Family;
import org.lungbench.simulation.internal.run.Sampler;
import org.lungbench.simulation.internal.run.SteadyState;
import org.lungbench.simulation.network.Gauge;

/** One run of a large network through time, by adaptive Radau IIA steps that land on every event and sample. */
public final class SparseEngine implements Sampler {

    /** The name of its method in a result's provenance. */
    private static final String METHOD = "sparse-radau";

    /** A step this short, as a part of the sampling interval, is taken as an instant. */
    private static final double INSTANT = 1e-6;

    /** A switch's threshold is crossed in a step of about so many instants, which gives the slope there. */
    private static final double APPROACH = 200;

    private static final int MOST_STEPS_A_SAMPLE = 200_000;

    /**
     * The defect grows with the fourth power of the step, and the error with the eighth. This power of the tolerance
     * is therefore about the defect that is allowed, with a margin for laws that are not smooth.
     */
    private static final double DEFECT_POWER = 0.65;

    private static final double SAFETY = 0.8;
    private static final double MOST_GROWTH = 8;
    private static final double MOST_SHRINKING = 0.1;
    private static final double AFTER_FAILURE = 0.25;

    /** A smaller gain in the size of the step does not pay for new factors. */
    private static final double LEAST_GROWTH = 1.3;

    private final List<Member> members = new ArrayList<>();
    private final Integrator integrator;
    private final Switches switches;
    private final Readout readout;
    private final double interval;
    private final double allowed;

    private final double[][] readings;

    /** How much later the coming event is in each member than in the network itself, in s. */
    private final double[] delays;

    private double time;
    private double nextEvent;
    private double inside;
    private double wanted;

    /** Starts at time 0, with the network and then its neighbours a step away in each parameter. */
    public SparseEngine(List<Topology> topologies, List<Gauge> gauges, double rate, double tolerance)
            throws LungbenchException {

        Layout layout = new Layout(topologies.get(0));
        for (Topology topology : topologies) {
            members.add(new Member(layout, topology));
        }
        switches = new Switches(layout, members);
        integrator = new Integrator(layout, members, switches, tolerance);
        readout = new Readout(layout, topologies.get(0), gauges);
        interval = 1 / rate;
        wanted = interval;
        allowed = Math.pow(tolerance, DEFECT_POWER);
        readings = new double[members.size()][gauges.size()];
        delays = new double[members.size()];
        cross(interval);
    }

    /** Solves a network without compliances and inertances, with the sources and laws of a time before the start. */
    public static SteadyState steadyState(Topology topology, double before) throws LungbenchException {
        Layout layout = new Layout(topology);
        Member member = new Member(layout, topology);
        List<Member> alone = List.of(member);
        new Integrator(layout, alone, new Switches(layout, alone), 1).settle(2 * before, -before, before);
        int[] branches = new int[layout.branches()];
        for (int b = 0; b < branches.length; b++) {
            branches[layout.part(b)] = b;
        }
        return new SteadyState(
                part -> member.drop(branches[part]),
                part -> member.flow(branches[part]),
                part -> member.sensed(member.start(), branches[part]));
    }

    @Override
    public List<String> solvers() {
        return List.of(METHOD);
    }

    @Override
    public void expectEvent() {
        nextEvent = time;
        Arrays.fill(delays, 0);
    }

    @Override
    public double[][] sample(double target) throws LungbenchException {
        double slack = Sampler.slack(target, interval);
        for (int steps = 0; target - time > slack; steps++) {
            if (steps > MOST_STEPS_A_SAMPLE) {
                throw Sampler.stalls(time, MOST_STEPS_A_SAMPLE + " steps");
            }
            if (nextEvent - time <= slack) {
                cross(target);
            } else {
                step(target - nextEvent <= slack ? target : nextEvent);
            }
        }
        for (int layer = 0; layer < readings.length; layer++) {
            readout.read(members.get(layer), readings[layer]);
            for (int g = 0; layer > 0 && g < readings[layer].length; g++) {
                readings[layer][g] = Family.derivative(readings[layer][g], readings[0][g]);
            }
        }
        return readings;
    }

    /**
     * Passes an event. Where it comes later in a neighbour, that neighbour goes on at the old rates for the delay, and
     * loses as much at the new ones.
     */
    private void cross(double target) throws LungbenchException {
        double[] moved = delays.clone();
        drift(moved, 1);
        Member base = members.get(0);
        double after = time + Sampler.slack(time, interval);
        double lawEvent = base.nextLawEvent(after);
        nextEvent = Math.min(lawEvent, base.nextSourceEvent(after));
        inside = Math.min(nextEvent, time + interval) / 2 + time / 2;
        for (int layer = 1; layer < delays.length; layer++) {
            delays[layer] =
                    lawEvent - nextEvent > after - time ? 0 : members.get(layer).nextLawEvent(inside) - lawEvent;
        }
        // The first instant lets compliances and inertances that contradict each other share what they hold. The
        // second gives the pressures and flows that follow.
        double instant = Math.min(INSTANT * interval, (Math.min(nextEvent, target) - time) / 4);
        for (int count = 0; count < 2; count++) {
            integrator.settle(time, instant, inside);
            time += instant;
        }
        drift(moved, -1);
    }

    private void drift(double[] seconds, int sign) {
        for (int layer = 1; layer < seconds.length; layer++) {
            if (seconds[layer] != 0 && Double.isFinite(seconds[layer])) {
                members.get(layer).drift(sign * seconds[layer]);
            }
        }
    }

    /** Takes one step towards a stop, or learns that it must be shorter. */
    private void step(double stop) throws LungbenchException {
        double instant = INSTANT * interval;
        double count = Math.ceil((stop - time) / wanted * (1 - INSTANT));
        double size = (stop - time) / count;
        double error = integrator.attempt(time, size, inside) / allowed;
        double factor = Double.isNaN(error)
                ? AFTER_FAILURE
                : Math.max(MOST_SHRINKING, Math.min(MOST_GROWTH, SAFETY / Math.sqrt(Math.sqrt(error))));
        if (Double.isNaN(error) || error > 1 && size > instant) {
            shorten(size, factor);
            return;
        }
        Optional<Switches.Crossing> crossing = switches.firstCrossing();
        while (crossing.isPresent()
                && ((1 - crossing.get().part()) * size > instant || size > 2 * APPROACH * instant)) {
            double until = crossing.get().part() * size;
            size = until > APPROACH * instant ? until - APPROACH * instant / 2 : until + instant / 2;
            count = 0;
            if (Double.isNaN(integrator.attempt(time, size, inside))) {
                throw Sampler.lawsFail(time);
            }
            crossing = switches.firstCrossing();
        }
        if (!integrator.follow(time, size, inside)) {
            shorten(size, AFTER_FAILURE);
            return;
        }
        integrator.accept();
        time = count == 1 ? stop : time + size;
        wanted = factor > LEAST_GROWTH ? Math.min(interval, Math.max(wanted, factor * size)) : wanted;
        if (crossing.isPresent()) {
            expectCrossing(crossing.get(), size);
        }
    }

    private void shorten(double size, double factor) throws LungbenchException {
        if (size <= INSTANT * INSTANT * interval) {
            throw Sampler.lawsFail(time);
        }
        wanted = factor * size;
    }

    private void expectCrossing(Switches.Crossing crossing, double size) {
        nextEvent = time;
        double own = switches.beyond(members.get(0), members.get(0).start(), crossing.branch());
        for (int layer = 1; layer < delays.length; layer++) {
            Member member = members.get(layer);
            delays[layer] = (own - switches.beyond(member, member.start(), crossing.branch())) * size / crossing.rise();
        }
    }
}
