package org.lungbench.simulation.internal.run;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Waveform;
import org.lungbench.simulation.solver.Solver;

/**
 * One run through time. It stops at every event exactly, picks a solver for each phase, and reads the gauges at the
 * sampling times. A sample that falls on an event shows the moment before it.
 */
public final class Engine {
    /** Times within this part of a sampling interval are the same. */
    private static final double SAME = 1e-9;

    private static final int MOST_EVENTS_A_SAMPLE = 100_000;

    private record Active(Contribution<Solver> solver, Solver.Stepper stepper) {}

    private final Family family;
    private final Phases phases;
    private final Tolerance tolerance;
    private final double interval;
    private final String solverId;
    private final double[][] state;
    private final double[][] saved;
    private final double[][] readings;
    private final Map<Phase, Active> steppers = new HashMap<>();
    private final Set<Contribution<Solver>> used = new LinkedHashSet<>();
    private Phase phase;
    private double time;
    private double nextEvent;
    private double nextLawEvent;
    /** How the time of the coming event moves with each parameter. */
    private final double[] delays;

    /** Starts at time 0, with the id of a solver or "auto". */
    public Engine(Family family, List<Gauge> gauges, double rate, double relativeTolerance, String solverId)
            throws LungbenchException {
        this.family = family;
        this.solverId = solverId;
        interval = 1 / rate;
        tolerance = new Tolerance(family.base(), relativeTolerance);
        phases = new Phases(
                family,
                family.matrix(equations -> gauges.stream().map(equations::read).toArray(double[][]::new)),
                tolerance,
                interval);
        state = family.initialState();
        saved = family.initialState();
        readings = new double[family.layers()][gauges.size()];
        delays = new double[family.layers()];
        phase = enter();
    }

    /** Returns the solvers that have run so far. */
    public Set<Contribution<Solver>> solvers() {
        return used;
    }

    /** Advances to a time at most one interval ahead, and returns the gauges by layer. The array is reused. */
    public double[][] sample(double target) throws LungbenchException {
        double slack = slack(target);
        for (int events = 0; target - time > slack; events++) {
            if (events > MOST_EVENTS_A_SAMPLE) {
                throw new LungbenchException("at " + Unit.TIME.format(time) + " there are more than "
                        + MOST_EVENTS_A_SAMPLE + " events between two samples");
            }
            if (nextEvent - time <= slack) {
                cross();
            }
            advance(target - nextEvent <= slack ? target : nextEvent);
        }
        phase.outputs().apply(state, readings);
        return readings;
    }

    private double slack(double at) {
        return Math.max(SAME * interval, 8 * Math.ulp(at));
    }

    private Phase enter() throws LungbenchException {
        double after = time + slack(time);
        nextLawEvent = phases.nextEvent(0, after);
        nextEvent = nextLawEvent;
        for (Waveform waveform : family.waveforms()) {
            nextEvent = Math.min(nextEvent, waveform.nextEvent(after));
        }
        double inside = Math.min(nextEvent, time + interval) / 2 + time / 2;
        for (int layer = 1; layer < delays.length; layer++) {
            delays[layer] = nextLawEvent - nextEvent > slack(time)
                    ? 0
                    : family.derivative(phases.nextEvent(layer, inside), nextLawEvent);
        }
        family.setSources(state, time, inside);
        return phases.enter(after, inside, state);
    }

    /** Where an event moves with a parameter, the sensitivities jump by the change in the rates times that movement. */
    private void cross() throws LungbenchException {
        if (DoubleStream.of(delays).allMatch(delay -> delay == 0)) {
            phase = enter();
            return;
        }
        double[] moved = delays.clone();
        double[][] before = new double[1][family.base().states()];
        double[][] after = new double[1][family.base().states()];
        phase.system().apply(new double[][] {state[0]}, before);
        phase = enter();
        phase.system().apply(new double[][] {state[0]}, after);
        for (int layer = 1; layer < moved.length; layer++) {
            for (int i = 0; Double.isFinite(moved[layer]) && i < family.base().circuitStates(); i++) {
                state[layer][i] += (before[0][i] - after[0][i]) * moved[layer];
            }
        }
    }

    private void advance(double end) throws LungbenchException {
        if (phases.hasSwitches()) {
            copy(state, saved);
        }
        step(end - time);
        if (phases.hasSwitches() && phases.overshoot(phase, state) > 0) {
            time = turningTime(end);
            nextEvent = time;
        } else {
            time = end;
        }
    }

    private void step(double span) throws LungbenchException {
        Active active = steppers.get(phase);
        if (active == null) {
            Contribution<Solver> solver = choose();
            active = new Active(solver, solver.call(each -> each.start(phase)));
            steppers.keySet().removeIf(phases::isForgotten);
            steppers.put(phase, active);
            used.add(solver);
        }
        if (phase.laws() > 0 || !solverId.equals("auto")) {
            tolerance.note(state[0]);
        }
        Solver.Stepper stepper = active.stepper();
        active.solver().call(each -> {
            stepper.advance(state, time, Math.abs(span - interval) <= slack(time + interval) ? interval : span);
            return true;
        });
    }

    private Contribution<Solver> choose() throws LungbenchException {
        if (!solverId.equals("auto")) {
            Contribution<Solver> named = Solver.POINT.get(solverId);
            if (named.call(each -> each.accepts(phase))) {
                return named;
            }
            throw new LungbenchException("the solver '" + solverId + "' cannot solve the equations from "
                    + Unit.TIME.format(time) + " on, which are nonlinear or vary in time");
        }
        Optional<Contribution<Solver>> best = Optional.empty();
        int highest = 0;
        for (Contribution<Solver> solver : Solver.POINT.usable()) {
            int rank = rank(solver);
            if (rank > highest) {
                best = Optional.of(solver);
                highest = rank;
            }
        }
        return best.orElseThrow(() -> new LungbenchException("no installed solver accepts these equations"));
    }

    private int rank(Contribution<Solver> solver) {
        try {
            return solver.call(each -> each.accepts(phase) ? each.rank() : 0);
        } catch (LungbenchException e) {
            // A broken plug-in must not stop the others; `plugins` reports it.
            return 0;
        }
    }

    /** Finds when a switch passes its threshold, by false position, and leaves the state just past that moment. */
    private double turningTime(double end) throws LungbenchException {
        double low = 0;
        double high = end - time;
        double atHigh = phases.overshoot(phase, state);
        double atLow = Math.min(0, phases.overshoot(phase, saved));
        double slope = (atHigh - atLow) / high;
        double close = 4 * slack(end);
        boolean past = true;
        for (int round = 0; high - low > 2 * close; round++) {
            double guess = round % 4 == 3 ? (low + high) / 2 : low - atLow * (high - low) / (atHigh - atLow);
            double span =
                    Math.max(low + close, Math.min(high - close, guess + (round % 2 == 0 ? close / 2 : -close / 2)));
            copy(saved, state);
            step(span);
            double value = phases.overshoot(phase, state);
            past = value > 0;
            if (past) {
                high = span;
                atHigh = value;
            } else {
                low = span;
                atLow = value;
            }
            slope = high - low > 1e3 * close ? (atHigh - atLow) / (high - low) : slope;
        }
        if (!past) {
            copy(saved, state);
            step(high);
            phases.overshoot(phase, state);
        }
        for (int layer = 1; layer < delays.length; layer++) {
            delays[layer] = -phases.overshootDerivative(layer) / slope;
        }
        return time + high;
    }

    private static void copy(double[][] from, double[][] to) {
        for (int layer = 0; layer < from.length; layer++) {
            System.arraycopy(from[layer], 0, to[layer], 0, from[layer].length);
        }
    }

    /** Makes the next step look at the laws afresh. */
    public void expectEvent() {
        nextEvent = time;
    }
}
