package org.lungbench.estimation.internal.observation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.units.Numbers;
import org.lungbench.estimation.Fit;
import org.lungbench.simulation.Direction;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Traces;

/** One channel of a recording, against a model that the other channel drives. */
final class DrivenObservation extends TimeObservation {
    /** A lung is at rest if, for the first so many seconds, its flow is under this part of its usual size. */
    private static final double REST_TIME = 0.1;

    private static final double REST_FLOW = 0.05;

    /** Typical changes of a delay in s, of the resting pressure in Pa, and of the flow's offset in L/s. */
    private static final double TIME_SCALE = 0.05;

    private static final double BASELINE_SCALE = 1000;
    private static final double OFFSET_SCALE = 0.05;

    private final MeasuredDrive input;

    private final StartingTransient starting;

    private DrivenObservation(
            Recording recording,
            Span span,
            Simulation simulation,
            MeasuredDrive input,
            List<Measured> measured,
            StartingTransient starting) {
        super(recording, span, simulation, measured);
        this.input = input;

        this.starting = starting;
    }

    static DrivenObservation of(Recording recording, Lung lung, Role drive) throws LungbenchException {
        Span span = limited(stretch(recording));
        Signal signal = recording.channel(drive).signal().slice(span.from(), span.to());
        double resting = recording.pressure().get(span.from());
        MeasuredDrive input = new MeasuredDrive(drive, signal, recording.rate(), resting, Map.of());
        Simulation simulation = Simulation.of(lung, drive == Role.FLOW ? Fit.FLOW_DRIVEN : Fit.PRESSURE_DRIVEN, input);
        return new DrivenObservation(recording, span, simulation, input, List.of(), StartingTransient.NONE);
    }

    /** The longest stretch without a gap, from its first breath, where the lung is nearest to rest, to its last. */
    private static Span stretch(Recording recording) throws LungbenchException {
        Signal pressure = recording.pressure();
        Signal flow = recording.flow();
        Span whole = Span.where(recording.size(), i -> !Double.isNaN(pressure.get(i) + flow.get(i))).stream()
                .max(Comparator.comparingInt(Span::length))
                .orElseThrow(() -> new LungbenchException(Cause.GAP, "pressure and flow are nowhere both present"));
        List<Breath> breaths = Breathing.of(recording).breaths().stream()
                .filter(breath -> breath.start() >= whole.from() && breath.end() <= whole.to())
                .toList();
        return breaths.size() < 3
                ? whole
                : new Span(
                        Math.max(whole.from(), breaths.get(0).start() - 1),
                        breaths.get(breaths.size() - 1).end());
    }

    /** Returns this observation if the pressure does work on the lung, as whatever drives a passive lung must. */
    Observation ifPassive() throws LungbenchException {
        Signal pressure = signal(Role.PRESSURE);
        Signal flow = signal(Role.FLOW);
        if (pressure.dot(flow) > pressure.mean(0, pressure.size()) * flow.mean(0, flow.size()) * flow.size()) {
            return this;
        }
        throw new LungbenchException(
                Cause.EFFORT,
                "the pressure opposes the flow, so it does not drive the lung; that is so in"
                        + " spontaneous breathing, whose occlusions the method eit can analyse",
                Remedy.argument("protocol", "", "names a protocol to fit it under"));
    }

    @Override
    Observation with(Simulation other) {
        return new DrivenObservation(recording, span, other, input, List.of(), StartingTransient.NONE);
    }

    @Override
    public Observation prepared() throws LungbenchException {
        Measured response = measure(input.role() == Role.FLOW ? Role.PRESSURE : Role.FLOW, i -> true);
        StartingTransient start = startsAtRest() ? StartingTransient.NONE : StartingTransient.in(response);
        return new DrivenObservation(recording, span, simulation, input, List.of(response), start);
    }

    private boolean startsAtRest() throws LungbenchException {
        Signal sizes = signal(Role.FLOW).map(Math::abs);
        int first = (int) Math.min(sizes.size(), Math.ceil(REST_TIME * recording.rate()));
        return sizes.mean(0, first) < REST_FLOW * sizes.quantile(0.9);
    }

    @Override
    public Optional<Observation> withNoisierDrive(int seed, int sign) throws LungbenchException {
        return Optional.of(drivenBy(input.noisier(noise(input.role()), seed, sign)));
    }

    @Override
    public List<Observation> withEarlierJumps() throws LungbenchException {
        List<Observation> earlier = new ArrayList<>();
        for (MeasuredDrive other : input.withEarlierJumps(noise(input.role()))) {
            earlier.add(drivenBy(other));
        }
        return earlier;
    }

    private Observation drivenBy(MeasuredDrive other) throws LungbenchException {
        Simulation driven = Simulation.of(lung(), simulation.protocol(), other)
                .with(simulation.settings().given());
        return new DrivenObservation(recording, span, driven, other, measured(), starting);
    }

    @Override
    public List<String> nuisances() {
        return input.role() == Role.FLOW
                ? List.of(MeasuredDrive.BASELINE, MeasuredDrive.OFFSET)
                : List.of(MeasuredDrive.OFFSET);
    }

    @Override
    List<Finding> notes() {
        double from = recording.time(span.from());
        double to = recording.time(span.to() - 1);
        String text = "Only the stretch from " + Numbers.moment(from) + " to " + Numbers.moment(to)
                + " was fitted: it holds the whole breaths of the longest part without a gap.";
        return span.length() < 0.5 * recording.size()
                ? List.of(Finding.note(Cause.GAP, text).or(Cause.CUT_OFF).during(from, to))
                : List.of();
    }

    @Override
    public double linearScale(String name) {
        if (lung().settings().declares(name)) {
            return 0;
        }
        return switch (name) {
            case MeasuredDrive.BASELINE -> BASELINE_SCALE;
            case MeasuredDrive.OFFSET -> OFFSET_SCALE;
            default -> MOMENTS.contains(name) ? TIME_SCALE : 0;
        };
    }

    @Override
    public List<List<Signal>> predict(Map<String, Double> values, List<Direction> directions)
            throws LungbenchException {
        Traces traces = trace(values, directions);
        Signal data = measured().get(0).values();
        if (input.role() == Role.FLOW) {
            return List.of(starting.addTo(traces.pressure(), data));
        }
        List<Signal> flow = new ArrayList<>();
        for (int layer = 0; layer <= directions.size(); layer++) {
            double offset = layer == 0
                    ? values.getOrDefault(MeasuredDrive.OFFSET, number(MeasuredDrive.OFFSET))
                    : directions.get(layer - 1).rates().getOrDefault(MeasuredDrive.OFFSET, 0.0);
            flow.add(traces.flow().get(layer).map(value -> value + offset));
        }
        return List.of(starting.addTo(flow, data));
    }
}
