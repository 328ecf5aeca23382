package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.model.circuit.Assignment;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.Element;
import org.lungbench.model.circuit.Parameter;
import org.lungbench.model.circuit.Probe;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.internal.equations.Topology;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Network;

/**
 * A model that is one stored circuit. Its settings are the circuit's parameters and the values of its elements, as far
 * as those are not expressions.
 */
public final class CircuitModel implements Model {
    private static final double ANY = 1e300;

    /** Where the value of a setting goes in a copy of the circuit. */
    private record Slot(Setting<?> setting, BiConsumer<Circuit, String> store) {}

    private final Circuit original;
    private final Expansion expansion;
    private final Map<String, Slot> slots = new LinkedHashMap<>();
    private final Settings defaults;
    private final List<String> parameters = new ArrayList<>();

    private CircuitModel(Expansion expansion) throws LungbenchException {
        this.expansion = expansion;
        original = expansion.circuit();
        for (int i = 0; i < original.getParameter().size(); i++) {
            addParameter(i);
        }
        boolean named = !parameters.isEmpty();
        for (int i = 0; i < original.getElement().size(); i++) {
            addElement(i, !named);
        }
        defaults = Settings.defaults(settings());
    }

    /** Checks a circuit, and makes a model of a copy. The faults point into the circuit itself. */
    public static CircuitModel ofCopy(Circuit circuit) throws LungbenchException {
        Expansion checked = checked(circuit);
        return new CircuitModel(new Expansion(EcoreUtil.copy(circuit), Optional.of(checked)));
    }

    /** Checks a circuit that nothing else will change, and makes a model of it. */
    public static CircuitModel of(Circuit circuit) throws LungbenchException {
        return new CircuitModel(checked(circuit));
    }

    /** A node with one connection is a mistake, unless it is the mouth, is probed, or is held by a source. */
    private static Expansion checked(Circuit circuit) throws LungbenchException {
        Expansion expansion = new Expansion(circuit);
        Network network = expansion.network();
        Map<String, Integer> uses = new HashMap<>(Map.of(Branch.ATMOSPHERE, 2, Branch.MOUTH, 2));
        circuit.getElement()
                .forEach(element -> Expansion.nodes(element).forEach(node -> uses.merge(node, 1, Integer::sum)));
        List<Diagnostic> faults = new ArrayList<>();
        for (Probe probe : circuit.getProbe()) {
            try {
                Gauge gauge = expansion.resolve(Gauge.parse(probe.getSignal()));
                uses.merge(gauge.node(), 1, Integer::sum);
            } catch (UsageException e) {
                faults.add(CircuitFaults.at(probe, e.getMessage()));
            }
        }
        network.parts().stream()
                .map(Network.Part::branch)
                .filter(Branch.PressureSource.class::isInstance)
                .forEach(source ->
                        Stream.of(source.from(), source.to()).forEach(node -> uses.merge(node, 1, Integer::sum)));
        for (Element element : circuit.getElement()) {
            Expansion.nodes(element).stream()
                    .filter(node -> uses.get(node) == 1)
                    .forEach(node -> faults.add(CircuitFaults.at(
                            element,
                            Expansion.describe(element) + ": floating node: nothing else connects to " + node)));
        }
        CircuitFaults.raise(faults);
        Topology.check(Assembly.withOpenMouth(network));
        return expansion;
    }

    private void addParameter(int index) throws UsageException {
        Parameter parameter = original.getParameter().get(index);
        String name = parameter.getName();
        if (!name.matches("[A-Za-z_][\\w.]*")) {
            throw new UsageException("'" + name + "' cannot be the name of a parameter");
        }
        double value = expansion.parameters().parameter(name.toLowerCase(Locale.ROOT));
        Unit unit = CircuitParameters.unit(parameter);
        if (!parameter.getValue().contains("{")) {
            Setting<?> setting = Setting.number(name, unit.base(), value, -ANY, ANY, "Parameter of the circuit");
            BiConsumer<Circuit, String> store = (copy, text) ->
                    copy.getParameter().get(index).setValue(Double.toString(unit.fromBase(Double.parseDouble(text))));
            slots.put(name, new Slot(setting, store));
            if (value > 0) {
                parameters.add(name);
            }
        }
    }

    private void addElement(int index, boolean free) throws LungbenchException {
        Element element = original.getElement().get(index);
        List<Setting<?>> declared = ElementType.POINT.get(element.getType()).call(ElementType::settings);
        for (int k = 0; k < element.getSet().size(); k++) {
            Assignment assignment = element.getSet().get(k);
            Setting<?> own = declared.stream()
                    .filter(each -> each.name().equals(assignment.getName()))
                    .findFirst()
                    .orElseThrow();
            String name = own == declared.get(0) ? element.getName() : element.getName() + "." + own.name();
            if (assignment.getValue().contains("{") || slots.containsKey(name)) {
                continue;
            }
            int position = k;
            Object value = own.parse(assignment.getValue());
            Setting<?> setting = value instanceof Double number
                    ? Setting.number(name, own.unit(), number, own.min(), own.max(), own.help())
                    : Setting.text(name, assignment.getValue(), own.help());
            BiConsumer<Circuit, String> store = (copy, text) ->
                    copy.getElement().get(index).getSet().get(position).setValue(text);
            slots.put(name, new Slot(setting, store));
            if (free && value instanceof Double number && number > 0) {
                parameters.add(name);
            }
        }
    }

    @Override
    public List<Setting<?>> settings() {
        return slots.values().stream().<Setting<?>>map(Slot::setting).toList();
    }

    @Override
    public Circuit circuit(Settings settings) {
        Circuit copy = EcoreUtil.copy(original);
        for (Slot slot : slots.values()) {
            if (isChanged(slot, settings)) {
                slot.store().accept(copy, String.valueOf(settings.get(slot.setting())));
            }
        }
        return copy;
    }

    private boolean isChanged(Slot slot, Settings settings) {
        return !Objects.equals(settings.get(slot.setting()), defaults.get(slot.setting()));
    }

    /** Returns the circuit for some settings, which is not a copy if they change nothing, and so is only to be read. */
    public Circuit circuitToRead(Settings settings) {
        return slots.values().stream().anyMatch(slot -> isChanged(slot, settings)) ? circuit(settings) : original;
    }

    /** Expands the circuit for some settings. Only the elements that they change are expanded again. */
    public Expansion expansion(Settings settings) throws LungbenchException {
        Circuit circuit = circuitToRead(settings);
        if (!expansion.isReusable()) {
            return new Expansion(circuit);
        }
        return circuit == original ? expansion.reused() : new Expansion(circuit, Optional.of(expansion.reused()));
    }

    @Override
    public List<String> parameters(Settings settings) {
        return List.copyOf(parameters);
    }
}
