package org.lungbench.estimation.internal.observation;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Finding;
import org.lungbench.simulation.Direction;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Traces;

/** A whole recording, against a simulation of the protocol under which it was made. */
public final class ProtocolObservation extends TimeObservation {
    /** A typical change of a valve's timing, in s. */
    private static final double TIME_SCALE = 0.003;

    private final ApparatusGuess apparatus;

    private ProtocolObservation(Recording recording, ApparatusGuess apparatus, List<Measured> measured) {
        super(recording, new Span(0, recording.size()), apparatus.simulation(), measured);
        this.apparatus = apparatus;
    }

    private ProtocolObservation(Recording recording, Simulation simulation) {
        this(recording, new ApparatusGuess(simulation, List.of(), List.of()), List.of());
    }

    static Observation under(String protocol, Recording recording, Lung lung) throws LungbenchException {
        // A recording that lacks one of the two channels is refused before anything else.
        recording.pressure();
        int samples = limited(new Span(0, recording.flow().size())).length();
        return new ProtocolObservation(recording, Simulation.of(lung, protocol).sampled(recording.rate(), samples));
    }

    /** Observes simulated signals whose timing is known. */
    public static Observation simulated(Recording recording, Simulation simulation, List<Span> occluded)
            throws LungbenchException {
        ProtocolObservation plain = new ProtocolObservation(recording, simulation);
        return plain.observing(plain.apparatus, occluded);
    }

    @Override
    Observation with(Simulation other) {
        return new ProtocolObservation(recording, other);
    }

    @Override
    public Observation prepared() throws LungbenchException {
        ApparatusGuess guess = hasOneClosure() ? ApparatusGuess.from(recording, simulation) : apparatus;
        return observing(guess, guess.simulation().occluded());
    }

    /**
     * Pressure counts while the valve is not fully open, and flow elsewhere (eq. 5). Without a valve, both count. The
     * pressure at an open valve shows the resistance of the sensor, so it counts too if that is fitted.
     */
    private Observation observing(ApparatusGuess guess, List<Span> occluded) throws LungbenchException {
        IntPredicate shut = i -> new Span(i, i + 1).touches(occluded);
        boolean throughout = occluded.isEmpty() || guess.fitted().contains(ApparatusGuess.RSENSOR);
        return new ProtocolObservation(
                recording,
                guess,
                List.of(measure(Role.PRESSURE, i -> throughout || shut.test(i)), measure(Role.FLOW, shut.negate())));
    }

    private boolean hasOneClosure() {
        return fitsBy(simulation.protocol(), "one-closure");
    }

    @Override
    public List<String> timing() {
        return hasOneClosure() ? ClosureGuess.TIMING : List.of();
    }

    @Override
    public List<String> nuisances() {
        return apparatus.fitted();
    }

    @Override
    List<Finding> notes() {
        return apparatus.notes();
    }

    @Override
    public double linearScale(String name) {
        return MOMENTS.contains(name) && !lung().settings().declares(name) ? TIME_SCALE : 0;
    }

    @Override
    public List<List<Signal>> predict(Map<String, Double> values, List<Direction> directions)
            throws LungbenchException {
        Traces traces = trace(values, directions);
        return List.of(traces.pressure(), traces.flow());
    }
}
