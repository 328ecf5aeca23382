package org.lungbench.model;

import java.util.List;
import java.util.Optional;
import org.lungbench.model.circuit.Assignment;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.CircuitFactory;
import org.lungbench.model.circuit.Element;
import org.lungbench.model.circuit.Parameter;
import org.lungbench.model.circuit.Probe;
import org.lungbench.model.circuit.ProtocolChoice;

/**
 * Builds a {@link Circuit} one element at a time. Numbers are in Pa, L and s.
 *
 * <pre>{@code
 * new CircuitBuilder("One compartment")
 *         .add("resistance", "R", "mouth", "alv", 200)
 *         .add("compliance", "C", "alv", "0", 1e-3).set("initial", 500)
 *         .build();
 * }</pre>
 *
 * @since 1.0
 */
public final class CircuitBuilder {
    private static final CircuitFactory FACTORY = CircuitFactory.eINSTANCE;

    private final Circuit circuit = FACTORY.createCircuit();
    private Optional<List<Assignment>> current = Optional.empty();

    private String group = "";

    /** Starts an empty circuit with a title. */
    public CircuitBuilder(String name) {
        circuit.setName(name);
    }

    /** Adds an element of a contributed type, with the node at each of its terminals. */
    public CircuitBuilder add(String type, String name, String... nodes) {
        Element element = FACTORY.createElement();
        element.setType(type);
        element.setGroup(group);
        element.setName(name);
        element.setNodes(String.join(" ", nodes));
        circuit.getElement().add(element);
        current = Optional.of(element.getSet());
        return this;
    }

    /**
     * Adds a resistance, an inertance or a compliance with its value.
     *
     * @since 1.2
     */
    public CircuitBuilder add(String type, String name, String from, String to, double value) {
        return add(type, name, from, to).set(type, value);
    }

    /**
     * Puts the elements that are added from now on into a sub-circuit of the drawing, or with an empty text into none.
     *
     * @param path the name of the sub-circuit, after those that enclose it and a slash each
     * @since 1.1
     */
    public CircuitBuilder group(String path) {
        group = path;
        return this;
    }

    /** Says where a file defined the latest element, such as "line 12". */
    public CircuitBuilder at(String place) {
        circuit.getElement().get(circuit.getElement().size() - 1).setPlace(place);
        return this;
    }

    /** Names the protocol that runs unless the user names another. */
    public CircuitBuilder protocol(String id) {
        ProtocolChoice choice = FACTORY.createProtocolChoice();
        choice.setId(id);
        circuit.setProtocol(choice);
        current = Optional.of(choice.getSet());
        return this;
    }

    /** Gives a number to a setting of the latest element or protocol. */
    public CircuitBuilder set(String setting, double value) {
        return set(setting, NumberTexts.of(value));
    }

    /** Gives a value, as {@code --set} takes it, to a setting of the latest element or protocol. */
    public CircuitBuilder set(String setting, String value) {
        current.orElseThrow(() -> new IllegalStateException("add an element before " + setting))
                .add(assignment(setting, value));
        return this;
    }

    /** Creates the value of one setting. */
    public static Assignment assignment(String setting, String value) {
        Assignment assignment = FACTORY.createAssignment();
        assignment.setName(setting);
        assignment.setValue(value);
        return assignment;
    }

    /** Adds a named number, which settings can use as {@code {name}}. */
    public CircuitBuilder parameter(String name, String value, String unit) {
        Parameter parameter = FACTORY.createParameter();
        parameter.setName(name);
        parameter.setValue(value);
        parameter.setUnit(unit);
        circuit.getParameter().add(parameter);
        return this;
    }

    /** Adds a signal to record, such as {@code p(alv)}. */
    public CircuitBuilder probe(String signal) {
        Probe probe = FACTORY.createProbe();
        probe.setSignal(signal);
        circuit.getProbe().add(probe);
        return this;
    }

    /** Returns the circuit. */
    public Circuit build() {
        return circuit;
    }
}
