package org.lungbench.kits.internal;

import java.util.List;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.UnsupportedCircuitException;
import org.lungbench.simulation.network.Impedance;

/** The kit for lung models. */
public final class ModelKind implements PluginKind {
    @Override
    public ExtensionPoint<?> point() {
        return Model.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(
                new Check("is a passive lung", (id, given) -> passive(Lung.open(id))),
                new Check("can be interrupted", (id, given) -> simulate(Lung.open(id))),
                new Check("can be fitted", (id, given) -> fittable(Lung.open(id))));
    }

    static void passive(Lung lung) throws LungbenchException {
        for (Impedance each : lung.impedance(0.2, 5, 50)) {
            PluginKind.require(
                    each.resistance() >= 0 && Double.isFinite(each.resistance() + each.reactance()),
                    "its input resistance is " + Unit.RESISTANCE.format(each.resistance()));
        }
    }

    static void simulate(Lung lung) throws LungbenchException {
        try {
            Simulation.of(lung, "interruption").run(Progress.NONE);
        } catch (UnsupportedCircuitException e) {
            throw new NotApplicable("it exists only in the frequency domain");
        }
    }

    private static void fittable(Lung lung) throws LungbenchException {
        PluginKind.require(!lung.parameters().isEmpty(), "it has no parameter");
        for (String name : lung.parameters()) {
            PluginKind.require(
                    lung.settings().declares(name)
                            && Double.isFinite(lung.settings().number(name)),
                    "its parameter " + name + " is not a number among its settings");
        }
    }
}
