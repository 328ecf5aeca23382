package org.lungbench.mechanics.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Estimates how much later the flow of a ventilated lung is recorded than its pressure. It fits the equation of motion
 * to the changes of the signals, in which the ventilator's sharp edges count and a smooth effort hardly does.
 */
final class FlowDelay {
    private static final int BREATHS = 7;

    /** The longest delay that is sought, in s, and as a part of a breath. */
    private static final double LONGEST = 0.3;

    private static final double LONGEST_PART = 0.15;
    private static final int STEPS = 15;

    /** A change is taken between the means of neighbouring parts of a breath, of which there are this many. */
    private static final int PARTS = 100;

    /** A delay must lower the residual to this part of what it is without one. */
    private static final double CLEARLY_BETTER = 0.9;

    private FlowDelay() {}

    /** Returns the delay in samples, or the assumed one if no other fits clearly better. */
    static double estimate(Signal pressure, Breathing breathing, double rate, double assumed) {
        List<Breath> all = breathing.breaths();
        int count = Math.min(BREATHS, all.size());
        List<Breath> some = IntStream.range(0, count)
                .mapToObj(i -> all.get((2 * i + 1) * all.size() / (2 * count)))
                .toList();
        DoubleUnaryOperator misfit =
                delay -> BreathAnalysis.median(some, breath -> misfit(pressure, breathing, breath, delay));
        double step = Math.min(
                        LONGEST * rate,
                        LONGEST_PART
                                * BreathAnalysis.median(
                                        some, each -> each.span().length()))
                / STEPS;
        double best = lowest(misfit, lowest(misfit, 0, step, STEPS), step / 4, 3);
        return misfit.applyAsDouble(best) < CLEARLY_BETTER * misfit.applyAsDouble(assumed) ? best : assumed;
    }

    private static double lowest(DoubleUnaryOperator misfit, double centre, double step, int steps) {
        double best = centre;
        double least = Double.POSITIVE_INFINITY;
        for (int k = -steps; k <= steps; k++) {
            double value = misfit.applyAsDouble(centre + k * step);
            if (value < least) {
                best = centre + k * step;
                least = value;
            }
        }
        return best;
    }

    private static double misfit(Signal pressure, Breathing breathing, Breath breath, double delay) {
        // The span starts early, so that it holds the whole edge at the start of inspiration.
        int early = Math.min(breath.start(), breath.span().length() / 5);
        BreathSignals signals =
                BreathSignals.of(pressure, breathing, new Span(breath.start() - early, breath.end() - early), delay);
        int half = Math.max(1, signals.size() / PARTS / 2);
        UnaryOperator<Signal> changes = signal -> Signal.generate(
                Math.max(0, signal.size() / half - 4),
                k -> signal.mean((k + 2) * half, (k + 4) * half) - signal.mean(k * half, (k + 2) * half));
        return LinearFit.of(
                        changes.apply(signals.pressure()),
                        List.of(changes.apply(signals.volume()), changes.apply(signals.flow())))
                .map(LinearFit::rms)
                .orElse(Double.NaN);
    }
}
