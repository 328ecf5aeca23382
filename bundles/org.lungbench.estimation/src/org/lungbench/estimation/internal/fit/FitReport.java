package org.lungbench.estimation.internal.fit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Covariance;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Misfit;
import org.lungbench.estimation.Variable;
import org.lungbench.estimation.internal.observation.ClosureGuess;
import org.lungbench.estimation.internal.observation.Observation;

/** Puts a finished fit into numbers, figures and plain words. */
public final class FitReport {
    /** A coordinate with a larger SD is not known even to a factor of e, at 95 %. */
    private static final double UNDETERMINED = 0.5;

    /** A coordinate with a smaller SD is known well, whatever it is correlated with. */
    private static final double WELL_DETERMINED = 0.1;

    /** From this correlation on, a coordinate counts as following one that is undetermined. */
    private static final double FOLLOWING = 0.9;

    private static final double ENTANGLED = 0.99;
    /** The half width of a 95 % interval, in SDs. */
    public static final double NORMAL_95 = 1.959964;

    private final List<String> idle;
    private final Settings settings;
    private final FitProblem problem;
    private final Estimate estimate;
    private final List<Variable> variables;
    private final Covariance covariance;
    private final DriveNoise driveNoise;
    private final Signal jumpSds;
    private final Misfit misfit;
    private final int freedom;
    private final Result.Builder result = Result.builder();

    public FitReport(Fitting solution) throws LungbenchException {
        idle = solution.idle();
        problem = solution.problem();
        settings = problem.settings();
        estimate = solution.estimate();
        variables = problem.variables();
        covariance = Covariance.of(estimate.evaluation().jacobian(), estimate.priorSd());
        driveNoise = DriveNoise.of(problem, estimate, covariance);
        jumpSds = DriveNoise.jumpSds(problem, estimate, covariance);
        misfit = AddedTerms.withTrends(
                driveNoise.allowFor(Misfit.of(estimate.evaluation().residuals(), variables.size())),
                estimate.evaluation(),
                problem.observation().trends());
        freedom = estimate.evaluation().residuals().size() - variables.size();
    }

    /** Student's t allows for an estimated noise. */
    private double quantile() {
        return problem.isNoiseGiven()
                ? NORMAL_95
                : freedom < 1 ? Double.NaN : new TDistribution(freedom).inverseCumulativeProbability(0.975);
    }

    private double sd(int k) {
        return Math.hypot(randomSd(k), Math.hypot(driveNoise.biases().get(k), jumpSds.get(k)));
    }

    private double randomSd(int k) {
        return freedom < 1 && !problem.isNoiseGiven()
                ? Double.NaN
                : Math.hypot(
                        covariance.sd(k) * misfit.inflation(),
                        Math.sqrt(driveNoise.variances().get(k)));
    }

    /**
     * An SD holds only near the fitted point. A variable that follows an undetermined one can move far from there, so
     * its own SD may be much too small.
     */
    private boolean isDetermined(int k) {
        return sd(k) < WELL_DETERMINED
                || sd(k) < UNDETERMINED
                        && IntStream.range(0, variables.size())
                                .noneMatch(j ->
                                        sd(j) > UNDETERMINED && Math.abs(covariance.correlation(k, j)) > FOLLOWING);
    }

    private List<String> movedByJumps() {
        return IntStream.range(0, variables.size())
                .filter(k -> jumpSds.get(k) > randomSd(k))
                .mapToObj(k -> variables.get(k).name())
                .toList();
    }

    private boolean isAtBound(int k) {
        return estimate.point().get(k) <= variables.get(k).lowest()
                || estimate.point().get(k) >= variables.get(k).highest();
    }

    public Result result(Progress progress) throws LungbenchException {
        problem.observation().findings().forEach(result::add);
        List<Signal> model = problem.model(estimate.point().toArray());
        List<String> mistimed = AddedTerms.contradictedTimes(problem, estimate, misfit);
        if (!mistimed.isEmpty()) {
            result.add(Finding.warning(
                            ClosureGuess.CAUSE,
                            "The data do not agree with the valve's timing in the settings, or a channel is"
                                    + " late. That biases the lung's values, so no intervals are given.",
                            Remedy.argument("free", String.join(",", mistimed), "fits the timing too"))
                    .or(Cause.DELAY));
        }
        boolean trusted = misfit.isNoise() && estimate.converged() && mistimed.isEmpty();
        List<Double> limits = limits(trusted, progress);
        for (int k = 0; k < variables.size(); k++) {
            result.row(row(k, limits.get(2 * k), limits.get(2 * k + 1), trusted));
        }
        summarise(model);
        explainErrors();
        explainUndetermined();
        new FitFigures(problem, model).addTo(result);
        if (!estimate.converged()) {
            result.fail(
                    Cause.of("not converged"),
                    "the fit did not converge in " + estimate.evaluations()
                            + " runs, and may need other starting values",
                    Remedy.argument("fix", "", "holds what the data cannot determine"));
        }
        return result.build(
                "fit", problem.observation().provenance().withSettings(settings).withBundleOf(FitReport.class));
    }

    private List<Double> limits(boolean trusted, Progress progress) throws LungbenchException {
        double quantile = trusted ? quantile() : Double.NaN;
        boolean profile = trusted
                && settings.get(FitSettings.PROFILE)
                && quantile > 0
                && driveNoise.isNegligible()
                && movedByJumps().isEmpty();
        if (settings.get(FitSettings.PROFILE) && trusted && !profile) {
            result.add(Finding.note(
                    Cause.NOISE,
                    "The intervals are not profiled, because the likelihood leaves out the errors of the drive."));
        }
        return Parallel.map(2 * variables.size(), profile ? settings.get(Parallel.THREADS) : 1, progress, index -> {
            int k = index / 2;
            int side = index % 2 * 2 - 1;
            if (profile) {
                return new Profile(problem, estimate, quantile).limit(k, side, sd(k));
            }
            return isDetermined(k)
                    ? variables.get(k).clamp(estimate.point().get(k) + side * quantile * sd(k))
                    : Double.NaN;
        });
    }

    private Row.Builder row(int k, double low, double high, boolean trusted) {
        Variable variable = variables.get(k);
        double x = estimate.point().get(k);
        Row.Builder row = Row.builder()
                .text("parameter", variable.name())
                .number("value", Unit.NONE, variable.value(x))
                .number("sd", Unit.NONE, sd(k) * variable.slope(x))
                .text("unit", variable.unit().symbol())
                .number("lower", Unit.NONE, variable.value(low))
                .number("upper", Unit.NONE, variable.value(high))
                .flag("reliable", trusted && isDetermined(k) && !isAtBound(k));
        for (int j = 0; j < variables.size(); j++) {
            row.number("r_" + variables.get(j).name(), Unit.NONE, Math.round(1e4 * covariance.correlation(k, j)) / 1e4);
        }
        return row;
    }

    private void summarise(List<Signal> model) {
        Row.Builder summary = result.summary()
                .text("data", problem.observation().kind())
                .flag("converged", estimate.converged())
                .flag("describes_data", misfit.isNoise())
                .number("reduced_chi_square", Unit.NONE, misfit.reducedChiSquare())
                .count("degrees_of_freedom", freedom);
        double deviance = 0;
        for (int s = 0; s < model.size(); s++) {
            Observation.Measured signal = problem.measured().get(s);
            Signal all = signal.residuals(model.get(s));
            Signal shaped = Signal.generate(signal.used().length, i -> all.get(signal.used()[i]));
            Signal residuals = Signal.generate(
                    shaped.size(), i -> shaped.get(i) * signal.shape().applyAsDouble(signal.used()[i]));
            deviance += residuals.size() == 0 ? 0 : residuals.size() * Math.log(shaped.dot(shaped) / residuals.size());
            summary.number(
                    signal.name() + "_rms", signal.unit(), Math.sqrt(residuals.dot(residuals) / residuals.size()));
            if (signal.apparentNoise() > 0) {
                summary.number(signal.name() + "_noise", signal.unit(), problem.noise()[s]);
            }
        }
        summary.text("noise", problem.isNoiseGiven() ? "given" : "estimated")
                .number("aic", Unit.NONE, deviance + 2 * variables.size())
                .count("runs", estimate.evaluations());
    }

    private void explainErrors() {
        if (!misfit.isNoise()) {
            result.warn(
                    Cause.POOR_FIT,
                    "The model does not describe the data: the residuals "
                            + (misfit.tooLarge()
                                    ? "are " + Numbers.brief(Math.sqrt(misfit.reducedChiSquare())) + " times the noise"
                                    : "follow a pattern")
                            + ". The SDs were widened " + Numbers.brief(misfit.inflation())
                            + " times for that, but they leave out the model's own error, so the true values may lie"
                            + " far outside them."
                            + " No intervals are given.");
        } else if (misfit.reducedChiSquare() < FitProblem.NEGLIGIBLE_CHI_SQUARE
                && problem.isNoiseGiven()
                && freedom > 20) {
            result.warn(
                    Cause.NOISE,
                    "The residuals are far smaller than the stated noise, so the SDs are too wide for these data.");
        }
        List<String> biased = IntStream.range(0, variables.size())
                .filter(k -> Math.abs(driveNoise.biases().get(k)) > randomSd(k))
                .mapToObj(k -> variables.get(k).name() + (driveNoise.biases().get(k) < 0 ? " too low" : " too high"))
                .toList();
        if (!biased.isEmpty()) {
            result.warn(
                    Cause.NOISE,
                    "Noise in the measured drive makes " + String.join(", ", biased)
                            + ", by about the SD, which includes this bias.");
        }
        if (!movedByJumps().isEmpty()) {
            result.add(Finding.note(
                    Cause.SAMPLING,
                    "The measured drive jumps between samples, and the exact moments are unknown. That makes up most"
                            + " of the SD of " + String.join(", ", movedByJumps())
                            + "; faster sampling would lessen it."));
        }
    }

    private void explainUndetermined() {
        if (!idle.isEmpty()) {
            result.add(Finding.note(
                    Unknowns.UNDETERMINED,
                    "Left out, because they have no effect on these data: " + String.join(", ", idle) + "."));
        }
        boolean priors = estimate.priorSd().min() < Double.POSITIVE_INFINITY;
        for (List<Integer> cluster :
                clusters(priors ? Covariance.of(estimate.evaluation().jacobian()) : covariance)) {
            List<String> names =
                    cluster.stream().map(k -> variables.get(k).name()).toList();
            String last = names.get(names.size() - 1);
            String text = names.size() == 1
                    ? "The data say almost nothing about " + last + "."
                    : "The data cannot tell " + String.join(", ", names.subList(0, names.size() - 1)) + " and " + last
                            + " apart: a change in one is made up for by the rest.";
            if (priors) {
                result.warn(Unknowns.UNDETERMINED, text + " The value and SD come mainly from the prior.");
            } else {
                String fixable = problem.unknowns().firstFixable(names);
                Remedy fix = Remedy.argument("fix", fixable, "holds a parameter at its starting value");
                result.warn(Unknowns.UNDETERMINED, text, fix, FitSettings.usePriors());
            }
        }
        IntStream.range(0, variables.size())
                .filter(this::isAtBound)
                .forEach(k -> result.warn(
                        Cause.of("bound"),
                        variables.get(k).name() + " ended at its bound, so its value and SD are not the data's."));
    }

    /** Groups the poorly determined variables with those that they are almost perfectly correlated with. */
    private List<List<Integer>> clusters(Covariance ofData) {
        List<List<Integer>> clusters = new ArrayList<>();
        Set<Integer> taken = new HashSet<>();
        IntToDoubleFunction sd = k -> ofData.sd(k) * misfit.inflation();
        for (int k = 0; k < variables.size(); k++) {
            int lead = k;
            List<Integer> partners = IntStream.range(0, variables.size())
                    .filter(j -> j == lead
                            || !taken.contains(j)
                                    && sd.applyAsDouble(j) > WELL_DETERMINED
                                    && Math.abs(ofData.correlation(lead, j))
                                            > (sd.applyAsDouble(lead) > UNDETERMINED ? FOLLOWING : ENTANGLED))
                    .boxed()
                    .toList();
            if (!taken.contains(k)
                    && (sd.applyAsDouble(k) > UNDETERMINED
                            || sd.applyAsDouble(k) > WELL_DETERMINED && partners.size() > 1)) {
                clusters.add(partners);
                taken.addAll(partners);
            }
        }
        return clusters;
    }
}
