package org.lungbench.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Settings;
import org.lungbench.model.circuit.Circuit;

/**
 * A family of lung circuits with named parameters. Contributed to {@code org.lungbench.simulation.models}. It has no
 * equations of its own: it only builds a circuit, with a node named {@code mouth}. One instance serves all threads.
 *
 * @since 1.0
 */
public interface Model extends Configurable {
    /** The extension point. */
    ExtensionPoint<Model> POINT = new ExtensionPoint<>("org.lungbench.simulation.models", "model", Model.class);

    /**
     * Builds a new circuit.
     *
     * @throws UsageException if the settings contradict each other
     */
    Circuit circuit(Settings settings) throws UsageException;

    /**
     * Names the numbers that a fit or a design leaves free, unless the user says otherwise. By default, all above 0.
     */
    default List<String> parameters(Settings settings) {
        return settings.toMap().entrySet().stream()
                .filter(entry -> entry.getValue() instanceof Double value && value > 0)
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * Returns a new observer for one run of the circuit that these settings give, if the model has figures of its own.
     *
     * @throws UsageException if the settings contradict each other
     * @since 1.1
     */
    default Optional<ModelObserver> observer(Settings settings) throws UsageException {
        return Optional.empty();
    }
}
