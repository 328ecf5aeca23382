package org.lungbench.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;
import org.lungbench.model.LungFile;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.internal.CircuitModel;
import org.lungbench.simulation.internal.Expansion;
import org.lungbench.simulation.internal.InputImpedance;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.internal.run.Family;
import org.lungbench.simulation.network.Impedance;

/**
 * A model with values for its settings, whether it is contributed or comes from a file. Immutable.
 *
 * @since 1.0
 */
public final class Lung {
    /** The contribution through which its model is called, so that a plug-in that breaks is named. */
    private final Optional<Contribution<Model>> contribution;

    private final Model model;
    private final Settings settings;
    private final Provenance origin;
    private final List<Finding> findings;

    private Lung(
            Optional<Contribution<Model>> contribution,
            Model model,
            Settings settings,
            Provenance origin,
            List<Finding> findings) {
        this.contribution = contribution;
        this.model = model;
        this.settings = settings;
        this.origin = origin;
        this.findings = findings;
    }

    /**
     * Finds a contributed model by its id, or else reads a file.
     *
     * @throws UsageException if it is neither
     * @throws LungbenchException if the file cannot be read, or its circuit is not valid
     */
    public static Lung open(String idOrFile) throws LungbenchException {
        Optional<Contribution<Model>> model = Model.POINT.find(idOrFile);
        if (model.isPresent()) {
            Settings defaults = model.get().call(each -> Settings.defaults(each.settings()));
            return new Lung(
                    model,
                    model.get().instance(),
                    defaults,
                    Provenance.of(idOrFile, "").with(model.get()),
                    List.of());
        }
        Path file = Path.of(idOrFile);
        Optional<Contribution<CircuitFormat>> format = CircuitFormat.POINT.usable().stream()
                .filter(each -> each.handles(file))
                .findFirst();
        if (format.isEmpty() && !idOrFile.toLowerCase(Locale.ROOT).endsWith(".lung")) {
            throw new UsageException(UsageException.unknown("model", idOrFile, Model.POINT.ids())
                            .getMessage() + ", or name a .lung or .cir file");
        }
        List<Finding> findings = new ArrayList<>();
        Consumer<String> warn = text -> findings.add(Finding.warning(Cause.FILE, text));
        Circuit circuit;
        Provenance origin;
        try (ProvenanceCollector used = ProvenanceCollector.open()) {
            circuit = format.isEmpty() ? LungFile.read(file) : format.get().callOn(file, each -> each.read(file, warn));
            origin = used.addTo(Provenance.of(file));
        }
        try {
            return of(CircuitModel.of(circuit), origin, List.copyOf(findings));
        } catch (LungbenchException e) {
            throw new InputException(file, Topology.CIRCUIT, e.getMessage());
        }
    }

    /**
     * Makes a model of a circuit. Its parameters, and the values of its elements, become settings.
     *
     * @throws LungbenchException naming each fault of the circuit
     */
    public static Lung of(Circuit circuit) throws LungbenchException {
        return of(CircuitModel.ofCopy(circuit), Provenance.of(circuit.getName(), ""), List.of());
    }

    private static Lung of(Model model, Provenance origin, List<Finding> findings) {
        return new Lung(Optional.empty(), model, Settings.defaults(model.settings()), origin, findings);
    }

    private <R> R call(Contribution.Call<Model, R> call) throws LungbenchException {
        return contribution.isPresent() ? contribution.get().call(call) : call.on(model);
    }

    /** Returns the settings. */
    public Settings settings() {
        return settings;
    }

    /** Returns this model with other values for its own settings. */
    public Lung with(Settings values) {
        return new Lung(contribution, model, values, origin, findings);
    }

    /** Names the numbers that a fit leaves free by default. */
    public List<String> parameters() throws LungbenchException {
        return call(each -> each.parameters(settings));
    }

    /** Builds a new circuit with the present settings. */
    public Circuit circuit() throws LungbenchException {
        return call(each -> each.circuit(settings));
    }

    /** Returns the circuit with the present settings, which may be shared, and so is only to be read. */
    Circuit circuitToRead() throws LungbenchException {
        return model instanceof CircuitModel stored ? stored.circuitToRead(settings) : circuit();
    }

    Expansion expansion() throws LungbenchException {
        if (model instanceof CircuitModel stored) {
            return stored.expansion(settings);
        }
        // The settings of a stored circuit need no note: they stand in its file, which has a checksum.
        ProvenanceCollector.note(contribution.orElseThrow(), settings);
        return call(each -> new Expansion(each.circuit(settings)));
    }

    Optional<ModelObserver> observer() throws LungbenchException {
        return call(each -> each.observer(settings));
    }

    /**
     * Returns what was noticed in reading its file.
     *
     * @since 1.2
     */
    public List<Finding> findings() {
        return findings;
    }

    /** Returns the {@link #findings()} in plain words. */
    public List<String> warnings() {
        return findings.stream().map(Finding::message).toList();
    }

    /** Returns where it came from, with its settings. */
    public Provenance provenance() {
        return origin.withBundleOf(Lung.class).withSettings(settings);
    }

    /**
     * Returns the impedance seen from the mouth, for small oscillations about the state of rest.
     *
     * @throws LungbenchException if the circuit has no mouth, or no finite impedance there
     */
    public List<Impedance> impedance(double... hertz) throws LungbenchException {
        return InputImpedance.of(expansion().network(), hertz);
    }

    /**
     * Returns the impedance, and then its derivative along each of some directions.
     *
     * @throws LungbenchException if the circuit has no mouth, or no finite impedance there
     */
    public List<List<Impedance>> impedance(double[] hertz, List<Direction> directions) throws LungbenchException {
        List<Impedance> base = impedance(hertz);
        List<List<Impedance>> layers = new ArrayList<>(List.of(base));
        for (Direction direction : directions) {
            List<Impedance> moved =
                    with(direction.move(settings, Settings.NONE)).impedance(hertz);
            layers.add(IntStream.range(0, hertz.length)
                    .mapToObj(i -> new Impedance(
                            Family.derivative(
                                    moved.get(i).resistance(), base.get(i).resistance()),
                            Family.derivative(
                                    moved.get(i).reactance(), base.get(i).reactance())))
                    .toList());
        }
        return layers;
    }

    /**
     * Returns the {@link #impedance(double...) impedance} as a result, with a row for each frequency and a figure.
     *
     * @since 1.2
     */
    public Result spectrum(double... hertz) throws LungbenchException {
        Result.Builder result = InputImpedance.describe(expansion(), hertz);
        findings.forEach(result::add);
        return result.build("impedance", provenance());
    }
}
