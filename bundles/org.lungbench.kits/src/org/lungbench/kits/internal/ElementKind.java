package org.lungbench.kits.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.network.Branch;

/**
 * The kit for circuit elements. It puts one into a small lung, with a resistor from each terminal to the air.
 */
public final class ElementKind implements PluginKind {
    @Override
    public ExtensionPoint<?> point() {
        return ElementType.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(
                new Check(
                        "keeps to its own nodes",
                        (id, given) -> ownNodes(ElementType.POINT.get(id).instance())),
                new Check("leaves a lung passive", (id, given) -> ModelKind.passive(lung(id))),
                new Check("can be simulated", (id, given) -> ModelKind.simulate(lung(id))));
    }

    /** Gives each setting without a default a value that is usual for its unit. */
    private static Map<String, String> values(ElementType type) {
        Settings defaults = Settings.defaults(type.settings());
        Map<Unit, Double> usual =
                Map.of(Unit.RESISTANCE, 100.0, Unit.COMPLIANCE, 1e-3, Unit.ELASTANCE, 1000.0, Unit.PRESSURE, 100.0);
        return type.settings().stream()
                .filter(setting -> List.of("", Double.NaN).contains(defaults.value(setting.name())))
                .collect(Collectors.toMap(
                        Setting::name,
                        setting -> setting.kind() == Setting.Kind.TEXT
                                ? "1"
                                : String.valueOf(Math.max(
                                        setting.min(),
                                        Math.min(setting.max(), usual.getOrDefault(setting.unit(), 1.0))))));
    }

    private static List<String> nodes(ElementType type) {
        return IntStream.range(0, type.terminals().size())
                .mapToObj(k -> "n" + k)
                .toList();
    }

    private static void ownNodes(ElementType type) throws LungbenchException {
        List<Branch> branches = type.branches(
                nodes(type),
                word -> "inner." + word,
                Settings.defaults(type.settings()).with(values(type)));
        PluginKind.require(!branches.isEmpty(), "it has no branch");
        for (String node : branches.stream()
                .flatMap(branch -> Stream.concat(Stream.of(branch.from(), branch.to()), branch.sensed().stream()))
                .toList()) {
            PluginKind.require(
                    nodes(type).contains(node) || node.startsWith("inner.") || node.equals(Branch.ATMOSPHERE),
                    "two of its kind would share the node '" + node + "'; name it with inner");
        }
    }

    private static Lung lung(String id) throws LungbenchException {
        ElementType type = ElementType.POINT.get(id).instance();
        CircuitBuilder circuit = new CircuitBuilder(id)
                .add("resistance", "Raw", Branch.MOUTH, "alv")
                .set("resistance", 100)
                .add("compliance", "C", "alv", Branch.ATMOSPHERE)
                .set("compliance", 1e-3)
                .set("initial", 500)
                .add("resistance", "Rside", "alv", "n0")
                .set("resistance", 100);
        nodes(type)
                .forEach(node -> circuit.add("resistance", "R" + node, node, Branch.ATMOSPHERE)
                        .set("resistance", 1000));
        circuit.add(id, "X", nodes(type).toArray(String[]::new));
        values(type).forEach(circuit::set);
        return Lung.of(circuit.build());
    }
}
