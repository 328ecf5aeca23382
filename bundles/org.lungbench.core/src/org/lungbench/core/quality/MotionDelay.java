package org.lungbench.core.quality;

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
final class MotionDelay {
    private static final int BREATHS = 7;
    /** The longest delay that is sought, in s, and as a part of a breath. */
    private static final double LONGEST = 0.3;

    private static final double LONGEST_PART = 0.15;
    private static final int STEPS = 15;
    /** A change is taken between the means of neighbouring parts of a breath, of which there are this many. */
    private static final int PARTS = 100;
    /** A delay must lower the residual to this part of what it is without one. */
    private static final double CLEARLY_BETTER = 0.9;

    private MotionDelay() {}

    static DelayEstimate estimate(Signal pressure, Breathing breathing, double assumed) {
        double rate = breathing.rate();
        List<Breath> all = breathing.breaths();
        int count = Math.min(BREATHS, all.size());
        List<Breath> some = IntStream.range(0, count)
                .mapToObj(i -> all.get((2 * i + 1) * all.size() / (2 * count)))
                .toList();
        DoubleUnaryOperator misfit = delay -> Signal.medianOf(some, each -> misfit(pressure, breathing, each, delay));
        double length = Signal.medianOf(some, each -> each.span().length());
        double step = Math.min(LONGEST * rate, LONGEST_PART * length) / STEPS;
        double rough = step * DelayEstimate.lowest(k -> misfit.applyAsDouble(k * step), STEPS);
        double best = rough + step / 4 * DelayEstimate.lowest(k -> misfit.applyAsDouble(rough + k * step / 4), 3);
        boolean better = misfit.applyAsDouble(best) < CLEARLY_BETTER * misfit.applyAsDouble(assumed * rate);
        return new DelayEstimate(better ? best / rate : assumed, true);
    }

    private static double misfit(Signal pressure, Breathing breathing, Breath breath, double delay) {
        // The span starts early, so that it holds the whole edge at the start of inspiration.
        int from = breath.start() - Math.min(breath.start(), breath.span().length() / 5);
        Signal flow = breathing.flow(new Span(from, from + breath.span().length()));
        int half = Math.max(1, flow.size() / PARTS / 2);
        UnaryOperator<Signal> changes = signal -> Signal.generate(
                Math.max(0, signal.size() / half - 4),
                k -> signal.mean((k + 2) * half, (k + 4) * half) - signal.mean(k * half, (k + 2) * half));
        return LinearFit.of(
                        changes.apply(Signal.generate(flow.size(), i -> pressure.interpolate(from + i - delay))),
                        List.of(changes.apply(flow.integral(breathing.rate())), changes.apply(flow)))
                .map(LinearFit::rms)
                .orElse(Double.NaN);
    }
}
