package org.lungbench.estimators.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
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

/**
 * Local searches from the starting guess and then from seeded points around it, in parallel. It stops when the data
 * are explained, or when the same best minimum keeps coming back.
 */
public final class Multistart implements Estimator {
    static final Setting<Integer> STARTS =
            Setting.integer("starts", 96, 1, 100_000, "multistart: most starting points");
    static final Setting<Double> SPREAD = Setting.number(
            "spread", Unit.NONE, 3, 1, 1000, "multistart: the factor within which they lie around the guess");

    /** Decisions are taken after whole batches, so the number of threads cannot change the result. */
    private static final int BATCH = 8;
    /** A wrong minimum of a ringing model also attracts many starts, so one that leaves a misfit must recur often. */
    private static final int RECURRENCES = 8;

    private static final double SAME_MINIMUM = 1e-3;
    private static final int SCOUTING_RUNS = 50;

    @Override
    public List<Setting<?>> settings() {
        return List.of(LevenbergMarquardt.RUNS, STARTS, SPREAD);
    }

    @Override
    public Estimate estimate(Problem problem, Settings settings, Progress progress) throws LungbenchException {
        return search(
                problem,
                Signal.generate(problem.variables().size(), k -> Double.POSITIVE_INFINITY),
                settings,
                progress);
    }

    static Estimate search(Problem problem, Signal priorSd, Settings settings, Progress progress)
            throws LungbenchException {
        int starts = settings.get(STARTS);
        int most = settings.get(LevenbergMarquardt.RUNS);
        LeastSquares scout = new LeastSquares(problem, priorSd, Math.min(most, SCOUTING_RUNS));
        List<Estimate> found = new ArrayList<>(
                List.of(scout.from(Signal.of(new double[priorSd.size()]), progress.part(0, 1.0 / starts))));
        Random random = new Random(new SplittableRandom((long) settings.number("seed")).nextLong());
        double reach = Math.log(settings.get(SPREAD));
        for (int done = 1; done < starts && !isSettled(problem, found); done += BATCH) {
            List<Signal> points = Stream.generate(() -> Signal.generate(priorSd.size(), k -> {
                        Variable variable = problem.variables().get(k);
                        return variable.clamp((variable.isLogarithmic() ? reach : 0.3) * (2 * random.nextDouble() - 1));
                    }))
                    .limit(Math.min(BATCH, starts - done))
                    .toList();
            Progress part = progress.part((double) done / starts, (double) (done + points.size()) / starts);
            Parallel.map(points.size(), settings.get(Parallel.THREADS), part, k -> attempt(scout, points.get(k), part))
                    .forEach(each -> each.ifPresent(found::add));
        }
        Estimate best = best(found);
        Estimate end =
                best.converged() ? best : new LeastSquares(problem, priorSd, most).from(best.point(), Progress.NONE);
        return new Estimate(
                end.point(),
                end.evaluation(),
                end.converged(),
                found.stream().mapToInt(Estimate::evaluations).sum() + (end == best ? 0 : end.evaluations()),
                priorSd);
    }

    private static Optional<Estimate> attempt(LeastSquares search, Signal start, Progress progress) {
        try {
            // The search's own reports only serve to notice a cancellation.
            return Optional.of(search.from(start, progress.part(0, 0)));
        } catch (LungbenchException e) {
            return Optional.empty();
        }
    }

    /** Of minima that are equally good, such as two compartments swapped, the earliest is nearest to the guess. */
    private static Estimate best(List<Estimate> found) {
        double least = found.stream().mapToDouble(Estimate::cost).min().orElseThrow();
        double noise = Math.max(1, least / found.get(0).evaluation().residuals().size());
        return found.stream()
                .filter(each -> each.cost() <= least + 0.01 * noise)
                .findFirst()
                .orElseThrow();
    }

    private static boolean isSettled(Problem problem, List<Estimate> found) {
        Estimate best = best(found);
        long same = found.stream()
                .filter(each -> each.cost() <= best.cost() * (1 + SAME_MINIMUM) + 1)
                .count();
        // A smooth problem sends most starts to its minimum. Otherwise the search goes on to its last start.
        return best.converged() && problem.isExplained(best.evaluation())
                || same >= RECURRENCES && 4 * same >= 3 * found.size();
    }
}
