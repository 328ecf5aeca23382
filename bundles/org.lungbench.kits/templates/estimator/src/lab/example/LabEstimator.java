package lab.example;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Estimator;
import org.lungbench.estimation.LeastSquares;
import org.lungbench.estimation.Problem;
import org.lungbench.estimation.Variable;

/** Least squares from the guess, and from all parameters lower and higher. */
public final class LabEstimator implements Estimator {
    private static final Setting<Double> SPREAD = Setting.number(
            "start_spread", Unit.NONE, 0.5, 0, 5, "How far the other starts lie, as a natural logarithm");
    private static final int MOST_RUNS = 200;

    @Override
    public List<Setting<?>> settings() {
        return List.of(SPREAD);
    }

    @Override
    public Estimate estimate(Problem problem, Settings settings, Progress progress) throws LungbenchException {
        List<Variable> variables = problem.variables();
        List<Estimate> found = new ArrayList<>();
        // Coordinate 0 is the user's guess.
        for (double shift : new double[] {0, -settings.get(SPREAD), settings.get(SPREAD)}) {
            Signal start =
                    Signal.generate(variables.size(), k -> variables.get(k).clamp(shift));
            found.add(new LeastSquares(problem, MOST_RUNS)
                    .from(start, progress.part(found.size() / 3.0, (found.size() + 1) / 3.0)));
        }
        return Collections.min(found, Comparator.comparingDouble(Estimate::cost));
    }
}
