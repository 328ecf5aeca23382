package org.lungbench.kits.internal;

import java.util.List;
import java.util.Map;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Numbers;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.simulation.Direction;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Traces;
import org.lungbench.simulation.UnsupportedCircuitException;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.solver.Solver;

/** The kit for solvers: circuits whose solutions are known in closed form. */
public final class SolverKind implements PluginKind {
    private static final double P0 = 500;
    private static final double R = 200;
    private static final double C = 1e-3;
    /** The error allowed, as a part of the peak. */
    private static final double TOLERANCE = 1e-4;

    @Override
    public ExtensionPoint<?> point() {
        return Solver.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(
                new Check("meets an exponential decay", (id, given) -> decay(id)),
                new Check("meets a damped oscillation", (id, given) -> ringing(id)),
                new Check("meets a turbulent decay", (id, given) -> turbulent(id)),
                new Check("carries sensitivities", (id, given) -> sensitivity(id)));
    }

    /** A compliance empties through an element, and then through R. */
    private static Simulation emptying(String solver, String element, Map<String, Double> values)
            throws LungbenchException {
        CircuitBuilder circuit = new CircuitBuilder("known")
                .add("compliance", "C", "alv", Branch.ATMOSPHERE)
                .set("compliance", C)
                .set("initial", P0)
                .add(element, "X", Branch.MOUTH, "alv");
        values.forEach(circuit::set);
        return Simulation.of(
                        Lung.of(circuit.build()),
                        "emptying",
                        (settings, bench) -> bench.attach(new Branch.Resistance(Branch.MOUTH, Branch.ATMOSPHERE, R))
                                .lasting(0.5))
                .with(Map.of("solver", solver));
    }

    private static Traces trace(Simulation simulation, Direction... directions) throws LungbenchException {
        try {
            return simulation.trace(List.of(directions), Progress.NONE);
        } catch (UnsupportedCircuitException e) {
            throw new NotApplicable("it does not accept such equations");
        }
    }

    private static void compare(Signal found, Signal known) throws LungbenchException {
        Signal errors = Signal.generate(found.size(), i -> Math.abs(found.get(i) - known.get(i)));
        double error = errors.gaps().isEmpty() ? errors.max() / Math.max(known.max(), -known.min()) : Double.NaN;
        PluginKind.require(
                error < TOLERANCE, "its error is " + Numbers.brief(error) + " of the peak, and 1e-4 is allowed");
    }

    private static void decay(String id) throws LungbenchException {
        Traces run = trace(emptying(id, "resistance", Map.of("resistance", R)));
        compare(run.flow().get(0), run.times().map(t -> -P0 / (2 * R) * Math.exp(-t / (2 * R * C))));
    }

    private static void ringing(String id) throws LungbenchException {
        double inertance = 50;
        double damping = R / (2 * inertance);
        double turn = Math.sqrt(1 / (inertance * C) - damping * damping);
        Traces run = trace(emptying(id, "inertance", Map.of("inertance", inertance)));
        compare(
                run.flow().get(0),
                run.times().map(t -> -P0 / (inertance * turn) * Math.exp(-damping * t) * Math.sin(turn * t)));
    }

    /** With a drop of R·Q + K·Q², the time is known as a function of the flow. */
    private static void turbulent(String id) throws LungbenchException {
        double k = 300;
        double first = (Math.sqrt(R * R + 4 * k * P0) - R) / (2 * k);
        Traces run = trace(emptying(id, "rohrer", Map.of("k1", 0.0, "k2", k)));
        compare(run.flow().get(0).map(flow -> C * (R * Math.log(first / -flow) + 2 * k * (first + flow))), run.times());
    }

    private static void sensitivity(String id) throws LungbenchException {
        Traces run = trace(emptying(id, "resistance", Map.of("resistance", R)), Direction.of("C", C));
        compare(run.flow().get(1), run.times().map(t -> -P0 / (2 * R) * t / (2 * R * C) * Math.exp(-t / (2 * R * C))));
    }
}
