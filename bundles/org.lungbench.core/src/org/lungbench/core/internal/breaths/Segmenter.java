package org.lungbench.core.internal.breaths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/** Finds breaths on a smoothed copy of the flow at about 100 Hz, then places their edges on the samples themselves. */
public final class Segmenter {
    private static final double COARSE_RATE = 100;
    private static final double SMOOTHING = 0.03;
    /** Flow within this part of the usual peak has no direction. */
    private static final double DEAD_BAND = 0.03;
    /** A breath below the smallest volume still counts, down to this part of it, if it is brisk. */
    private static final double BRISK_VOLUME = 0.4;

    private static final double BRISK_FLOW = 0.25;

    /** A run of flow in one direction, in coarse samples. Volume and peak are positive. */
    private record Lobe(int from, int to, boolean inspiratory, double volume, double peak) {}

    /** The first and last lobe of flow in one direction, with nothing that counts in the other between them. */
    private record Phase(Lobe first, Lobe last) {}

    private final Signal flow;
    private final double rate;
    private final double smallest;
    private final int block;
    private final Signal smooth;
    private final double noise;

    public Segmenter(Signal flow, double rate, double smallest) {
        this.flow = flow;
        this.rate = rate;
        this.smallest = smallest;
        block = (int) Math.max(1, Math.floor(rate / COARSE_RATE + 1e-6));
        Signal coarse = flow.blockMeans(block);
        int half = (int) (SMOOTHING / 2 * rate / block);
        int size = coarse.size();
        smooth = Signal.generate(size, i -> coarse.mean(Math.max(0, i - half), Math.min(size, i + half + 1)));
        // The second difference of white noise has √6 times its SD, and a median size of 0.6745 times that.
        int lag = 2 * half + 1;
        noise = Signal.generate(
                                Math.max(0, size / lag - 2),
                                i -> Math.abs(smooth.get(i * lag)
                                        - 2 * smooth.get((i + 1) * lag)
                                        + smooth.get((i + 2) * lag)))
                        .median()
                / 1.652;
    }

    Signal smooth() {
        return smooth;
    }

    int block() {
        return block;
    }

    double rate() {
        return rate;
    }

    double noise() {
        return noise;
    }

    Signal flow() {
        return flow;
    }

    /** Finds the breaths, given the flow's zero level at each sample. */
    public List<Breath> breaths(IntToDoubleFunction offset) {
        Signal level = Signal.generate(smooth.size(), i -> smooth.get(i) - offset.applyAsDouble(i * block));
        double rough = usual(lobes(level, new Span(0, level.size()), 2 * noise), Lobe::peak);
        if (!(rough > 6 * noise)) {
            return List.of();
        }
        double band = Math.max(2 * noise, DEAD_BAND * rough);
        List<Lobe> all = lobes(level, new Span(0, level.size()), band);
        double volume = usual(all, Lobe::volume);
        double peak = usual(all, Lobe::peak);
        Predicate<Lobe> counts = lobe -> lobe.volume() >= smallest * volume
                || lobe.volume() >= BRISK_VOLUME * smallest * volume && lobe.peak() >= BRISK_FLOW * peak;
        Edges edges = new Edges(level, offset, band);
        List<Breath> breaths = new ArrayList<>();
        for (Span stretch : Span.where(level.size(), i -> !Double.isNaN(level.get(i)))) {
            edges.collect(phases(joined(lobes(level, stretch, band)), counts), stretch, breaths);
        }
        return breaths;
    }

    private List<Lobe> lobes(Signal level, Span stretch, double band) {
        List<Lobe> lobes = new ArrayList<>();
        int i = stretch.from();
        while (i < stretch.to()) {
            int from = i;
            double sign = Math.signum(level.get(i));
            double sum = 0;
            double peak = 0;
            for (; i < stretch.to() && sign * level.get(i) > band; i++) {
                sum += sign * level.get(i);
                peak = Math.max(peak, sign * level.get(i));
            }
            if (i == from) {
                i++;
            } else {
                lobes.add(new Lobe(from, i, sign > 0, sum * block / rate, peak));
            }
        }
        return lobes;
    }

    /** Joins lobes of one direction that noise or an occlusion has parted for a moment. */
    private List<Lobe> joined(List<Lobe> lobes) {
        List<Lobe> joined = new ArrayList<>();
        for (Lobe lobe : lobes) {
            Lobe before = joined.isEmpty() ? lobe : joined.get(joined.size() - 1);
            int apart = lobe.from() - before.to();
            boolean close = apart <= 0.5 * Math.min(lobe.to() - lobe.from(), before.to() - before.from())
                    || apart * block / rate <= SMOOTHING;
            if (before != lobe && before.inspiratory() == lobe.inspiratory() && close) {
                joined.set(
                        joined.size() - 1,
                        new Lobe(
                                before.from(),
                                lobe.to(),
                                lobe.inspiratory(),
                                before.volume() + lobe.volume(),
                                Math.max(before.peak(), lobe.peak())));
            } else {
                joined.add(lobe);
            }
        }
        return joined;
    }

    /**
     * The value for the inspiration below which 30 % of all inspired volume lies. Neither many wisps of noise nor a few
     * deep breaths move it.
     */
    private static double usual(List<Lobe> lobes, ToDoubleFunction<Lobe> measure) {
        List<Lobe> sorted = lobes.stream()
                .filter(Lobe::inspiratory)
                .sorted(Comparator.comparingDouble(measure))
                .toList();
        double remaining = 0.3 * sorted.stream().mapToDouble(Lobe::volume).sum();
        for (Lobe lobe : sorted) {
            remaining -= lobe.volume();
            if (remaining <= 0) {
                return measure.applyAsDouble(lobe);
            }
        }
        return Double.NaN;
    }

    private static List<Phase> phases(List<Lobe> lobes, Predicate<Lobe> counts) {
        List<Phase> phases = new ArrayList<>();
        for (Lobe lobe : lobes.stream().filter(counts).toList()) {
            int last = phases.size() - 1;
            if (last >= 0 && phases.get(last).first().inspiratory() == lobe.inspiratory()) {
                phases.set(last, new Phase(phases.get(last).first(), lobe));
            } else {
                phases.add(new Phase(lobe, lobe));
            }
        }
        return phases;
    }

    /** Turns phases into breaths at the full sampling rate. */
    private final class Edges {
        private final Signal level;
        private final IntToDoubleFunction offset;
        private final double band;

        Edges(Signal level, IntToDoubleFunction offset, double band) {
            this.level = level;
            this.offset = offset;
            this.band = band;
        }

        void collect(List<Phase> phases, Span stretch, List<Breath> breaths) {
            int longest = 0;
            for (int p = 0; p + 1 < phases.size(); p++) {
                Lobe first = phases.get(p).first();
                if (!first.inspiratory()
                        || first.from() == stretch.from() && level.get(first.from()) > 0.35 * first.peak()) {
                    continue;
                }
                int start = edge(first, -1, stretch);
                int stop = Math.max(start + 1, edge(phases.get(p).last(), 1, stretch));
                int release = Math.max(stop, edge(phases.get(p + 1).first(), -1, stretch));
                boolean followed = p + 2 < phases.size();
                Lobe tail = phases.get(p + 1).last();
                // After the last breath the recording may idle, which is no part of it.
                int end = followed
                        ? edge(phases.get(p + 2).first(), -1, stretch)
                        : Math.min(
                                stretch.to() * block,
                                Math.max(tail.to() * block, longest == 0 ? flow.size() : start + longest));
                end = Math.max(release, end);
                boolean emptied =
                        followed || tail.to() < stretch.to() || -level.get(tail.to() - 1) < 0.15 * tail.peak();
                breaths.add(new Breath(
                        start,
                        stop,
                        release,
                        end,
                        volume(start, stop),
                        emptied ? -volume(release, end) : Double.NaN,
                        followed));
                longest = Math.max(longest, end - start);
            }
        }

        /** The first sample of a lobe (direction -1), or the sample after its last (+1). */
        private int edge(Lobe lobe, int direction, Span stretch) {
            int sign = lobe.inspiratory() ? 1 : -1;
            int at = direction < 0 ? lobe.from() : lobe.to() - 1;
            // At a start, a low shoulder before the flow takes off is not yet the breath.
            while (direction < 0 && sign * level.get(at) < 0.25 * lobe.peak()) {
                at++;
            }
            while (at + direction >= stretch.from() && at + direction < stretch.to()) {
                double here = sign * level.get(at);
                double next = sign * level.get(at + direction);
                if (next <= band / 4 || next >= here && here < Math.max(band, 0.12 * lobe.peak())) {
                    break;
                }
                at += direction;
            }
            return sharpen(at, sign, direction, stretch);
        }

        /** Smoothing has widened the lobe, so step inwards to where the samples themselves take its direction. */
        private int sharpen(int coarse, int sign, int direction, Span stretch) {
            int reach = (int) (SMOOTHING * rate);
            int outer = Math.max(
                    stretch.from() * block,
                    Math.min(stretch.to() * block - 1, (coarse + direction) * block + block / 2));
            int at = Math.max(stretch.from() * block, Math.min(stretch.to() * block - 1, outer - direction * reach));
            while (at != outer + direction && sign * (flow.get(at) - offset.applyAsDouble(at)) > band / 4) {
                at += direction;
            }
            return direction < 0 ? at + 1 : at;
        }

        private double volume(int from, int to) {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += flow.get(i) - offset.applyAsDouble(i);
            }
            return sum / rate;
        }
    }
}
