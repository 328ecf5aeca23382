package org.lungbench.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.CircuitFactory;
import org.lungbench.model.circuit.Probe;
import org.lungbench.model.circuit.ProtocolChoice;
import org.lungbench.simulation.internal.Assembly;
import org.lungbench.simulation.internal.CircuitParameters;
import org.lungbench.simulation.internal.Run;
import org.lungbench.simulation.internal.Sensors;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.solver.Solver;

/**
 * A lung, a protocol and sensors, with values for all their settings. Immutable, and safe to run on several threads.
 *
 * <pre>{@code
 * Recording recording = Simulation.of(Lung.open("dubois"), "interruption")
 *         .with(Map.of("Raw", "390", "closing", "10ms"))
 *         .run(Progress.NONE);
 * }</pre>
 *
 * @since 1.0
 */
public final class Simulation {
    private static final Setting<Double> TOLERANCE = Setting.number(
            "tolerance",
            Unit.NONE,
            1e-6,
            1e-12,
            1e-2,
            "Error allowed in each adaptive step, as a part of the peak pressure and flow");

    private static final Setting<String> EQUATIONS = Setting.choice(
            "equations",
            "auto",
            List.of("auto", "dense", "sparse"),
            "How the equations are stored; auto takes sparse ones for a large circuit, unless a solver is named");

    /** A protocol, with the contribution that it comes from. */
    private record Procedure(String id, Optional<Contribution<Protocol>> contribution, Protocol protocol) {}

    private final Lung lung;
    private final Procedure procedure;
    private final Settings settings;
    private final List<Gauge> probes;
    /** The number of samples to record, or 0 to leave that to the protocol. */
    private final int samples;

    private Simulation(Lung lung, Procedure procedure, Settings settings, List<Gauge> probes, int samples) {
        this.lung = lung;
        this.procedure = procedure;
        this.settings = settings;
        this.probes = probes;
        this.samples = samples;
    }

    /**
     * Puts a lung under a contributed protocol.
     *
     * @param protocolId an id, or "" for the protocol that the circuit names, or else the default one
     * @throws UsageException if there is no such protocol
     */
    public static Simulation of(Lung lung, String protocolId) throws LungbenchException {
        Circuit circuit = lung.circuitToRead();
        Optional<ProtocolChoice> stored = Optional.ofNullable(circuit.getProtocol())
                .filter(choice -> protocolId.isEmpty() || protocolId.equals(choice.getId()));
        String id = stored.map(ProtocolChoice::getId)
                .orElse(protocolId.isEmpty() ? Protocol.POINT.defaultId() : protocolId);
        try {
            Contribution<Protocol> contribution = Protocol.POINT.get(id);
            Settings settings = contribution.call(Simulation::defaults);
            if (stored.isPresent()) {
                settings = settings.with(
                        new CircuitParameters(circuit).values(stored.get().getSet()));
            }
            // Through the contribution, a plug-in that breaks is named.
            Protocol guarded = (values, bench) -> contribution.call(each -> {
                ProvenanceCollector.note(contribution, values);
                each.arrange(values, bench);
                return true;
            });
            Procedure procedure = new Procedure(id, Optional.of(contribution), guarded);
            return new Simulation(lung, procedure, settings, List.of(), 0);
        } catch (UsageException e) {
            throw stored.isEmpty()
                    ? e
                    : new InputException(Path.of(lung.provenance().input()), "its protocol: " + e.getMessage());
        }
    }

    /** Puts a lung under a protocol that is not contributed, such as one that replays a measured signal. */
    public static Simulation of(Lung lung, String name, Protocol protocol) {
        return new Simulation(lung, new Procedure(name, Optional.empty(), protocol), defaults(protocol), List.of(), 0);
    }

    private static Settings defaults(Protocol protocol) {
        List<Setting<?>> all = new ArrayList<>(protocol.settings());
        all.add(Setting.number("rate", Unit.FREQUENCY, protocol.rate(), 1e-6, 1e9, "Sampling rate"));
        all.addAll(Sensors.SETTINGS);
        all.add(Setting.choice(
                "solver",
                "auto",
                Stream.concat(Stream.of("auto"), Solver.POINT.ids().stream()).toList(),
                "Method of integration"));
        all.add(TOLERANCE);
        // A protocol that was written for release 1.0 may have a setting of this name, and keeps it.
        if (all.stream().noneMatch(setting -> setting.name().equals(EQUATIONS.name()))) {
            all.add(EQUATIONS);
        }
        return Settings.defaults(all);
    }

    /**
     * Changes settings of the model, the protocol or the sensors, by name and as users type them.
     *
     * @throws UsageException if a name is not declared or a value is wrong
     */
    public Simulation with(Map<String, String> changes) throws UsageException {
        Map<String, String> ofLung = new LinkedHashMap<>(changes);
        Map<String, String> others = new LinkedHashMap<>(changes);
        ofLung.keySet().removeIf(name -> !lung.settings().declares(name));
        others.keySet().removeAll(ofLung.keySet());
        for (String name : others.keySet()) {
            if (!settings.accepts(name)) {
                throw UsageException.unknown(
                        "setting", name, declared().stream().map(Setting::name).toList());
            }
        }
        return new Simulation(
                lung.with(lung.settings().with(ofLung)), procedure, settings.with(others), probes, samples);
    }

    /** Changes one number, in base units, as {@link Settings#with(String, double)} does. */
    public Simulation with(String name, double value) {
        return lung.settings().declares(name)
                ? new Simulation(lung.with(lung.settings().with(name, value)), procedure, settings, probes, samples)
                : new Simulation(lung, procedure, settings.with(name, value), probes, samples);
    }

    /** Records a further signal. */
    public Simulation probing(Gauge probe) {
        List<Gauge> more = Stream.concat(probes.stream(), Stream.of(probe)).toList();
        return new Simulation(lung, procedure, settings, more, samples);
    }

    /** Returns the lung, with its settings. */
    public Lung lung() {
        return lung;
    }

    /** Returns the id of the protocol. */
    public String protocol() {
        return procedure.id();
    }

    /** Returns the settings of the protocol, the sensors and the solver. */
    public Settings settings() {
        return settings;
    }

    /** Returns the declarations of the lung's settings, and then of the others. */
    public List<Setting<?>> declared() {
        return Stream.concat(lung.settings().declared().stream(), settings.declared().stream())
                .toList();
    }

    /** Returns the value of a number of either kind. */
    public double number(String name) {
        return (lung.settings().declares(name) ? lung.settings() : settings).number(name);
    }

    /** Returns where a run comes from: the model, the protocol and every setting. A run adds what it calls. */
    public Provenance provenance() {
        Provenance origin = lung.provenance()
                .with("protocol", Provenance.of(procedure.id(), "").withSettings(settings));
        return procedure.contribution().map(origin::with).orElse(origin);
    }

    /** Returns the lung's circuit with this protocol, its changed settings and the probes, as a file should keep it. */
    public Circuit circuit() throws LungbenchException {
        Circuit circuit = lung.circuit();
        ProtocolChoice choice = CircuitFactory.eINSTANCE.createProtocolChoice();
        choice.setId(procedure.id());
        settings.changes().forEach((name, value) -> choice.getSet().add(CircuitBuilder.assignment(name, value)));
        circuit.setProtocol(choice);
        for (Gauge gauge : probes) {
            Probe probe = CircuitFactory.eINSTANCE.createProbe();
            probe.setSignal(gauge.name());
            circuit.getProbe().add(probe);
        }
        return circuit;
    }

    /** Joins lung and apparatus, and works out the initial state. */
    public Experiment experiment() throws LungbenchException {
        return assembly().experiment(procedure.id());
    }

    private Assembly assembly() throws LungbenchException {
        Assembly assembly = new Assembly(lung.expansion(), probes, run());
        procedure.protocol().arrange(settings, assembly);
        return samples > 0 ? assembly.keeping(samples) : assembly;
    }

    private Run run() throws UsageException {
        String solver = String.valueOf(settings.value("solver"));
        String equations = settings.declared().contains(EQUATIONS) ? settings.get(EQUATIONS) : "auto";
        if (equations.equals("sparse") && !solver.equals("auto")) {
            throw new UsageException(
                    "the solver '" + solver + "' needs dense equations",
                    Remedy.set(EQUATIONS, "auto", "gives it those"));
        }
        return new Run(settings.number("rate"), settings.get(TOLERANCE), solver, equations);
    }

    /**
     * Runs, and returns what the sensors record: pressure and flow at the mouth if there is an apparatus, then the
     * probes.
     *
     * @throws LungbenchException if the circuit is not valid, or the run cannot meet its tolerance
     */
    public Recording run(Progress progress) throws LungbenchException {
        return run(progress, Optional.empty());
    }

    /**
     * Runs as {@link #run(Progress)} does, and adds to a result what the model shows of its inside, if anything.
     *
     * @throws LungbenchException if the circuit is not valid, or the run cannot meet its tolerance
     * @since 1.1
     */
    public Recording run(Progress progress, Result.Builder inside) throws LungbenchException {
        Optional<ModelObserver> observer = lung.observer();
        Recording recording = run(progress, observer);
        observer.ifPresent(each -> each.describe(inside));
        return recording;
    }

    private Recording run(Progress progress, Optional<ModelObserver> observer) throws LungbenchException {
        try (ProvenanceCollector used = ProvenanceCollector.open()) {
            return assembly()
                    .record(new Sensors(settings), observer, () -> used.addTo(provenance()), lung.findings(), progress);
        }
    }

    /**
     * Runs without noise, and integrates the derivatives along some directions together with the solution.
     *
     * @throws LungbenchException if the protocol has no apparatus, or the run fails
     */
    public Traces trace(List<Direction> directions, Progress progress) throws LungbenchException {
        Assembly assembly = assembly();
        List<Assembly> neighbours = new ArrayList<>();
        List<Sensors> sensors = new ArrayList<>(List.of(new Sensors(settings)));
        for (Direction direction : directions) {
            Settings ofLung = direction.move(lung.settings(), Settings.NONE);
            Settings others = direction.move(settings, lung.settings());
            // An apparatus that has not moved is shared, so that its derivatives are exactly zero and cost nothing.
            neighbours.add(
                    others == settings
                            ? assembly.around(lung.with(ofLung).circuitToRead())
                            : new Simulation(lung.with(ofLung), procedure, others, probes, samples).assembly());
            sensors.add(others == settings ? sensors.get(0) : new Sensors(others));
        }
        return assembly.trace(neighbours, sensors, progress);
    }

    /** Returns the number of samples that a run records. */
    public int samples() throws LungbenchException {
        return assembly().samples(1).length();
    }

    /** Returns the samples from the start of each closing of a valve to the end of its reopening, both included. */
    public List<Span> occluded() throws LungbenchException {
        return assembly().occluded();
    }

    /** Returns this simulation on the samples of a recording, however long its protocol would last. */
    public Simulation sampled(double rate, int count) {
        return new Simulation(lung, procedure, settings.with("rate", rate), probes, count);
    }

    /** Starts a run that is stepped from outside. The protocol's duration does not bound it. */
    public LiveRun start() throws LungbenchException {
        return assembly().live(new Sensors(settings));
    }
}
