package org.lungbench.core.internal.breaths;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * The volume and the peak flow of the usual inspiration at each moment, so that quiet breaths count beside exercise,
 * sighs and vital capacities.
 */
final class BreathSizes {
    /** The typical inspiration of the whole recording is the one below which this share of all inspired volume lies. */
    private static final double TYPICAL_SHARE = 0.3;

    /** A breath's peak flow is at least this many times the noise. */
    private static final double OVER_NOISE = 6;

    /** In a flow without noise, less than this part of the highest flow has no direction. */
    private static final double LEAST_BAND = 0.002;

    /** An inspiration sets the local size from this part of the typical volume. */
    private static final double SMALL = 0.08;

    /**
     * It does so from this part if it also lasts half as long as the typical one. The flow that the heartbeat causes in
     * an apnoea is as small, but briefer.
     */
    private static final double SMALL_IF_SLOW = 0.02;

    /** The expiration after it must move the same volume within this factor. */
    private static final double BALANCE = 3;

    /** The local size is the smaller of the medians over this many inspirations before, and as many after. */
    private static final int NEIGHBOURS = 5;

    private final double[] volumes;
    private final double[] peaks;

    /** For each sample, the index of the inspiration that sets its size. */
    private final int[] owners;

    private BreathSizes(List<Lobe> inspirations, int size) {
        volumes = local(inspirations, Lobe::volume);
        peaks = local(inspirations, Lobe::peak);
        owners = new int[size];
        for (int k = 1; k < inspirations.size(); k++) {
            Arrays.fill(
                    owners,
                    inspirations.get(k).from(),
                    k + 1 < inspirations.size() ? inspirations.get(k + 1).from() : size,
                    k);
        }
    }

    /** Measures the sizes in a smoothed flow without offset, unless nothing in it stands out from the noise. */
    static Optional<BreathSizes> of(Signal level, SmoothFlow flow) {
        double band = Math.max(2 * flow.noise(), LEAST_BAND * level.max());
        List<Lobe> lobes = Lobe.in(level, new Span(0, level.size()), i -> band, flow.step());
        List<Lobe> inspirations = lobes.stream().filter(Lobe::inspiratory).toList();
        double peak = Lobe.quantile(inspirations, Lobe::peak, Lobe::volume, TYPICAL_SHARE);
        if (!(peak > OVER_NOISE * flow.noise())) {
            return Optional.empty();
        }
        double volume = Lobe.quantile(inspirations, Lobe::volume, Lobe::volume, TYPICAL_SHARE);
        double length = Lobe.quantile(inspirations, Lobe::length, Lobe::volume, TYPICAL_SHARE);
        List<Lobe> large = lobes.stream()
                .filter(lobe -> lobe.volume() >= (2 * lobe.length() >= length ? SMALL_IF_SLOW : SMALL) * volume
                        && lobe.peak() > OVER_NOISE * flow.noise())
                .toList();
        List<Lobe> balanced = IntStream.range(0, large.size())
                .filter(k -> large.get(k).inspiratory() && isBreathedOut(large, k))
                .mapToObj(large::get)
                .toList();
        return Optional.of(new BreathSizes(
                balanced.isEmpty() ? List.of(new Lobe(0, 1, true, volume, peak)) : balanced, level.size()));
    }

    private static boolean isBreathedOut(List<Lobe> lobes, int inspiration) {
        double expired = 0;
        for (int k = inspiration + 1; k < lobes.size() && !lobes.get(k).inspiratory(); k++) {
            expired += lobes.get(k).volume();
        }
        double inspired = lobes.get(inspiration).volume();
        return expired > inspired / BALANCE && expired < inspired * BALANCE;
    }

    private static double[] local(List<Lobe> inspirations, ToDoubleFunction<Lobe> measure) {
        int width = Math.min(NEIGHBOURS, inspirations.size());
        double[] medians = IntStream.rangeClosed(0, inspirations.size() - width)
                .mapToDouble(
                        from -> Lobe.quantile(inspirations.subList(from, from + width), measure, Lobe::length, 0.5))
                .toArray();
        return IntStream.range(0, inspirations.size())
                .mapToDouble(
                        k -> Math.min(medians[Math.max(0, k - width + 1)], medians[Math.min(medians.length - 1, k)]))
                .toArray();
    }

    /** Returns the usual inspired volume around a sample of the smoothed flow, in L. */
    double volume(int sample) {
        return volumes[owners[sample]];
    }

    /** Returns the usual peak inspiratory flow around a sample of the smoothed flow, in L/s. */
    double peak(int sample) {
        return peaks[owners[sample]];
    }
}
