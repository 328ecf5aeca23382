package org.lungbench.estimation.internal.fit;

import java.util.Arrays;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.estimation.Covariance;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Evaluation;
import org.lungbench.estimation.Misfit;
import org.lungbench.estimation.internal.observation.Observation;

/**
 * What the noise in a measured drive does to a fit. It passes through the model into the residuals, where it is neither
 * small nor white, so it is followed by running the model on drives with fresh noise of the same size.
 *
 * @param variances that it adds to each coordinate
 * @param biases by which it moves each coordinate on average
 * @param meanExcess that it adds to the reduced chi-square
 * @param mostExcess the largest such addition among the runs
 */
record DriveNoise(Signal variances, Signal biases, double meanExcess, double mostExcess) {
    private static final int RUNS = 24;

    /** The bias is a sum over all samples, so a few pairs of runs give it closely. */
    private static final int PAIRS = 2;

    /** Below this excess the residuals are still white enough for the usual tests. */
    private static final double NEGLIGIBLE = 0.05;

    private static final double MARGIN = 1.5;

    static DriveNoise of(FitProblem problem, Estimate estimate, Covariance covariance) throws LungbenchException {
        int threads = problem.settings().get(Parallel.THREADS);
        int size = estimate.point().size();
        if (problem.observation().withNoisierDrive(0, 1).isEmpty()) {
            return new DriveNoise(Signal.of(new double[size]), Signal.of(new double[size]), 0, 0);
        }
        List<double[]> runs = Parallel.map(RUNS, threads, Progress.NONE, run -> {
            Evaluation change = problem.changeFrom(estimate, noisier(problem, run, 1));
            double[] pulls = change.gradient();
            double[] shifts = Arrays.copyOf(covariance.times(pulls), size + 1);
            shifts[size] = (change.chiSquare() - Math.pow(covariance.sd(pulls), 2))
                    / change.residuals().size();
            return shifts;
        });
        Signal excess = Signal.of(runs, shifts -> shifts[size]);
        Signal variances = Signal.generate(
                size, k -> Signal.of(runs, shifts -> shifts[k] * shifts[k]).mean(0, RUNS));
        return new DriveNoise(
                variances, biases(problem, estimate, covariance, threads), excess.mean(0, RUNS), excess.max());
    }

    private static Observation noisier(FitProblem problem, int seed, int sign) throws LungbenchException {
        return problem.observation().withNoisierDrive(seed, sign).orElseThrow();
    }

    /**
     * A fit favours a lung that passes less of the noise on. As much noise again moves it as far again, which is the
     * idea of SIMEX (Cook and Stefanski 1994). Adding and subtracting the same noise cancels its random part.
     */
    private static Signal biases(FitProblem problem, Estimate estimate, Covariance covariance, int threads)
            throws LungbenchException {
        double[] point = estimate.point().toArray();
        List<double[]> noisy = Parallel.map(2 * PAIRS, threads, Progress.NONE, run -> {
            Observation driven = noisier(problem, run / 2, run % 2 * 2 - 1);
            return problem.with(driven).evaluate(point).gradient();
        });
        double[] plain = estimate.evaluation().gradient();
        Arrays.setAll(plain, k -> plain[k] - Signal.of(noisy, each -> each[k]).mean(0, noisy.size()));
        return Signal.of(covariance.times(plain));
    }

    /**
     * Returns the SD that the unknown moments of the drive's jumps add to each coordinate, if they are alike in every
     * breath. A ventilator that switches on the grid of the samples puts both its rising and its falling jumps at an
     * end of their intervals, so the two errors are added in full.
     */
    static Signal jumpSds(FitProblem problem, Estimate estimate, Covariance covariance) throws LungbenchException {
        double[] sds = new double[estimate.point().size()];
        for (Observation earlier : problem.observation().withEarlierJumps()) {
            double[] shifts =
                    covariance.times(problem.changeFrom(estimate, earlier).gradient());
            Arrays.setAll(sds, k -> sds[k] + Math.abs(shifts[k]));
        }
        return Signal.of(sds);
    }

    boolean isNegligible() {
        return meanExcess < NEGLIGIBLE;
    }

    /** Judges residuals again, now that this much of them is expected. */
    Misfit allowFor(Misfit plain) {
        if (isNegligible()) {
            return plain;
        }
        boolean tooLarge = plain.reducedChiSquare() > MARGIN * (1 + mostExcess);
        return new Misfit(
                plain.reducedChiSquare() / (1 + meanExcess), tooLarge, false, tooLarge ? plain.inflation() : 1);
    }
}
