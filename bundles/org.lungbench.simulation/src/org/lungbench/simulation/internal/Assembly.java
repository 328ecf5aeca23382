package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.Probe;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.Experiment;
import org.lungbench.simulation.LiveRun;
import org.lungbench.simulation.ModelObserver;
import org.lungbench.simulation.Traces;
import org.lungbench.simulation.UnsupportedCircuitException;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.Sampler;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Network;
import org.lungbench.simulation.network.Waveform;
import org.lungbench.simulation.solver.Solver;

/** A lung on the bench: it collects what a protocol attaches, and then runs the whole. */
public final class Assembly implements Bench {
    static final String APPARATUS = "apparatus";
    /** The most samples that a run may record, over all its channels. */
    private static final long MAX_VALUES = 200_000_000;

    /** Progress is reported whenever the samples times the branches pass this number. */
    private static final int REPORT_EVERY = 1 << 16;

    private final Expansion lung;
    private final int reportEvery;
    private final List<Gauge> probes;
    private final Run run;
    private final List<Branch> apparatus = new ArrayList<>();
    private final List<Gauge> extras = new ArrayList<>();
    private final List<double[]> occlusions = new ArrayList<>();
    private Waveform effort = Waveform.ZERO;
    private double duration;
    private double discarded;
    private double shownStart;
    private boolean fromRest;
    private final List<Network.Part> heldAtRest = new ArrayList<>();

    public Assembly(Expansion lung, List<Gauge> probes, Run run) {
        this.lung = lung;
        reportEvery = 1 + REPORT_EVERY / (1 + lung.network().parts().size());
        this.probes = probes;
        this.run = run;
    }

    /** Returns a lung with the path from its mouth to the atmosphere that any apparatus gives it. */
    static Network withOpenMouth(Network lung) {
        List<Network.Part> parts = new ArrayList<>(lung.parts());
        parts.add(new Network.Part(APPARATUS, Branch.MOUTH, new Branch.Resistance(Branch.MOUTH, Branch.ATMOSPHERE, 1)));
        return new Network(parts);
    }

    /** Returns the same apparatus around another lung. */
    public Assembly around(Circuit neighbour) throws LungbenchException {
        Expansion other = new Expansion(neighbour, Optional.of(lung));
        Assembly assembly = new Assembly(other, probes, run);
        assembly.apparatus.addAll(apparatus);
        assembly.effort = effort;
        assembly.fromRest = fromRest;
        assembly.heldAtRest.addAll(heldAtRest);
        return assembly;
    }

    @Override
    public Bench attach(Branch branch) {
        apparatus.add(branch);
        return this;
    }

    @Override
    public Bench drive(Waveform muscles) {
        effort = muscles;
        return this;
    }

    @Override
    public Bench lasting(double seconds) {
        duration = seconds;
        return this;
    }

    @Override
    public Bench discarding(double seconds, double shownAs) {
        discarded = seconds;
        shownStart = shownAs;
        return this;
    }

    @Override
    public Bench heldAtRest(String node, double pressure) {
        heldAtRest.add(new Network.Part(
                APPARATUS, node, new Branch.PressureSource(node, Branch.ATMOSPHERE, Waveform.constant(pressure))));
        return this;
    }

    @Override
    public Bench fromRest() {
        fromRest = true;
        return this;
    }

    @Override
    public Bench recording(String channel, String node) {
        extras.add(new Gauge(channel, "", node, Branch.ATMOSPHERE));
        return this;
    }

    @Override
    public Bench occluded(double from, double to) {
        occlusions.add(new double[] {from, to});
        return this;
    }

    @Override
    public Recording rehearse(Arrangement arrangement) throws LungbenchException {
        Assembly rehearsal =
                new Assembly(lung, List.of(), new Run(1000, run.tolerance(), run.solver(), run.equations()));
        arrangement.on(rehearsal);
        return rehearsal.record(
                new Sensors(Settings.defaults(Sensors.SETTINGS)),
                Optional.empty(),
                () -> Provenance.NONE,
                List.of(),
                Progress.NONE);
    }

    /** Ends the run after a number of recorded samples. */
    public Assembly keeping(int samples) {
        duration = (Math.ceil(discarded * run.rate() - 1e-6) + samples - 1) / run.rate();
        return this;
    }

    public Experiment experiment(String protocol) throws LungbenchException {
        String title = lung.circuit().getName() + ", " + protocol;
        return new Experiment(title, network(), gauges(), discarded, duration, run.rate());
    }

    /** Returns lung and apparatus together, in their initial state. */
    public Network network() throws LungbenchException {
        List<Network.Part> parts = new ArrayList<>();
        boolean mouth = false;
        boolean muscle = false;
        for (Network.Part part : lung.network().parts()) {
            Branch branch = part.branch();
            if (branch instanceof Branch.FrequencyOnly) {
                throw new UnsupportedCircuitException("element " + part.element()
                        + " exists only in the frequency domain, so the circuit has an impedance"
                        + " but no run in time; a viscoelastic element has both");
            }
            mouth |= branch.from().equals(Branch.MOUTH) || branch.to().equals(Branch.MOUTH);
            muscle |= branch instanceof Branch.Muscle;
            parts.add(
                    branch instanceof Branch.Muscle
                            ? new Network.Part(
                                    part.element(),
                                    part.terminal(),
                                    new Branch.PressureSource(branch.from(), branch.to(), effort))
                            : part);
        }
        if (!apparatus.isEmpty() && !mouth) {
            throw new LungbenchException(
                    Topology.CIRCUIT, "the protocol needs a node named 'mouth', and the circuit has none");
        }
        if (effort.size() > 0 && !muscle) {
            throw new LungbenchException(
                    Topology.CIRCUIT,
                    "the protocol drives the breathing muscles, and the circuit has no element of type 'muscle'");
        }

        apparatus.forEach(branch -> parts.add(new Network.Part(APPARATUS, Branch.MOUTH, branch)));
        if (!fromRest) {
            return new Network(parts);
        }
        Network held =
                new Network(Stream.concat(parts.stream(), heldAtRest.stream()).toList());
        return new Network(
                new RestingState(held, run.isSparse(held)).network().parts().subList(0, parts.size()));
    }

    /** Returns the signals to record. The flow of the apparatus leaves the mouth, so it is minus the inspired flow. */
    public List<Gauge> gauges() throws LungbenchException {
        List<Gauge> gauges = new ArrayList<>();
        if (!apparatus.isEmpty()) {
            gauges.add(new Gauge("pressure", "", Branch.MOUTH, Branch.ATMOSPHERE));
            gauges.add(new Gauge("flow", APPARATUS, "", ""));
        }
        gauges.addAll(extras);
        for (Probe probe : lung.circuit().getProbe()) {
            gauges.add(lung.resolve(Gauge.parse(probe.getSignal())));
        }
        for (Gauge probe : probes) {
            gauges.add(lung.resolve(probe));
        }
        if (gauges.isEmpty()) {
            throw new LungbenchException(Topology.CIRCUIT, "there is nothing to record: add a .print line or a probe");
        }
        return gauges;
    }

    /** The number of the first sample that is kept, and that after the last. */
    public Span samples(int channels) throws LungbenchException {
        double count = Math.floor(duration * run.rate() + 1e-6) + 1;
        int first = (int) Math.ceil(discarded * run.rate() - 1e-6);
        if (count > RawTable.MAX_ROWS || count * channels > MAX_VALUES) {
            throw new LungbenchException(
                    Topology.TOO_LARGE,
                    "the run is too long: " + Numbers.brief(count) + " samples of " + channels
                            + " signals pass the limit of " + RawTable.MAX_ROWS + " samples or " + MAX_VALUES
                            + " values");
        }
        if (count - first < 2) {
            throw new UsageException("the run is shorter than one sample at " + Unit.FREQUENCY.format(run.rate()));
        }
        return new Span(first, (int) count);
    }

    private double start(Span samples) {
        return shownStart + samples.from() / run.rate() - discarded;
    }

    public Recording record(
            Sensors sensors,
            Optional<ModelObserver> observer,
            Supplier<Provenance> origin,
            List<Finding> findings,
            Progress progress)
            throws LungbenchException {
        List<Gauge> gauges = gauges();
        Span samples = samples(gauges.size());
        List<Gauge> observed = new ArrayList<>();
        for (Gauge gauge : observer.map(ModelObserver::gauges).orElse(List.of())) {
            observed.add(lung.resolve(gauge));
        }
        SensedRun sensed = new SensedRun(network(), gauges, observed, !apparatus.isEmpty(), sensors, run);
        sensed.runsFor(samples.to());
        Signal.Builder[] signals = builders(gauges.size(), samples.length());
        for (int i = 0; i < samples.to(); i++) {
            if (i % reportEvery == 0) {
                progress.report((double) i / samples.to());
            }
            if (i < samples.from()) {
                sensed.skip();
                continue;
            }
            double[] values = sensed.next();
            for (int k = 0; k < signals.length; k++) {
                signals[k].add(values[k]);
            }
            if (observer.isPresent()) {
                observer.get().observe(start(samples) + (i - samples.from()) / run.rate(), sensed.observed());
            }
        }
        Recording.Builder recording = Recording.builder(run.rate()).start(start(samples));
        for (int k = 0; k < signals.length; k++) {
            recording.channel(new Channel(
                    gauges.get(k).name(),
                    sensed.role(k),
                    gauges.get(k).isFlow() ? Unit.FLOW : Unit.PRESSURE,
                    finite(signals[k].build())));
        }
        findings.forEach(recording::add);
        if (apparatus.isEmpty() && !sensors.isIdeal()) {
            recording.add(Finding.warning(
                    Cause.USAGE,
                    "Noise, filters and delays act on an apparatus's sensors, and were not applied to the probes."));
        }
        Provenance provenance = origin.get().withReading("solvers", String.join(", ", sensed.solvers()));
        return recording.provenance(provenance).build();
    }

    private static Signal finite(Signal signal) throws LungbenchException {
        if (!signal.gaps().isEmpty() || !Double.isFinite(signal.max() - signal.min())) {
            throw new LungbenchException(
                    Solver.FAILURE, "the solution grows beyond all bounds; check the circuit's sources and laws");
        }
        return signal;
    }

    private static Signal.Builder[] builders(int count, int length) {
        Signal.Builder[] builders =
                Stream.generate(Signal.Builder::new).limit(count).toArray(Signal.Builder[]::new);
        Stream.of(builders).forEach(builder -> builder.expect(length));
        return builders;
    }

    public List<Span> occluded() throws LungbenchException {
        Span samples = samples(1);
        DoubleUnaryOperator index = time -> Math.max(0, Math.min(samples.length(), time * run.rate() - samples.from()));
        return occlusions.stream()
                .map(each -> new Span((int) Math.ceil(index.applyAsDouble(each[0]) - 1e-6), (int)
                        Math.min(samples.length(), Math.floor(index.applyAsDouble(each[1]) + 1e-6) + 1)))
                .toList();
    }

    /**
     * Takes a neighbour a step away along each direction, and the sensors of this assembly and then of each neighbour.
     */
    public Traces trace(List<Assembly> neighbours, List<Sensors> sensors, Progress progress) throws LungbenchException {
        if (apparatus.isEmpty()) {
            throw new UsageException(
                    "this protocol measures no pressure and flow at the mouth",
                    Remedy.argument("protocol", "", "names another"));
        }
        int layers = neighbours.size() + 1;
        int finer =
                sensors.stream().mapToInt(each -> each.finer(run.rate())).max().orElseThrow();
        Span samples = samples(2 * layers * finer);
        List<Network> networks = new ArrayList<>(List.of(network()));
        for (Assembly neighbour : neighbours) {
            networks.add(neighbour.network());
        }
        double rate = finer * run.rate();
        Sampler engine = run.start(networks, gauges().subList(0, 2), rate);
        int count = (samples.to() - 1) * finer + 1;
        engine.runsUntil((count - 1) / rate);
        Signal.Builder[] pressure = builders(layers, count);
        Signal.Builder[] flow = builders(layers, count);
        for (int i = 0; i < count; i++) {
            if (i % reportEvery == 0) {
                progress.report((double) i / count);
            }
            double[][] values = engine.sample(i / rate);
            for (int layer = 0; layer < layers; layer++) {
                pressure[layer].add(values[layer][0]);
                flow[layer].add(-values[layer][1]);
            }
        }
        SensedLayers sensed = new SensedLayers(sensors, rate, finer, samples);
        List<Signal> pressures = sensed.layers(Role.PRESSURE, pressure);
        finite(pressures.get(0));
        return new Traces(
                Signal.times(start(samples), run.rate(), samples.length()), pressures, sensed.layers(Role.FLOW, flow));
    }

    /** Starts a run that has no end. */
    public LiveRun live(Sensors sensors) throws LungbenchException {
        return new SensedRun(network(), gauges(), List.of(), !apparatus.isEmpty(), sensors, run);
    }
}
