package org.lungbench.occlusion;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.lungbench.core.quality.LinearFit;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;

/**
 * How the mouth pressure catches up with the alveoli after a closure. Gas must flow through the airways to fill the
 * cheeks, so the step over the flow is R + b·t − c·exp(−t/τ), where τ is the airways' resistance times the cheeks'
 * compliance, and b is the rise of the subject's effort.
 *
 * @param timeConstant τ, in s
 * @param resistance R, which is what Rint would be if τ were short, in Pa·s/L
 * @param rise b, in Pa/L
 * @param slowStep c, in Pa·s/L
 * @param misfit the RMS of the residuals
 */
record Equilibration(double timeConstant, double resistance, double rise, double slowStep, double misfit) {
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

    /** They run on to this time, in s, if the first interval holds under this part of the pressure's whole rise. */
    private static final double SLOWEST_WITHOUT_STEP = 0.5;

    private static final double LEAST_STEP = 1.0 / 3;

    /** From this time constant on, in s, a seventh of the step is still to come at 30 ms. */
    private static final double SLOW = 0.015;

    /** Healthy adults, whose sensor smooths the pressure, read up to a tenth low. Twice that is warned of. */
    private static final double NOTABLE_SHORTFALL = 0.2;

    private static final Cause SOFT_CHEEKS = Cause.of("soft cheeks");

    /** Warns if the algorithm has read the pressure of a session before it had equilibrated. */
    static void warn(RintSession session, Result.Builder result) {
        List<RintMeasurement> accepted = session.accepted();
        List<Occlusion> occlusions =
                accepted.stream().map(RintMeasurement::occlusion).toList();
        of(occlusions, session.signals().pressure())
                // A rising effort bends the pressure too, but only a small part of the step is then slow.
                .filter(each -> each.timeConstant > SLOW && each.slowStep > each.resistance / 2)
                .flatMap(each -> each.shortfall(accepted))
                .ifPresent(result::add);
    }

    /** Compares the readings with what the alveoli had at the time at which they were taken. */
    private Optional<Finding> shortfall(List<RintMeasurement> accepted) {
        double read =
                Signal.medianOf(accepted, each -> each.reading().orElseThrow().resistance());
        double when = Signal.medianOf(
                accepted,
                each -> each.reading().orElseThrow().top().time()
                        - each.occlusion().step().quarter());
        double shortfall = 1 - read / (resistance + rise * Math.max(0, Math.min(when, LONGEST) - READ_AT));
        String text = "The mouth pressure has not equilibrated with the alveoli when it is read, as behind soft cheeks"
                + " in obstruction: it rises with a time constant of " + Math.round(1000 * timeConstant)
                + " ms, so Rint is about " + Math.round(100 * shortfall) + " % too low. Support the cheeks";
        Finding finding = when > SHORTEST
                ? Finding.warning(SOFT_CHEEKS, text + ", and close the valve for longer.")
                : Finding.warning(
                        SOFT_CHEEKS,
                        text + ".",
                        RintSession.algorithmThat("late", "is nearer the truth, but holds the rise of the effort too"));
        return shortfall > NOTABLE_SHORTFALL ? Optional.of(finding) : Optional.empty();
    }

    /** Fits the median course of some occlusions, unless they are too short. */
    private static Optional<Equilibration> of(List<Occlusion> occlusions, Trace pressure) {
        double closed =
                Signal.medianOf(occlusions, each -> each.end() - each.step().quarter() - 2 * INTERVAL);
        if (!(closed >= SHORTEST)) {
            return Optional.empty();
        }
        Signal times = Signal.times(INTERVAL, 1 / INTERVAL, (int) (Math.min(closed, LONGEST) / INTERVAL));
        Signal course = times.map(time -> Signal.medianOf(
                occlusions,
                each -> each.stepTo(pressure.mean(each.step().quarter() + time, INTERVAL))
                        / Math.abs(each.before().flow())));
        // A longer time constant cannot be told from a growing effort, unless the pressure hardly steps at all.
        double slowest = course.get(0) < LEAST_STEP * course.max() ? SLOWEST_WITHOUT_STEP : SLOWEST;
        return DoubleStream.iterate(FASTEST, each -> each < slowest, each -> each * FACTOR)
                .mapToObj(each -> fit(times, course, each))
                .flatMap(Optional::stream)
                .min(Comparator.comparingDouble(Equilibration::misfit));
    }

    private static Optional<Equilibration> fit(Signal times, Signal course, double timeConstant) {
        Signal slow = times.map(time -> Math.exp(-time / timeConstant));
        // A pressure that sags would otherwise pass for a slow approach to a falling line, so b is not negative.
        return LinearFit.of(course, List.of(slow, times.map(time -> time - READ_AT)))
                .filter(fit -> fit.slopes().get(1) >= 0)
                .or(() -> LinearFit.of(course, List.of(slow)))
                .map(fit -> new Equilibration(
                        timeConstant,
                        fit.constant(),
                        fit.slopes().size() > 1 ? fit.slopes().get(1) : 0,
                        -fit.slopes().get(0),
                        fit.rms()));
    }
}
