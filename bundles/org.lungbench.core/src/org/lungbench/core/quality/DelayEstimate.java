package org.lungbench.core.quality;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * What the signals tell of a delay against the pressure. Each estimator reads another kind of evidence.
 *
 * @param seconds how much later the channel is recorded, or NaN if the signals do not tell
 * @param clear whether the evidence is good enough to correct it
 * @since 1.2
 */
public record DelayEstimate(double seconds, boolean clear) {
    /** The signals do not tell. */
    public static final DelayEstimate UNKNOWN = new DelayEstimate(Double.NaN, false);

    /** The pressure's edge is sought this far on either side of the flow's, in s, unless the next closure is near. */
    private static final double REACH = 0.3;
    /** It is sought in steps of this time, in s, and lies where the means over so many steps differ most. */
    private static final double STRIDE = 0.0025;

    private static final int EDGE_STRIDES = 8;
    private static final int MOST_CLOSURES = 30;

    /** The longest delay that a correlation is sought at, in s, and the step of the first search. */
    private static final double LONGEST = 0.6;

    private static final double STEP = 0.01;
    /** A delay must lower the unexplained variance to this part of what it is without one. */
    private static final double CLEARLY_BETTER = 0.8;
    /** Periodic signals fit again a cycle later, so each second of delay counts as this much more of that variance. */
    private static final double PER_SECOND = 0.3;

    /**
     * A closure as the flow shows it, in s from the first sample.
     *
     * @param closing the middle of the flow's fall
     * @param reopening when the flow starts again, or NaN if the closure cannot be timed
     * @param direction 1 if the pressure rises at the closure, and -1 if it falls
     */
    public record Closure(double closing, double reopening, int direction) {}

    /** Times a ventilated lung's flow by the equation of motion. Keeps an assumed delay, in s, that fits as well. */
    public static DelayEstimate byEquationOfMotion(Signal pressure, Breathing breathing, double assumed) {
        return new MotionDelay(pressure, breathing).estimate(assumed);
    }

    /** Times the flow by the two edges that each closure makes in the pressure, if they agree in most closures. */
    public static DelayEstimate atEdges(Signal pressure, double rate, List<Closure> closures) {
        List<Closure> timed = closures.stream()
                .filter(each -> !Double.isNaN(each.reopening()))
                .limit(MOST_CLOSURES)
                .toList();
        Signal delays = Signal.of(timed, closure -> {
            double reach = closures.stream()
                    .mapToDouble(other -> Math.abs(other.closing() - closure.closing()) / 2)
                    .filter(half -> half > STRIDE)
                    .reduce(REACH, Math::min);
            double first = lead(pressure, rate, closure.closing(), reach, closure.direction());
            double second = lead(pressure, rate, closure.reopening(), reach, -closure.direction());
            double width = EDGE_STRIDES * STRIDE;
            // A reopening may already have been moved to the pressure's edge, where that comes first.
            return Math.abs(first - second) < width || first > 0 && second > -width && second < first
                    ? first
                    : Double.NaN;
        });
        int untold = delays.gaps().stream().mapToInt(Span::length).sum();
        return 2 * untold < delays.size() ? new DelayEstimate(delays.median(), true) : UNKNOWN;
    }

    /** How long before a time the pressure steps most steeply in a direction. */
    private static double lead(Signal pressure, double rate, double time, double reach, int direction) {
        int count = (int) (2 * reach / STRIDE);
        int block = (int) Math.ceil(STRIDE * rate);
        double start = time - reach - EDGE_STRIDES * STRIDE;
        Signal means = Signal.generate(
                        (count + 2 * EDGE_STRIDES) * block,
                        i -> direction * pressure.interpolate((start + (i + 0.5) * STRIDE / block) * rate))
                .blockMeans(block);
        Signal steps = Signal.generate(
                count, i -> means.mean(i + EDGE_STRIDES, i + 2 * EDGE_STRIDES) - means.mean(i, i + EDGE_STRIDES));
        return reach - STRIDE * steps.indexOf(steps.max());
    }

    /**
     * Times a channel that is proportional to the pressure at some samples, to a whole sample.
     *
     * @param sign of the proportion, or 0 if it may be either
     * @param leastExplained a channel that explains a smaller part of the pressure's variance cannot be timed
     */
    public static DelayEstimate byCorrelation(
            Signal pressure, Signal channel, double rate, int[] samples, int sign, double leastExplained) {
        IntToDoubleFunction misfit = delay -> {
            SimpleRegression line = new SimpleRegression();
            IntStream.of(samples)
                    .filter(i -> Math.min(i, i + delay) >= 0 && Math.max(i, i + delay) < pressure.size())
                    .filter(i -> !Double.isNaN(pressure.get(i) + channel.get(i + delay)))
                    .forEach(i -> line.addData(pressure.get(i), channel.get(i + delay)));
            return sign * line.getR() >= 0 ? 1 - line.getRSquare() : 1;
        };
        IntToDoubleFunction cost = delay -> misfit.applyAsDouble(delay) * (1 + PER_SECOND * Math.abs(delay) / rate);
        int step = (int) Math.max(1, STEP * rate);
        int rough = step * lowest(k -> cost.applyAsDouble(k * step), (int) (LONGEST * rate / step));
        int fine = rough + lowest(k -> cost.applyAsDouble(rough + k), step - 1);
        int best = misfit.applyAsDouble(fine) < CLEARLY_BETTER * misfit.applyAsDouble(0) ? fine : 0;
        return misfit.applyAsDouble(best) < 1 - leastExplained ? new DelayEstimate(best / rate, true) : UNKNOWN;
    }

    /** Returns the whole number, of at most some size, at which a cost is lowest, or 0 if it is nowhere known. */
    static int lowest(IntToDoubleFunction cost, int most) {
        Signal costs = Signal.generate(2 * most + 1, k -> cost.applyAsDouble(k - most));
        return Double.isNaN(costs.min()) ? 0 : costs.indexOf(costs.min()) - most;
    }
}
