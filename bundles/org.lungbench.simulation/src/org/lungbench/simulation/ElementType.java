package org.lungbench.simulation;

import java.util.List;
import java.util.function.UnaryOperator;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.network.Branch;

/**
 * A kind of circuit element. Contributed to {@code org.lungbench.simulation.elements}. It says which branches it is
 * made of, and then works in every solver, fit and export. One instance serves all threads.
 *
 * <p>A number whose default is NaN must be given by every circuit that uses the element. The first setting is the
 * element's main value, which {@code --set} reaches by the element's name alone.
 *
 * @since 1.0
 */
public interface ElementType extends Configurable {
    /** The extension point. */
    ExtensionPoint<ElementType> POINT =
            new ExtensionPoint<>("org.lungbench.simulation.elements", "element type", ElementType.class);

    /** Names its terminals. Its flow is that into the first. */
    default List<String> terminals() {
        return List.of("from", "to");
    }

    /**
     * Returns its branches.
     *
     * @param nodes the node at each terminal
     * @param inner turns a word into the name of a node that is private to this element
     * @throws UsageException if the settings cannot be used
     */
    List<Branch> branches(List<String> nodes, UnaryOperator<String> inner, Settings settings) throws UsageException;
}
