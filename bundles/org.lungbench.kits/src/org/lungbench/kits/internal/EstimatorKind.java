package org.lungbench.kits.internal;

import java.util.List;
import java.util.Map;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Estimator;
import org.lungbench.estimation.Fit;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;

/** The kit for estimators. */
public final class EstimatorKind implements PluginKind {
    private static final Map<String, Double> TRUTH = Map.of("R", 400.0, "C", 6e-4, "P0", 700.0);

    @Override
    public ExtensionPoint<?> point() {
        return Estimator.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(
                new Check("recovers a known lung", (id, given) -> recovers(id)),
                new Check(
                        "gives the same answer twice",
                        (id, given) -> PluginKind.require(
                                fit(id).rows().toString().equals(fit(id).rows().toString()),
                                "two fits with one seed differ")));
    }

    private static Result fit(String id) throws LungbenchException {
        Lung lung = Lung.open("one-compartment");
        Simulation truth =
                Simulation.of(lung, "interruption").with(Map.of("pressure_noise", "1", "flow_noise", "0.005"));
        for (Map.Entry<String, Double> value : TRUTH.entrySet()) {
            truth = truth.with(value.getKey(), value.getValue());
        }
        return Fit.of(truth.run(Progress.NONE), lung, "interruption")
                .with(Map.of("estimator", id))
                .run(FreeParameters.DEFAULT, Progress.NONE);
    }

    private static void recovers(String id) throws LungbenchException {
        Result result = fit(id);
        PluginKind.require(
                result.summary().is("converged") && result.rows().size() == TRUTH.size(), "it does not converge");
        for (Row row : result.rows()) {
            double error = row.number("value") / TRUTH.getOrDefault(row.text("parameter"), Double.NaN) - 1;
            PluginKind.require(
                    Math.abs(error) < 0.03,
                    row.text("parameter") + " is off by " + Unit.of("%").format(error));
        }
    }
}
