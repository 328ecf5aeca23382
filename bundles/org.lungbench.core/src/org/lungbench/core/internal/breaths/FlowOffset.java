package org.lungbench.core.internal.breaths;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Estimates what the flow sensor reads at rest, and how that drifts.
 *
 * <p>There are two witnesses. Over whole breaths the mean flow is zero, unless air leaks. In a pause the flow is zero,
 * unless what looks like a pause is a slow steady flow. Where both speak, the correction is the part that they agree
 * on.
 */
public final class FlowOffset {
    /** Half the width, in s for an adult, of the running mean that is the first guess. */
    private static final double TREND = 20;

    private static final int BREATHS_EACH_SIDE = 4;

    /** The shortest pause whose level is read, in s for an adult. */
    private static final double PAUSE = 0.3;

    /** A tail is followed to its end only if each third of it changes by at most this part of the one before. */
    private static final double CONVERGING = 0.6;

    /** A pause lies within this part of the flow's amplitude of the breath's mean flow. */
    private static final double NEAR_MEAN = 0.25;

    /** In a pause the flow changes by under this part of its amplitude, or up to three times that with noise. */
    private static final double FLAT = 0.01;

    /** A mean flow of this many interquartile ranges is steady, as on a ventilator, however small it is. */
    private static final double STEADY = 3;

    /** A smaller net volume over a group, in breaths, is an ordinary change in lung volume. */
    private static final double LEAST_IMBALANCE = 0.3;

    private FlowOffset() {}

    /** Returns the offset in L/s at each sample index. */
    public static IntToDoubleFunction estimate(SmoothFlow smoothed, double smallest) {
        List<Breath> cycles = Segmenter.breaths(smoothed, runningMean(smoothed), smallest).stream()
                .filter(Breath::followed)
                .toList();
        int count = cycles.size();
        if (count < 2) {
            return index -> 0;
        }
        Signal flow = smoothed.measured();
        Signal means = Signal.of(cycles, cycle -> flow.mean(cycle.start(), cycle.end()));
        Signal rests = Signal.generate(count, i -> restLevel(smoothed, cycles.get(i), means.get(i)));
        double[] centres = cycles.stream()
                .mapToDouble(cycle -> cycle.start() / 2.0 + cycle.end() / 2.0)
                .toArray();
        double[] offsets = new double[count];
        int width = Math.min(count, 2 * BREATHS_EACH_SIDE + 1);
        for (int i = 0; i < count; i++) {
            int from = Math.max(0, Math.min(count - width, i - BREATHS_EACH_SIDE));
            Span group = new Span(from, from + width);
            double balance = trendAt(i, group, means, centres);
            int unrested =
                    rests.slice(group).gaps().stream().mapToInt(Span::length).sum();
            if (2 * unrested <= width) {
                offsets[i] =
                        Signal.of(0, balance, trendAt(i, group, rests, centres)).median();
            } else if (isImbalance(balance, cycles.subList(from, group.to()), means.slice(group), smoothed.rate())) {
                offsets[i] = balance;
            }
        }
        return interpolated(centres, offsets, smoothed);
    }

    /** Tells a steady mean flow from the ups and downs of lung volume in irregular breathing. */
    private static boolean isImbalance(double balance, List<Breath> group, Signal means, double rate) {
        double seconds = (group.get(group.size() - 1).end() - group.get(0).start()) / rate;
        double usual = Signal.medianOf(group, Breath::inspiredVolume);
        double spread = means.quantile(0.75) - means.quantile(0.25);
        return Math.abs(balance) > (Math.abs(balance) * seconds > LEAST_IMBALANCE * usual ? 1 : STEADY) * spread;
    }

    /**
     * The value at one breath of a robust line (Theil and Sen) through a group's values, or their median without a
     * clear trend.
     */
    private static double trendAt(int breath, Span group, Signal values, double[] centres) {
        Signal.Builder slopes = new Signal.Builder();
        for (int a = group.from(); a < group.to(); a++) {
            for (int b = a + 1; b < group.to(); b++) {
                slopes.add((values.get(b) - values.get(a)) / (centres[b] - centres[a]));
            }
        }
        Signal all = slopes.build();
        double slope = all.size() >= 10 && all.quantile(0.15) * all.quantile(0.85) > 0 ? all.median() : 0;
        return Signal.generate(
                        group.length(),
                        k -> values.get(group.from() + k) + slope * (centres[breath] - centres[group.from() + k]))
                .median();
    }

    /** The level at which the flow rests in a breath, or NaN if it does not. */
    private static double restLevel(SmoothFlow smoothed, Breath cycle, double mean) {
        int block = smoothed.block();
        Signal smooth = smoothed.smooth().slice(cycle.start() / block, cycle.end() / block);
        double amplitude = Math.min(smooth.max() - mean, mean - smooth.min());
        double flat = Math.max(FLAT * amplitude, Math.min(smoothed.noise(), 3 * FLAT * amplitude));
        Signal parts = smooth.blockMeans(smoothed.coarseSamplesIn(PAUSE / 3));
        double level = Signal.generate(Math.max(0, parts.size() - 2), i -> {
                    Signal window = parts.slice(i, i + 3);
                    boolean rests = window.max() - window.min() < flat
                            && Math.abs(window.get(1) - mean) < NEAR_MEAN * amplitude;
                    return rests ? window.mean(0, 3) : Double.NaN;
                })
                .median();
        double limit = limitOfTail(smoothed.measured().slice(cycle.expirationStart(), cycle.end()));
        // A passive expiration looks flat well before it has ended, so its limit counts if that is nearer to the mean.
        return Math.abs(limit - mean) < Math.abs(level - mean) ? limit : level;
    }

    /** The flow that an exponential expiration tends to, by Aitken's extrapolation, or NaN if it has no such tail. */
    private static double limitOfTail(Signal expiration) {
        int fifth = expiration.size() / 5;
        int end = expiration.size() - fifth / 4;
        double last = expiration.mean(end - fifth, end);
        double middle = expiration.mean(end - 2 * fifth, end - fifth);
        double first = expiration.mean(end - 3 * fifth, end - 2 * fifth);
        double ratio = (last - middle) / (middle - first);
        return middle > first && ratio > 0 && ratio < CONVERGING
                ? last + (last - middle) * ratio / (1 - ratio)
                : Double.NaN;
    }

    /** A first guess that is good enough to find breaths by, however large the offset. */
    private static IntToDoubleFunction runningMean(SmoothFlow smoothed) {
        int second = smoothed.coarseSamplesIn(1);
        Signal seconds = smoothed.smooth().blockMeans(second);
        int size = seconds.size();
        double[] centres = new double[size];
        double[] means = new double[size];
        for (int i = 0; i < size; i++) {
            double sum = 0;
            double weights = 0;
            for (int k = (int) Math.max(0, i - TREND); k < Math.min(size, i + TREND); k++) {
                double weight = Double.isNaN(seconds.get(k)) ? 0 : TREND - Math.abs(k - i);
                sum += weight == 0 ? 0 : weight * seconds.get(k);
                weights += weight;
            }
            centres[i] = (i + 0.5) * second * smoothed.block();
            means[i] = weights > 0 ? sum / weights : 0;
        }
        return size == 0 ? index -> 0 : interpolated(centres, means, smoothed);
    }

    /** Tabulates a broken line once for each coarse sample, since it is read for every sample of the recording. */
    private static IntToDoubleFunction interpolated(double[] centres, double[] values, SmoothFlow smoothed) {
        int block = smoothed.block();
        double[] table = new double[smoothed.measured().size() / block + 1];
        int next = 0;
        for (int i = 0; i < table.length; i++) {
            while (next < centres.length && centres[next] <= i * (double) block) {
                next++;
            }
            int before = Math.max(0, next - 1);
            int after = Math.min(centres.length - 1, next);
            double share =
                    before == after ? 0 : (i * (double) block - centres[before]) / (centres[after] - centres[before]);
            table[i] = values[before] + share * (values[after] - values[before]);
        }
        return index -> table[index / block];
    }
}
