package org.lungbench.kits.internal;

import java.util.List;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.recording.Recording;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Gauge;

/** The kit for protocols of simulation. */
public final class ProtocolKind implements PluginKind {
    @Override
    public ExtensionPoint<?> point() {
        return Protocol.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(new Check("runs on a simple lung with its defaults", (id, given) -> check(id)));
    }

    private static void check(String id) throws LungbenchException {
        try {
            Lung lung = Lung.open("one-compartment");
            Recording run =
                    Simulation.of(lung, id).probing(Gauge.parse("p(alv)")).run(Progress.NONE);
            PluginKind.require(run.size() > 1, "it records fewer than two samples");
        } catch (UsageException e) {
            throw new NotApplicable(e.getMessage());
        }
    }
}
