package org.lungbench.kits.internal;

import java.util.List;
import java.util.Map;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.RintAlgorithm;
import org.lungbench.occlusion.RintSession;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;

/** The kit for Rint algorithms. */
public final class AlgorithmKind implements PluginKind {
    /** In Pa·s/L. */
    private static final double RESISTANCE = 500;

    /** In such a lung the pressure steps once and then stays, so every algorithm should agree to this part. */
    private static final double TOLERANCE = 0.15;

    @Override
    public ExtensionPoint<?> point() {
        return RintAlgorithm.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(new Check("reads the resistance of a lung that has one compartment", (id, given) -> check(id)));
    }

    private static void check(String id) throws LungbenchException {
        Recording run = Simulation.of(Lung.open("one-compartment"), "breathing")
                .with(Map.of(
                        "hold",
                        "0.3",
                        "breaths",
                        "3",
                        "pressure_noise",
                        "0.1",
                        "flow_noise",
                        "0.001",
                        "effort",
                        "1000"))
                .with("R", RESISTANCE)
                .run(Progress.NONE);
        RintSession session = RintSession.of(
                run,
                Settings.defaults(RintSession.SETTINGS).with(Map.of(RintSession.ALGORITHM.name(), id)),
                Progress.NONE);
        double rint = session.statistics().median();
        PluginKind.require(
                !Double.isNaN(rint),
                "it accepts no occlusion: " + session.all().get(0).reason());
        PluginKind.require(
                Math.abs(rint / RESISTANCE - 1) < TOLERANCE,
                "it reads " + Unit.RESISTANCE.format(rint) + " for " + Unit.RESISTANCE.format(RESISTANCE));
    }
}
