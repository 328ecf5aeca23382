package org.lungbench.kits.internal;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Valve;

/** The kit for valves. */
public final class ValveKind implements PluginKind {
    private static final double SLACK = 1e-9;

    @Override
    public ExtensionPoint<?> point() {
        return Valve.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(
                new Check(
                        "keeps its area and travel in range",
                        (id, given) -> inRange(Valve.POINT.get(id).instance())),
                new Check("closes fully", (id, given) -> closes(id)));
    }

    private static void inRange(Valve valve) throws LungbenchException {
        Settings settings = Settings.defaults(valve.settings());
        Signal parts = Signal.times(0, 1000, 1001);
        for (Map.Entry<String, DoubleUnaryOperator> curve : List.of(
                Map.entry("open area", valve.geometry(settings)), Map.entry("travel", valve.motion(settings)))) {
            Signal values = parts.map(curve.getValue());
            for (int i = 0; i < values.size(); i++) {
                PluginKind.require(
                        values.get(i) > -SLACK && values.get(i) < 1 + SLACK,
                        "its " + curve.getKey() + " at " + Numbers.brief(parts.get(i)) + " is " + values.get(i)
                                + ", outside 0 to 1");
            }
        }
        PluginKind.require(
                valve.geometry(settings).applyAsDouble(valve.motion(settings).applyAsDouble(0)) > 0.1,
                "it is not open at the start");
    }

    private static void closes(String id) throws LungbenchException {
        if (Valve.POINT.get(id).attribute("seals").equals("false")) {
            throw new NotApplicable("it is declared not to seal");
        }
        Valve valve = Valve.POINT.get(id).instance();
        Settings settings = Settings.defaults(valve.settings());
        double left =
                valve.geometry(settings).applyAsDouble(valve.motion(settings).applyAsDouble(1));
        PluginKind.require(
                left < 1e-6, "at the end of its travel, " + Unit.of("%").format(left) + " of the tube is still open");
        Signal flow = Simulation.of(Lung.open("dubois"), "interruption")
                .with(Map.of("valve", id, "start", "0.07", "closing", "0.005", "hold", "0.1"))
                .run(Progress.NONE)
                .flow();
        PluginKind.require(
                Math.abs(flow.get(150)) < 1e-3 * Math.abs(flow.get(60)), "in a simulation it does not stop the flow");
    }
}
