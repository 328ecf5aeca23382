package org.lungbench.estimators.internal;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Estimator;
import org.lungbench.estimation.LeastSquares;
import org.lungbench.estimation.Problem;

/** One local search from the starting guess, on the logarithms of the parameters. */
public final class LevenbergMarquardt implements Estimator {
    static final Setting<Integer> RUNS =
            Setting.integer("max_runs", 200, 2, 100_000, "Most runs of the model in one search");

    @Override
    public List<Setting<?>> settings() {
        return List.of(RUNS);
    }

    @Override
    public Estimate estimate(Problem problem, Settings settings, Progress progress) throws LungbenchException {
        return new LeastSquares(problem, settings.get(RUNS))
                .from(Signal.of(new double[problem.variables().size()]), progress);
    }
}
