package org.lungbench.estimators.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Estimator;
import org.lungbench.estimation.Problem;
import org.lungbench.estimation.Variable;

/**
 * The most probable point under a log-normal prior about each starting guess, which the valve paper asks for. It keeps
 * what the data cannot determine near the guess.
 */
public final class Regularised implements Estimator {
    private static final Setting<Double> PRIOR =
            Setting.number("prior", Unit.NONE, 2, 1.0001, 1e6, "regularised: the factor that is one SD of each prior");
    private static final Setting<String> PRIORS =
            Setting.text("priors", "", "regularised: factors for single parameters, as Cg:1.2,Ct:3");

    @Override
    public List<Setting<?>> settings() {
        return List.of(PRIOR, PRIORS, LevenbergMarquardt.RUNS, Multistart.STARTS, Multistart.SPREAD);
    }

    @Override
    public Estimate estimate(Problem problem, Settings settings, Progress progress) throws LungbenchException {
        List<Variable> variables = problem.variables();
        List<String> names = variables.stream()
                .filter(Variable::isLogarithmic)
                .map(Variable::name)
                .toList();
        Map<String, Double> factors = new HashMap<>();
        for (String pair : Stream.of(settings.get(PRIORS).split(","))
                .filter(each -> !each.isBlank())
                .toList()) {
            String[] parts = pair.split(":", 2);
            if (!names.contains(parts[0].strip())) {
                throw UsageException.unknown("parameter for a prior", parts[0].strip(), names);
            }
            factors.put(parts[0].strip(), PRIOR.parse(parts.length > 1 ? parts[1] : ""));
        }
        return Multistart.search(
                problem,
                Signal.generate(
                        variables.size(),
                        k -> variables.get(k).isLogarithmic()
                                ? Math.log(factors.getOrDefault(variables.get(k).name(), settings.get(PRIOR)))
                                : Double.POSITIVE_INFINITY),
                settings,
                progress);
    }
}
