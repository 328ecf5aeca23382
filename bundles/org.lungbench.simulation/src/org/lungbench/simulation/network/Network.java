package org.lungbench.simulation.network;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A circuit reduced to branches, each with the name of the element that it belongs to.
 *
 * @param parts in the order of their elements
 * @since 1.0
 */
public record Network(List<Part> parts) {
    /** Copies the parts. */
    public Network {
        parts = List.copyOf(parts);
    }

    /**
     * One branch of an element.
     *
     * @param element the element's name
     * @param terminal the node at the element's first terminal, where its flow is measured
     * @param branch the branch
     */
    public record Part(String element, String terminal, Branch branch) {
        /** Returns how this branch's flow counts towards that of its element: 1, -1 or 0. */
        public int share() {
            return (branch.from().equals(terminal) ? 1 : 0) - (branch.to().equals(terminal) ? 1 : 0);
        }
    }

    /** Returns this network with each branch changed. */
    public Network map(UnaryOperator<Branch> change) {
        return new Network(parts.stream()
                .map(part -> new Part(part.element(), part.terminal(), change.apply(part.branch())))
                .toList());
    }
}
