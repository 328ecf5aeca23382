package org.lungbench.estimation.internal.design;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Covariance;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Evaluation;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.estimation.LeastSquares;
import org.lungbench.estimation.Variable;
import org.lungbench.estimation.internal.fit.FitProblem;
import org.lungbench.estimation.internal.fit.FitReport;
import org.lungbench.estimation.internal.fit.Fitting;
import org.lungbench.estimation.internal.fit.Unknowns;
import org.lungbench.estimation.internal.observation.Observation;
import org.lungbench.estimation.internal.observation.ProtocolObservation;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Traces;

/** The predicted precision of one experiment, and its check by fits to simulated noisy data. */
final class DesignCell {

    private static final int RUNS = 60;

    private final Simulation simulation;
    private final Settings settings;
    private final List<Span> occluded;
    private final int samples;
    private final Unknowns unknowns;
    private final Signal relativeSd;

    DesignCell(Simulation simulation, FreeParameters free, Settings settings) throws LungbenchException {
        this.simulation = simulation;
        this.settings = settings;
        occluded = simulation.occluded();
        samples = simulation.samples();
        Signal nothing = Signal.generate(samples, i -> 0);
        FitProblem whole = Fitting.problem(observe(nothing, nothing), free, settings);
        Evaluation atTruth = whole.evaluate(new double[whole.variables().size()]);
        unknowns = whole.unknowns().without(Fitting.idle(atTruth));
        if (unknowns.names().isEmpty()) {
            throw new LungbenchException(
                    Unknowns.UNDETERMINED,
                    "no parameter of the model changes the signals under this"
                            + " protocol, so there is nothing to design for");
        }
        List<String> all = whole.unknowns().names();
        Covariance covariance = Covariance.of(unknowns.names().stream()
                .map(name -> atTruth.jacobian().get(all.indexOf(name)))
                .toList());
        List<Variable> variables = unknowns.variables();
        relativeSd = Signal.generate(
                variables.size(),
                k -> covariance.sd(k)
                        * variables.get(k).slope(0)
                        / Math.abs(variables.get(k).start()));
    }

    private Observation observe(Signal pressure, Signal flow) throws LungbenchException {
        double rate = simulation.number("rate");
        Recording recording =
                Recording.builder(rate).pressure(pressure).flow(flow).build();
        return ProtocolObservation.simulated(recording, simulation.sampled(rate, samples), occluded);
    }

    String valve() {
        return String.valueOf(simulation.settings().value("valve"));
    }

    double closing() {
        return simulation.number("closing");
    }

    double hold() {
        return simulation.number("hold");
    }

    double mse() {
        return rootMeanSquare(relativeSd);
    }

    /** Returns its row, with the check by some fits if there are any. */
    Row.Builder row(List<double[]> fits) {
        Row.Builder row = Row.builder()
                .text("valve", valve())
                .number("closing", Unit.TIME, closing())
                .number("hold", Unit.TIME, hold())
                .number("d_mse", Unit.FRACTION, mse());
        for (int k = 0; k < relativeSd.size(); k++) {
            row.number("d_" + names().get(k), Unit.FRACTION, relativeSd.get(k));
        }
        if (!fits.isEmpty()) {
            summarise(fits, row);
        }
        return row;
    }

    List<String> names() {
        return unknowns.names();
    }

    Signal relativeSd() {
        return relativeSd;
    }

    private static double rootMeanSquare(Signal values) {
        return Math.sqrt(values.dot(values) / values.size());
    }

    /** Fits noisy copies of the truth. Each gives the estimates, their SDs, and 1 if it did not converge. */
    List<double[]> fit(long[] seeds, int threads, Progress progress) throws LungbenchException {
        Traces clean = simulation.trace(List.of(), Progress.NONE);
        double[] noise = {simulation.number("pressure_noise"), simulation.number("flow_noise")};
        int count = names().size();
        return Parallel.map(seeds.length, threads, progress, repeat -> {
            Random random = new Random(seeds[repeat]);
            Observation data = observe(
                    clean.pressure().get(0).map(p -> p + noise[0] * random.nextGaussian()),
                    clean.flow().get(0).map(q -> q + noise[1] * random.nextGaussian()));
            Estimate fit = new LeastSquares(new FitProblem(data, unknowns, noise, settings), RUNS)
                    .from(Signal.of(new double[count]), Progress.NONE);
            Covariance covariance = Covariance.of(fit.evaluation().jacobian());
            return IntStream.rangeClosed(0, 2 * count)
                    .mapToDouble(k -> k < count
                            ? fit.point().get(k)
                            : k < 2 * count ? covariance.sd(k - count) : fit.converged() ? 0 : 1)
                    .toArray();
        });
    }

    /** Adds the scatter of such fits, and how often their intervals cover the truth. */
    private void summarise(List<double[]> fits, Row.Builder row) {
        int count = names().size();
        List<Variable> variables = unknowns.variables();
        Signal scatter = Signal.generate(count, k -> {
            Variable variable = variables.get(k);
            return rootMeanSquare(Signal.of(fits, fit -> variable.value(fit[k]) / variable.start() - 1));
        });
        long failed = fits.stream().filter(fit -> fit[2 * count] != 0).count();
        row.number("mc_d_mse", Unit.FRACTION, rootMeanSquare(scatter)).count("not_converged", failed);
        for (int k = 0; k < count; k++) {
            int variable = k;
            Signal covers = Signal.of(
                    fits, fit -> Math.abs(fit[variable]) <= FitReport.NORMAL_95 * fit[count + variable] ? 1 : 0);
            row.number("mc_d_" + names().get(k), Unit.FRACTION, scatter.get(k))
                    .number("coverage_" + names().get(k), Unit.FRACTION, covers.mean(0, fits.size()));
        }
    }

    Unknowns unknowns() {
        return unknowns;
    }
}
