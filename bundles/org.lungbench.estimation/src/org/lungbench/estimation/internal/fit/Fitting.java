package org.lungbench.estimation.internal.fit;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Settings;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Estimator;
import org.lungbench.estimation.Evaluation;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.estimation.LeastSquares;
import org.lungbench.estimation.Problem;
import org.lungbench.estimation.Variable;
import org.lungbench.estimation.internal.observation.Observation;

/**
 * A finished fit, with the noise settled where the user has not stated it.
 *
 * @param problem with the final levels of noise
 * @param estimate its minimum
 * @param idle the parameters that were left out, since they have no effect
 */
public record Fitting(FitProblem problem, Estimate estimate, List<String> idle) {

    /**
     * A parameter that moves the data by less than this part of what the strongest does has no part in the experiment.
     */
    private static final double IDLE = 1e-7;

    /** A signal that shows no noise of its own is first weighted as if it had this part of its peak. */
    private static final double FIRST_NOISE = 1e-4;

    private static final int REFINING_RUNS = 60;
    private static final int MOST_VARIABLES = 40;

    public static FitProblem problem(Observation observation, FreeParameters free, Settings settings)
            throws LungbenchException {
        Unknowns unknowns = Unknowns.of(observation, free);
        if (unknowns.names().size() > MOST_VARIABLES) {
            throw new UsageException(
                    unknowns.names().size() + " parameters are free, and the limit is " + MOST_VARIABLES,
                    Remedy.argument("fix", "*", "holds all but those that you free or group"));
        }
        double[] noise =
                observation.measured().stream().mapToDouble(Fitting::firstNoise).toArray();
        return new FitProblem(observation, unknowns, noise, settings);
    }

    private static double firstNoise(Observation.Measured signal) {
        if (signal.givenNoise() > 0 || signal.apparentNoise() > 0) {
            return signal.givenNoise() > 0 ? signal.givenNoise() : signal.apparentNoise();
        }
        return FIRST_NOISE
                * signal.residuals(signal.values().map(value -> 0))
                        .map(Math::abs)
                        .max();
    }

    public static IntPredicate idle(Evaluation evaluation) {
        Signal strengths = Signal.of(evaluation.jacobian(), column -> Math.sqrt(column.dot(column)));
        return k -> strengths.get(k) <= IDLE * strengths.max();
    }

    /** Runs the estimator that the settings name. */
    public static Fitting solve(FitProblem whole, Progress progress) throws LungbenchException {
        Settings settings = whole.settings();
        Evaluation first = whole.evaluate(new double[whole.variables().size()]);
        FitProblem problem = whole.with(whole.unknowns().without(idle(first)));
        int count = problem.variables().size();
        if (count == 0) {
            throw new LungbenchException(Unknowns.UNDETERMINED, "no free parameter has any effect on these data");
        }
        if (first.residuals().size() < count) {
            throw new LungbenchException(
                    Cause.TOO_FEW,
                    "there are " + first.residuals().size() + " values to fit and " + count + " free parameters",
                    Remedy.argument("fix", "", "leaves fewer"));
        }
        Problem searched = count == whole.variables().size() ? new Remembering(problem, first) : problem;
        Contribution<Estimator> estimator = Estimator.POINT.get(String.valueOf(settings.value(FitSettings.ESTIMATOR)));
        ProvenanceCollector.note(estimator, settings);
        Estimate estimate = estimator.call(each -> each.estimate(searched, settings, progress));
        List<String> idle = whole.unknowns().names().stream()
                .filter(name -> !problem.unknowns().names().contains(name))
                .toList();
        if (problem.isNoiseGiven()) {
            return new Fitting(problem, estimate, idle);
        }
        List<Signal> model = problem.model(estimate.point().toArray());
        FitProblem shaped = problem.with(problem.observation().weightedBy(model));
        FitProblem reweighted = shaped.withNoise(noise(shaped, model));
        Estimate refined =
                new LeastSquares(reweighted, estimate.priorSd(), REFINING_RUNS).from(estimate.point(), Progress.NONE);
        int runs = estimate.evaluations() + refined.evaluations();
        Estimate end =
                new Estimate(refined.point(), refined.evaluation(), refined.converged(), runs, refined.priorSd());
        return new Fitting(reweighted, end, idle);
    }

    /**
     * The residuals of all samples, fitted or not, give the noise best. But if they are clearly larger than the noise
     * that the signal shows by itself they hold the model's failure too, and must not hide it.
     */
    private static double[] noise(FitProblem problem, List<Signal> model) {
        double[] noise = new double[model.size()];
        for (int s = 0; s < noise.length; s++) {
            Observation.Measured signal = problem.measured().get(s);
            Signal residuals =
                    Signal.of(DoubleStream.of(signal.residuals(model.get(s)).toArray())
                            .filter(Double::isFinite)
                            .toArray());
            double rms = Math.sqrt(residuals.dot(residuals)
                    / Math.max(
                            1, residuals.size() - (double) problem.variables().size() / noise.length));
            double floor = signal.apparentNoise() > 0
                    ? Observation.Measured.leastNoise(signal.values())
                    : 1e-3 * problem.noise()[s];
            noise[s] = signal.givenNoise() > 0 || rms > FitProblem.NOISE_MARGIN * signal.apparentNoise()
                    ? problem.noise()[s]
                    : Math.max(rms, floor);
        }
        return noise;
    }

    /** Spares the estimator the run at the start, which has been made already. */
    private record Remembering(FitProblem problem, Evaluation atStart) implements Problem {
        @Override
        public List<Variable> variables() {
            return problem.variables();
        }

        @Override
        public Evaluation evaluate(double[] point) throws LungbenchException {
            return DoubleStream.of(point).allMatch(x -> x == 0) ? atStart : problem.evaluate(point);
        }

        @Override
        public boolean isExplained(Evaluation evaluation) {
            return problem.isExplained(evaluation);
        }
    }
}
