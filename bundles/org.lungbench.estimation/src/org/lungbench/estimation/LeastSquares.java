package org.lungbench.estimation;

import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealVector;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;

/**
 * The Levenberg–Marquardt method with bounds and Gaussian priors, for estimators to build on.
 *
 * <p>Coordinates are all of order 1, so the damping is the same for each. It is chosen to keep each step within a
 * trust region (Moré 1978). A variable that presses against its bound is
 * held there. The search ends when a full Gauss–Newton step would move the point by about a hundredth of an SD.
 *
 * @since 1.0
 */
public final class LeastSquares {
    private static final double SETTLED = 1e-3;

    /**
     * The trust region is the most that one step may change a coordinate. In fits to simulated lungs from random
     * guesses, longer steps often led a ringing model away to a wrong minimum.
     */
    private static final double FIRST_RADIUS = 0.25;

    private static final double LARGEST_RADIUS = 0.5;

    /** The region grows after a step that brings this part of its promised gain, and shrinks below the second. */
    private static final double GOOD_STEP = 0.75;

    private static final double POOR_STEP = 0.25;
    private static final double GROWTH = 1.5;

    /** A step may leave the region by this part, which is reached in far fewer rounds than these. */
    private static final double RADIUS_SLACK = 0.1;

    private static final int MOST_DAMPINGS = 50;
    private static final double LEAST_DAMPING = 1e-12;
    private static final int MOST_REFUSALS = 12;

    private final Problem problem;
    private final Signal priorSd;
    private final int mostEvaluations;

    /** Prepares a search without priors, which gives up after a number of runs of the model. */
    public LeastSquares(Problem problem, int mostEvaluations) {
        this(problem, Signal.generate(problem.variables().size(), k -> Double.POSITIVE_INFINITY), mostEvaluations);
    }

    /** Prepares a search with a prior about coordinate 0 for each variable whose SD is finite. */
    public LeastSquares(Problem problem, Signal priorSd, int mostEvaluations) {
        this.problem = problem;
        this.priorSd = priorSd;
        this.mostEvaluations = mostEvaluations;
    }

    /**
     * Searches from a point.
     *
     * @throws LungbenchException if the model cannot be run there
     */
    public Estimate from(Signal start, Progress progress) throws LungbenchException {
        return from(start, -1, progress);
    }

    /** Searches with one variable held where it starts, or none for -1. */
    public Estimate from(Signal start, int held, Progress progress) throws LungbenchException {
        Estimate best = at(start, 1);
        if (!Double.isFinite(best.cost())) {
            throw new LungbenchException(Cause.POOR_FIT, "the model gives no finite values at the starting guess");
        }
        double radius = FIRST_RADIUS;
        int evaluations = 1;
        while (evaluations < mostEvaluations) {
            progress.report((double) evaluations / mostEvaluations);
            Quadratic local = new Quadratic(best, held);
            double noise =
                    Math.max(1, best.cost() / best.evaluation().residuals().size());
            if (local.gain(local.step(Double.POSITIVE_INFINITY)) < SETTLED * noise) {
                return ended(best, true, evaluations);
            }
            Estimate before = best;
            for (int refusals = 0; best == before && evaluations < mostEvaluations; refusals++) {
                double[] step = local.step(radius);
                double promised = local.gain(step);
                // The damped step is the best that the surface allows, and it promises nothing more.
                if (refusals > MOST_REFUSALS || refusals > 0 && promised < SETTLED * noise) {
                    return ended(best, promised < 100 * SETTLED * noise, evaluations);
                }
                Optional<Estimate> trial = attempt(best.point(), step, ++evaluations);
                double ratio = trial.map(each -> (before.cost() - each.cost()) / promised)
                        .orElse(-1.0);
                best = ratio > 0 ? trial.get() : best;
                radius = nextRadius(radius, new ArrayRealVector(step, false).getLInfNorm(), ratio);
            }
        }
        return ended(best, false, evaluations);
    }

    /** Takes the length of a step, and the part of its promised gain that it brought. */
    private static double nextRadius(double radius, double length, double ratio) {
        if (ratio > GOOD_STEP) {
            return Math.min(LARGEST_RADIUS, Math.max(radius, GROWTH * length));
        }
        return ratio > POOR_STEP ? radius : length / 2;
    }

    private Estimate at(Signal point, int evaluations) throws LungbenchException {
        return new Estimate(point, problem.evaluate(point.toArray()), false, evaluations, priorSd);
    }

    private Optional<Estimate> attempt(Signal point, double[] step, int evaluations) {
        Signal moved =
                Signal.generate(step.length, k -> problem.variables().get(k).clamp(point.get(k) + step[k]));
        try {
            return Optional.of(at(moved, evaluations)).filter(each -> Double.isFinite(each.cost()));
        } catch (LungbenchException e) {
            return Optional.empty();
        }
    }

    private static Estimate ended(Estimate best, boolean converged, int evaluations) {
        return new Estimate(best.point(), best.evaluation(), converged, evaluations, best.priorSd());
    }

    /** The cost near a point, to second order. */
    private final class Quadratic {
        private final int size;
        private final double[] gradient;
        private final double[][] curvature;
        private final double largest;

        Quadratic(Estimate at, int held) {
            List<Signal> jacobian = at.evaluation().jacobian();
            size = jacobian.size();
            gradient = new double[size];
            curvature = new double[size][size];
            boolean[] free = new boolean[size];
            double[] ofData = at.evaluation().gradient();
            for (int k = 0; k < size; k++) {
                double x = at.point().get(k);
                double precision = Math.pow(priorSd.get(k), -2);
                double slope = ofData[k] + precision * x;
                Variable variable = problem.variables().get(k);
                free[k] = k != held && !(x <= variable.lowest() && slope > 0 || x >= variable.highest() && slope < 0);
                gradient[k] = free[k] ? slope : 0;
                for (int j = 0; free[k] && j <= k; j++) {
                    curvature[k][j] = free[j] ? jacobian.get(k).dot(jacobian.get(j)) + (j == k ? precision : 0) : 0;
                    curvature[j][k] = curvature[k][j];
                }
            }
            largest = Signal.generate(size, k -> curvature[k][k]).max() + Double.MIN_NORMAL;
        }

        /** Returns the best step that moves no coordinate by much more than a radius. */
        double[] step(double radius) {
            RealVector downhill = new ArrayRealVector(gradient).mapMultiply(-1 / largest);
            double damping = LEAST_DAMPING;
            for (int round = 1; ; round++) {
                double[][] damped = new double[size][];
                for (int k = 0; k < size; k++) {
                    damped[k] = new ArrayRealVector(curvature[k])
                            .mapDivideToSelf(largest)
                            .toArray();
                    damped[k][k] += damping;
                }
                DecompositionSolver solver =
                        new CholeskyDecomposition(new Array2DRowRealMatrix(damped, false), 1, 0).getSolver();
                RealVector step = solver.solve(downhill);
                double excess = step.getLInfNorm() / radius - 1;
                if (!(excess > RADIUS_SLACK) || round == MOST_DAMPINGS) {
                    return step.toArray();
                }
                // The inverse of the step's length is nearly linear in the damping, so Newton's method is used on that.
                damping += excess * step.dotProduct(step) / step.dotProduct(solver.solve(step));
            }
        }

        double gain(double[] step) {
            double gain = 0;
            for (int k = 0; k < size; k++) {
                gain -= 2 * gradient[k] * step[k];
                for (int j = 0; j < size; j++) {
                    gain -= step[k] * curvature[k][j] * step[j];
                }
            }
            return gain;
        }
    }
}
