package org.lungbench.simulation.internal.run;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.UnsupportedCircuitException;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Waveform;
import org.lungbench.simulation.solver.Matrix;
import org.lungbench.simulation.solver.Solver;

/**
 * One run of dense equations through time. It stops at every event exactly, and picks a solver for each phase.
 */
public final class Engine implements Sampler {
    private static final int MOST_EVENTS_A_SAMPLE = 100_000;

    /** A stride is replaced only by one that is this many times as long. */
    private static final int WORTH_REPLACING = 4;

    /** The solver of one phase, and the stride over it once there is one. */
    private static final class Active {
        private final Contribution<Solver> solver;
        private final Solver.Stepper stepper;
        private @Nullable Stride stride;
        private double samples;

        Active(Contribution<Solver> solver, Solver.Stepper stepper) {
            this.solver = solver;
            this.stepper = stepper;
        }
    }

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

    /** That of the present phase, from its first step on. */
    private @Nullable Active active;

    /** The stride whose samples are being read, if any. The state already stands at the last of them. */
    private @Nullable Stride stride;

    private int strideRead;
    private boolean planned;

    private double noStrideBefore;
    private double horizon;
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
        Matrix outputs =
                family.matrix(equations -> gauges.stream().map(equations::read).toArray(double[][]::new));
        phases = new Phases(family, outputs, tolerance, interval);
        state = family.initialState();
        saved = family.initialState();
        readings = new double[family.layers()][gauges.size()];
        delays = new double[family.layers()];
        phase = enter();
    }

    @Override
    public List<String> solvers() {
        return used.stream().map(Contribution::id).toList();
    }

    @Override
    public double[][] sample(double target) throws LungbenchException {
        Stride present = stride == null ? startStride(target) : stride;
        if (present != null) {
            present.copyReadings(strideRead++, readings);
            stride = strideRead < present.length() ? present : null;
            time = target;
            return readings;
        }
        double slack = slack(target);
        for (int events = 0; target - time > slack; events++) {
            if (events > MOST_EVENTS_A_SAMPLE) {
                throw Sampler.stalls(time, MOST_EVENTS_A_SAMPLE + " events");
            }
            if (nextEvent - time <= slack) {
                cross();
            }
            advance(target - nextEvent <= slack ? target : nextEvent);
        }
        phase.outputs().apply(state, readings);
        return readings;
    }

    @Override
    public void runsUntil(double last) {
        horizon = solverId.equals("auto") ? last : 0;
    }

    /**
     * Moves the state over the coming samples at once, if no event lies among them and the equations last long enough.
     */
    private @Nullable Stride startStride(double target) throws LungbenchException {
        Active own = active;
        // Only the built-in solver of such equations is known to be linear in the state.
        if (own == null
                || phase.laws() > 0
                || target < noStrideBefore
                || Math.abs(target - time - interval) > slack(target)) {
            return null;
        }
        double free = Math.floor((Math.min(nextEvent, horizon) - time + slack(target)) / interval);
        if (!planned && free > 1 && own.solver.isBuiltIn()) {
            plan(own, free);
        }
        Stride next = own.stride;
        if (next == null || free < next.length()) {
            noStrideBefore = Math.min(nextEvent, horizon);
            return null;
        }
        next.readFrom(state);
        if (phases.turnsWithin(next, readings[0].length)) {
            noStrideBefore = target + next.length() * interval;
            return null;
        }
        next.advance(state);
        strideRead = 0;
        return next;
    }

    /** Prepares a stride for the samples before the next event, or a longer one if the phase has been met often. */
    private void plan(Active own, double free) throws LungbenchException {
        planned = true;
        own.samples += free;
        int length =
                Stride.bestLength(free, own.samples / free, phase.states(), readings[0].length + phases.switches());
        Stride present = own.stride;
        if (present == null ? length > 1 : length >= WORTH_REPLACING * present.length()) {
            own.stride = new Stride(oneSample(own.stepper), phases.gaugesAndSwitches(phase), length);
        }
    }

    private Matrix oneSample(Solver.Stepper stepper) throws LungbenchException {
        Matrix matrix = new Matrix(phase.states(), phase.states(), state.length);
        double[][] unit = new double[state.length][state[0].length];
        for (int column = 0; column < phase.states(); column++) {
            unit[0][column] = 1;
            stepper.advance(unit, time, interval);
            for (int layer = 0; layer < unit.length; layer++) {
                for (int row = 0; row < phase.states(); row++) {
                    matrix.add(layer, row, column, unit[layer][row]);
                    unit[layer][row] = 0;
                }
            }
        }
        return matrix;
    }

    private double slack(double at) {
        return Sampler.slack(at, interval);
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
                    : Family.derivative(phases.nextEvent(layer, inside), nextLawEvent);
        }
        family.setSources(state, time, inside);
        Phase entered = phases.enter(after, inside, state);
        active = steppers.get(entered);
        noStrideBefore = 0;
        planned = false;
        return entered;
    }

    /** Where an event moves with a parameter, the sensitivities jump by the change in the rates times that movement. */
    private void cross() throws LungbenchException {
        if (!eventMoves()) {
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

    private boolean eventMoves() {
        for (double delay : delays) {
            if (delay != 0) {
                return true;
            }
        }
        return false;
    }

    private void advance(double end) throws LungbenchException {
        if (phases.switches() > 0) {
            copy(state, saved);
        }
        step(end - time);
        if (phases.switches() > 0 && phases.overshoot(phase, state) > 0) {
            time = turningTime(end);
            nextEvent = time;
        } else {
            time = end;
        }
    }

    private void step(double span) throws LungbenchException {
        Active own = active;
        if (own == null) {
            Contribution<Solver> solver = choose();
            own = new Active(solver, solver.call(each -> each.start(phase)));
            active = own;
            steppers.keySet().removeIf(phases::isForgotten);
            steppers.put(phase, own);
            used.add(solver);
        }
        if (phase.laws() > 0 || !solverId.equals("auto")) {
            tolerance.note(state[0]);
        }
        Solver.Stepper stepper = own.stepper;
        own.solver.ask(each -> {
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
            throw new UnsupportedCircuitException("the solver '" + solverId + "' cannot solve the equations from "
                    + Unit.TIME.format(time) + " on, which are nonlinear or vary in time");
        }
        return Solver.POINT.usable().stream()
                .filter(solver -> rank(solver) > 0)
                .max(Comparator.comparingInt(this::rank).thenComparing(solver -> solver.isBuiltIn()))
                .orElseThrow(
                        () -> new LungbenchException(Solver.FAILURE, "no installed solver accepts these equations"));
    }

    private int rank(Contribution<Solver> solver) {
        try {
            return solver.ask(each -> each.accepts(phase) ? each.rank() : 0);
        } catch (LungbenchException e) {
            Log.passedOver(Engine.class, "A solver was not considered", e);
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
        double latest = high;
        double atLatest = atHigh;
        boolean past = true;
        for (int round = 0; high - low > 2 * close; round++) {
            double guess = round % 4 == 3 ? (low + high) / 2 : low - atLow * (high - low) / (atHigh - atLow);
            double span =
                    Math.max(low + close, Math.min(high - close, guess + (round % 2 == 0 ? close / 2 : -close / 2)));
            copy(saved, state);
            step(span);
            double value = phases.overshoot(phase, state);
            // The latest two trials are the nearest to the threshold, unless they are too close for a slope.
            slope = round % 4 != 3 && Math.abs(span - latest) > 1e3 * close
                    ? (value - atLatest) / (span - latest)
                    : slope;
            latest = round % 4 == 3 ? latest : span;
            atLatest = round % 4 == 3 ? atLatest : value;
            past = value > 0;
            if (past) {
                high = span;
                atHigh = value;
            } else {
                low = span;
                atLow = value;
            }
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

    @Override
    public void expectEvent() {
        phases.expectChange();
        nextEvent = time;
    }
}
