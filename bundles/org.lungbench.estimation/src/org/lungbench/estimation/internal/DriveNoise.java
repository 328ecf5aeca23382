package org.lungbench.estimation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.estimation.Covariance;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Misfit;

/**
 * What the noise in a measured drive does to a fit. It passes through the model into the residuals, where it is neither
 * small nor white, so it is followed by running the model on drives with fresh noise of the same size.
 *
 * @param variances that it adds to each coordinate
 * @param meanExcess that it adds to the reduced chi-square
 * @param mostExcess the largest such addition among the runs
 */
record DriveNoise(Signal variances, double meanExcess, double mostExcess) {
    private static final int RUNS = 24;
    /** Below this excess the residuals are still white enough for the usual tests. */
    private static final double NEGLIGIBLE = 0.05;

    private static final double MARGIN = 1.5;

    static DriveNoise of(Comparison problem, Estimate estimate, Covariance covariance, int threads)
            throws LungbenchException {
        List<Signal> jacobian = estimate.evaluation().jacobian();
        int size = jacobian.size();
        if (problem.observation().withNoisierDrive(0).isEmpty()) {
            return new DriveNoise(Signal.of(new double[size]), 0, 0);
        }
        double[] point = estimate.point().toArray();
        Signal residuals = estimate.evaluation().residuals();
        List<double[]> runs = Parallel.map(RUNS, threads, Progress.NONE, run -> {
            Signal moved = problem.with(
                            problem.observation().withNoisierDrive(run).orElseThrow())
                    .residuals(point);
            Signal change = Signal.generate(moved.size(), i -> moved.get(i) - residuals.get(i));
            double[] pulls = jacobian.stream().mapToDouble(change::dot).toArray();
            double[] shifts = Arrays.copyOf(covariance.times(pulls), size + 1);
            shifts[size] = (change.dot(change)
                            - IntStream.range(0, size)
                                    .mapToDouble(k -> pulls[k] * shifts[k])
                                    .sum())
                    / change.size();
            return shifts;
        });
        Signal excess = Signal.generate(RUNS, run -> runs.get(run)[size]);
        return new DriveNoise(
                Signal.generate(
                        size,
                        k -> runs.stream()
                                        .mapToDouble(shifts -> shifts[k] * shifts[k])
                                        .sum()
                                / RUNS),
                excess.mean(0, RUNS),
                excess.max());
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
