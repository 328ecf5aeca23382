package org.lungbench.core.internal.reading;

import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.lungbench.core.recording.Signal;

/**
 * Judges from the pressure whether inspiration is positive.
 *
 * <p>Where a ventilator drives the lung, pressure rises with the inspired volume. Where a subject breathes through an
 * open apparatus, pressure is below atmospheric while air flows in, and owes nothing to volume.
 */
final class FlowSign {
    /** What the signals say about the flow as it stands. */
    enum Verdict {
        RIGHT,
        INVERTED,
        UNDECIDED
    }

    private static final double BLOCK = 0.05;
    private static final int FEWEST_BLOCKS = 36;
    private static final int MOST_BLOCKS = 12_000;
    private static final int TREND_BLOCKS = 80;
    private static final double NEAR_ATMOSPHERIC = 50;
    private static final double VENTILATOR_SWING = 300;

    private FlowSign() {}

    static Verdict judge(Signal pressure, Signal flow, double rate) {
        int block = (int) Math.max(1, Math.round(BLOCK * rate));
        int used = (int) Math.min(flow.size(), (long) MOST_BLOCKS * block);
        int from = (flow.size() - used) / 2;
        Signal allPressure = pressure.slice(from, from + used).blockMeans(block);
        Signal allFlow = flow.slice(from, from + used).blockMeans(block);
        int[] whole = IntStream.range(0, allFlow.size())
                .filter(i -> !Double.isNaN(allFlow.get(i) + allPressure.get(i)))
                .toArray();
        if (whole.length < FEWEST_BLOCKS) {
            return Verdict.UNDECIDED;
        }
        Signal q = Signal.generate(whole.length, i -> allFlow.get(whole[i]));
        if (!isBreathing(q, flow.slice(from, from + used))) {
            return Verdict.UNDECIDED;
        }
        // Occlusions are brief and high, and would otherwise outweigh the breathing.
        double low = allPressure.quantile(0.1);
        double high = allPressure.quantile(0.9);
        Signal p = Signal.generate(whole.length, i -> Math.max(low, Math.min(high, allPressure.get(whole[i]))));
        double withFlow = correlation(detrended(p), detrended(q));
        double withVolume = correlation(detrended(p), detrended(detrended(q).integral(1)));
        boolean ventilated = low > -NEAR_ATMOSPHERIC && high - low > VENTILATOR_SWING;
        if (Math.abs(withVolume) > (ventilated ? 0.25 : 0.55) && withFlow * Math.signum(withVolume) > -0.2) {
            return withVolume > 0 ? Verdict.RIGHT : Verdict.INVERTED;
        }
        if (low < -0.1 * (high - low)
                && high > -NEAR_ATMOSPHERIC
                && Math.abs(withFlow) > 0.5
                && Math.abs(withVolume) < 0.35) {
            return withFlow < 0 ? Verdict.RIGHT : Verdict.INVERTED;
        }
        return Verdict.UNDECIDED;
    }

    /** Breathing goes both ways, and is slow, unlike a forced oscillation, whose pressure follows the flow. */
    private static boolean isBreathing(Signal blocks, Signal flow) {
        double in = blocks.quantile(0.95);
        double out = -blocks.quantile(0.05);
        int size = blocks.size();
        return Math.min(in, out) > 0.1 * Math.max(in, out)
                && Math.max(in, out) > 0.05 * Math.max(flow.max(), -flow.min())
                && correlation(blocks.slice(0, size - 1), blocks.slice(1, size)) > 0.7;
    }

    private static double correlation(Signal a, Signal b) {
        return new PearsonsCorrelation().correlation(a.toArray(), b.toArray());
    }

    private static Signal detrended(Signal signal) {
        int size = signal.size();
        int width = Math.min(size, 2 * TREND_BLOCKS + 1);
        return Signal.generate(size, i -> {
            int from = Math.max(0, Math.min(size - width, i - TREND_BLOCKS));
            return signal.get(i) - signal.mean(from, from + width);
        });
    }
}
