package org.lungbench.occlusion;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.regression.MillerUpdatingRegression;
import org.hipparchus.stat.regression.RegressionResults;
import org.hipparchus.stat.regression.UpdatingMultipleLinearRegression;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Result;

/**
 * How the mouth pressure catches up with the alveoli after a closure. Gas must flow through the airways to fill the
 * cheeks, so the step over the flow is R + b·t − c·exp(−t/τ), where τ is the airways' resistance times the cheeks'
 * compliance, and b is the rise of the subject's effort.
 *
 * @param timeConstant τ, in s
 * @param resistance R, which is what Rint would be if τ were short, in Pa·s/L
 * @param slowStep c, in Pa·s/L
 * @param misfit the sum of the squared residuals
 */
record Equilibration(double timeConstant, double resistance, double slowStep, double misfit) {
    /** The pressure is fitted over at most this time, and at least the second, at intervals of the third, in s. */
    private static final double LONGEST = 0.12;

    private static final double SHORTEST = 0.06;
    private static final double INTERVAL = 0.005;

    /** R is read this long after the step has reached a quarter, as by the usual algorithms, in s. */
    private static final double READ_AT = 0.015;

    /** The time constants that are tried, in s, run from the first to the second in steps of this factor. */
    private static final double FASTEST = 0.002;

    private static final double SLOWEST = 0.1;
    private static final double FACTOR = 1.1;

    /** From this time constant on, in s, a seventh of the step is still to come at 30 ms. */
    private static final double SLOW = 0.015;

    /** Healthy adults, whose sensor smooths the pressure, read up to a tenth low. Twice that is warned of. */
    private static final double NOTABLE_SHORTFALL = 0.2;

    /** Warns if the algorithm has read the pressure of a session before it had equilibrated. */
    static void warn(RintSession session, Result.Builder result) {
        List<RintMeasurement> accepted = session.accepted();
        double read = Signal.medianOf(
                accepted, each -> each.reading().orElseThrow().resistance());
        of(
                        accepted.stream().map(RintMeasurement::occlusion).toList(),
                        session.signals().pressure())
                // A rising effort bends the pressure too, but only a small part of the step is then slow.
                .filter(each -> each.timeConstant > SLOW && each.slowStep > each.resistance / 2)
                .filter(each -> read < (1 - NOTABLE_SHORTFALL) * each.resistance)
                .ifPresent(each -> result.warn(Cause.of("soft cheeks"), "The mouth pressure has not equilibrated with the alveoli when it is"
                        + " read, as behind soft cheeks in obstruction: it rises with a time constant of "
                        + Math.round(1000 * each.timeConstant) + " ms, so Rint is about "
                        + Math.round(100 * (1 - read / each.resistance)) + " % too low. Support the cheeks.",
                        RintSession.algorithmThat("late", "is nearer the truth, though it holds the rise of the effort too")));
    }

    /** Fits the median course of some occlusions, unless they are too short. */
    private static Optional<Equilibration> of(List<Occlusion> occlusions, Trace pressure) {
        double closed = Signal.medianOf(
                occlusions, each -> each.end() - each.step().quarter() - 2 * INTERVAL);
        if (!(closed >= SHORTEST)) {
            return Optional.empty();
        }
        Signal times = Signal.times(INTERVAL, 1 / INTERVAL, (int) (Math.min(closed, LONGEST) / INTERVAL));
        Signal course = times.map(time -> Signal.medianOf(
                occlusions,
                each -> each.stepTo(pressure.mean(each.step().quarter() + time, INTERVAL))
                        / Math.abs(each.before().flow())));
        return DoubleStream.iterate(FASTEST, each -> each < SLOWEST, each -> each * FACTOR)
                .mapToObj(each -> fit(times, course, each))
                .min(Comparator.comparingDouble(Equilibration::misfit));
    }

    private static Equilibration fit(Signal times, Signal course, double timeConstant) {
        UpdatingMultipleLinearRegression regression = new MillerUpdatingRegression(2, true);
        for (int i = 0; i < times.size(); i++) {
            double time = times.get(i);
            regression.addObservation(new double[] {Math.exp(-time / timeConstant), time - READ_AT}, course.get(i));
        }
        RegressionResults fit = regression.regress();
        // A pressure that sags would otherwise pass for a slow approach to a falling line, so b is not negative.
        RegressionResults kept = fit.getParameterEstimate(2) < 0 ? regression.regress(new int[] {0, 1}) : fit;
        return new Equilibration(
                timeConstant, kept.getParameterEstimate(0), -kept.getParameterEstimate(1), kept.getErrorSumSquares());
    }
}
