package org.lungbench.core.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
record MotionDelay(Signal pressure, Breathing breathing) {
    private static final int BREATHS = 7;
    /** The longest delay that is sought, in s, and as a part of a breath. */
    private static final double LONGEST = 0.3;

    private static final double LONGEST_PART = 0.15;
    private static final int STEPS = 15;
    /** A change is taken between the means of neighbouring parts of a breath, of which there are this many. */
    private static final int PARTS = 100;
    /** A delay must lower the residual to this part of what it is without one. */
    private static final double CLEARLY_BETTER = 0.9;

    /** It is clear if it lowers that of a flexible lung, which can mimic a small delay, to this part. */
    private static final double BEYOND_A_LUNG = 0.8;
    /** Otherwise it is suspected if it is over one step of the fine search, and changes the resistance by this part. */
    private static final double NOTABLE_BIAS = 0.04;
    /** The time constants of the fast stress relaxation of an uneven lung, as parts of the breath. */
    private static final double[] RELAXATIONS = {0.01, 0.03};

    DelayEstimate estimate(double assumed) {
        double rate = breathing.rate();
        List<Breath> all = breathing.breaths();
        int count = Math.min(BREATHS, all.size());
        List<Breath> some = IntStream.range(0, count)
                .mapToObj(i -> all.get((2 * i + 1) * all.size() / (2 * count)))
                .toList();
        DoubleUnaryOperator plain = delay -> Signal.medianOf(some, each -> misfit(each, delay, false));
        double length = Signal.medianOf(some, each -> each.span().length());
        double step = Math.min(LONGEST * rate, LONGEST_PART * length) / STEPS;
        double rough = step * DelayEstimate.lowest(k -> plain.applyAsDouble(k * step), STEPS);
        double best = rough + step / 4 * DelayEstimate.lowest(k -> plain.applyAsDouble(rough + k * step / 4), 3);
        if (!(plain.applyAsDouble(best) < CLEARLY_BETTER * plain.applyAsDouble(assumed * rate))) {
            return new DelayEstimate(assumed, true);
        }
        double left = Signal.medianOf(some, each -> misfit(each, best, true) / misfit(each, assumed * rate, true));
        if (left < BEYOND_A_LUNG) {
            return new DelayEstimate(best / rate, true);
        }
        // A delay lowers the fitted resistance by itself times the elastance.
        double bias = Signal.medianOf(
                some,
                each -> fit(each, best, false)
                        .map(fit -> (best / rate - assumed)
                                * fit.slopes().get(0)
                                / fit.slopes().get(1))
                        .orElse(Double.NaN));
        // A sensor's filter makes the flow lag just as the inertance of a tube does, so a lag stays in doubt.
        boolean suspected =
                Math.abs(best - assumed * rate) > step / 3 && Math.abs(bias) > NOTABLE_BIAS && (left < 1 || bias > 0);
        return suspected ? new DelayEstimate(best / rate, false) : new DelayEstimate(assumed, true);
    }

    private double misfit(Breath breath, double delay, boolean flexible) {
        return fit(breath, delay, flexible).map(LinearFit::rms).orElse(Double.NaN);
    }

    /** A flexible lung also has stress relaxation, Rohrer's term, another resistance in expiration, and inertance. */
    private Optional<LinearFit> fit(Breath breath, double delay, boolean flexible) {
        // The span starts early, so that it holds the whole edge at the start of inspiration.
        int from = breath.start() - Math.min(breath.start(), breath.span().length() / 5);
        Signal flow = breathing.flow(new Span(from, from + breath.span().length()));
        List<Signal> terms = new ArrayList<>(List.of(flow.integral(breathing.rate()), flow));
        if (flexible) {
            for (double relaxation : RELAXATIONS) {
                double memory = Math.exp(-1 / (relaxation * flow.size()));
                double[] stress = {flow.get(0) / (1 - memory)};
                terms.add(flow.map(q -> {
                    stress[0] = memory * stress[0] + q;
                    return stress[0] - q / 2;
                }));
            }
            terms.add(flow.map(q -> q * Math.abs(q)));
            terms.add(flow.map(q -> Math.min(0, q)));
            terms.add(Signal.generate(flow.size(), i -> flow.interpolate(i + 1) - flow.interpolate(i - 1)));
        }
        int half = Math.max(1, flow.size() / PARTS / 2);
        UnaryOperator<Signal> changes = signal -> Signal.generate(
                Math.max(0, signal.size() / half - 4),
                k -> signal.mean((k + 2) * half, (k + 4) * half) - signal.mean(k * half, (k + 2) * half));
        return LinearFit.of(
                changes.apply(Signal.generate(flow.size(), i -> pressure.interpolate(from + i - delay))),
                terms.stream().map(changes).toList());
    }
}
