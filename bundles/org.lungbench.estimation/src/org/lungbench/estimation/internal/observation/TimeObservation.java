package org.lungbench.estimation.internal.observation;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.quality.Noise;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Fit;
import org.lungbench.simulation.Direction;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Traces;

/** A stretch of a recording, against a simulation on the same samples. */
public abstract sealed class TimeObservation implements Observation permits DrivenObservation, ProtocolObservation {
    /** A longer recording is not one passive interruption, in s. */
    private static final double SINGLE = 3;

    private static final int MOST_SAMPLES = 1_000_000;

    /** Differences of this order take out even the ringing after a closure, and leave the noise. */
    static final int NOISE_ORDER = 6;

    /** The settings that are times from a start, and so have no natural zero. */
    static final List<String> MOMENTS = List.of("start", "hold", "after", "pressure_delay", "flow_delay");

    final Recording recording;
    final Span span;
    final Simulation simulation;

    /** None until it is prepared. */
    private final List<Measured> measured;

    TimeObservation(Recording recording, Span span, Simulation simulation, List<Measured> measured) {
        this.recording = recording;
        this.span = span;
        this.simulation = simulation;
        this.measured = measured;
    }

    /** Takes the protocol as {@link Fit#of(Recording, Lung, String)} does. */
    public static Observation of(Recording recording, Lung lung, String protocol) throws LungbenchException {
        if (protocol.equals(Fit.PRESSURE_DRIVEN)) {
            return DrivenObservation.of(recording, lung, Role.PRESSURE);
        }
        if (protocol.equals(Fit.FLOW_DRIVEN) || fitsBy(protocol, "measured-flow")) {
            return DrivenObservation.of(recording, lung, Role.FLOW);
        }
        if (protocol.isEmpty() && recording.duration() > SINGLE) {
            return DrivenObservation.of(recording, lung, Role.FLOW).ifPassive();
        }
        return ProtocolObservation.under(protocol.isEmpty() ? Protocol.POINT.defaultId() : protocol, recording, lung);
    }

    /** Tells whether a protocol declares that its recordings are fitted in some way. */
    static boolean fitsBy(String protocol, String way) {
        return Protocol.POINT
                .find(protocol)
                .filter(each -> each.attribute("fit").equals(way))
                .isPresent();
    }

    /** Refuses a stretch that is too long. */
    static Span limited(Span span) throws LungbenchException {
        if (span.length() > MOST_SAMPLES) {
            throw new LungbenchException(
                    Cause.of("too large"),
                    "the recording is too long to fit: the limit is " + MOST_SAMPLES + " samples",
                    Remedy.read("to", "", "takes a part of it"));
        }
        return span;
    }

    /** Returns this observation, not yet prepared, with another simulation. */
    abstract Observation with(Simulation other);

    /** Returns what the preparation has to say. */
    abstract List<Finding> notes();

    @Override
    public Observation with(Map<String, String> changes) throws UsageException {
        if (changes.containsKey("rate")) {
            throw new UsageException(
                    "a fit takes its rate from the recording",
                    Remedy.read("rate", changes.getOrDefault("rate", ""), "states that"));
        }
        return with(simulation.with(changes));
    }

    Signal signal(Role role) throws LungbenchException {
        return recording.channel(role).signal().slice(span.from(), span.to());
    }

    /** Returns the SD of a channel's noise as the user states it, or else as the channel shows it. */
    double noise(Role role) throws LungbenchException {
        double given = simulation.number(role + "_noise");
        Signal signal = signal(role);
        return given > 0 ? given : Math.max(Measured.leastNoise(signal), Noise.of(signal, NOISE_ORDER));
    }

    /** Returns a channel with those of some samples that are neither missing nor clipped. */
    Measured measure(Role role, IntPredicate counts) throws LungbenchException {
        Channel channel = recording.channel(role);
        Signal values = signal(role);
        int[] used = IntStream.range(0, values.size())
                .filter(i -> counts.test(i)
                        && !Double.isNaN(values.get(i))
                        && !new Span(span.from() + i, span.from() + i + 1).touches(channel.clipped()))
                .toArray();
        double given = simulation.number(role + "_noise");
        return new Measured(
                role.toString(), role.unit(), values, used, i -> 1, given > 0 ? given : Double.NaN, noise(role));
    }

    Traces trace(Map<String, Double> values, List<Direction> directions) throws LungbenchException {
        Simulation moved = simulation;
        for (Map.Entry<String, Double> value : values.entrySet()) {
            moved = moved.with(value.getKey(), value.getValue());
        }
        return moved.trace(directions, Progress.NONE);
    }

    @Override
    public Lung lung() {
        return simulation.lung();
    }

    @Override
    public List<Setting<?>> declared() {
        return simulation.declared();
    }

    @Override
    public double number(String name) {
        return simulation.number(name);
    }

    @Override
    public List<Measured> measured() {
        return measured;
    }

    @Override
    public Field axis() {
        return new Field("time", Unit.TIME);
    }

    @Override
    public Signal positions() {
        return recording.times().slice(span.from(), span.to());
    }

    @Override
    public String kind() {
        return simulation.protocol();
    }

    @Override
    public List<Finding> findings() {
        return Stream.of(recording.findings(), lung().findings(), notes())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Provenance provenance() {
        return recording.provenance().with("model", simulation.provenance());
    }
}
