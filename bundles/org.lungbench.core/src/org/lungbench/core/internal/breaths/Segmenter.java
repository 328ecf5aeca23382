package org.lungbench.core.internal.breaths;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/** Divides a smoothed flow into inspirations and expirations, each judged against the size of the breaths around it. */
public final class Segmenter {
    /** Flow within this part of the usual peak has no direction. */
    private static final double DEAD_BAND = 0.03;

    /** A lobe is brisk if it reaches this part of the usual peak flow. */
    private static final double BRISK_FLOW = 0.25;

    /** A brisk lobe counts down to this part of the smallest breath's volume. */
    private static final double BRISK_VOLUME = 0.4;

    /**
     * A brisk expiration separates two stacked inspirations from this part of the usual volume on. The ringing of a
     * sensor moves less.
     */
    private static final double STACKED_EXPIRATION = 0.015;

    /** Each of two stacked inspirations has at least this part of the usual volume. */
    private static final double STACKED_INSPIRATION = 0.3;

    /** No shutter stays closed for longer than this, in s. */
    private static final double LONGEST_CLOSURE = 0.35;

    /** The first and last lobe of flow in one direction, with nothing that counts in the other between them. */
    record Phase(Lobe first, Lobe last) {}

    private final SmoothFlow flow;
    private final double smallest;
    private final BreathSizes sizes;

    private Segmenter(SmoothFlow flow, double smallest, BreathSizes sizes) {
        this.flow = flow;
        this.smallest = smallest;
        this.sizes = sizes;
    }

    /**
     * Finds the breaths.
     *
     * @param offset the flow's zero level at each sample
     * @param smallest the smallest breath, as a part of the usual volume
     */
    public static List<Breath> breaths(SmoothFlow flow, IntToDoubleFunction offset, double smallest) {
        Signal level = Signal.generate(
                flow.smooth().size(), i -> flow.smooth().get(i) - offset.applyAsDouble(i * flow.block()));
        return BreathSizes.of(level, flow)
                .map(sizes -> new Segmenter(flow, smallest, sizes).breaths(level, offset))
                .orElse(List.of());
    }

    private List<Breath> breaths(Signal level, IntToDoubleFunction offset) {
        List<Breath> breaths = new ArrayList<>();
        for (Span stretch : Span.where(level.size(), i -> !Double.isNaN(level.get(i)))) {
            List<Phase> phases = phases(joined(Lobe.in(level, stretch, this::band, flow.step())));
            breaths.addAll(new BreathEdges(flow, level, offset, this::band, stretch).breaths(phases));
        }
        return breaths;
    }

    private double band(int sample) {
        return Math.max(2 * flow.noise(), DEAD_BAND * sizes.peak(sample));
    }

    private boolean isBrisk(Lobe lobe) {
        return lobe.peak() >= BRISK_FLOW * sizes.peak(lobe.from());
    }

    /** Returns a lobe's volume as a part of the usual one. */
    private double share(Lobe lobe) {
        return lobe.volume() / sizes.volume(lobe.from());
    }

    /** Joins lobes of one direction that noise or an occlusion has parted for a moment. */
    private List<Lobe> joined(List<Lobe> lobes) {
        List<Lobe> joined = new ArrayList<>();
        for (Lobe lobe : lobes) {
            int last = joined.size() - 1;
            if (last >= 0 && belongTogether(joined.get(last), lobe)) {
                joined.set(last, joined.get(last).with(lobe));
            } else {
                joined.add(lobe);
            }
        }
        return joined;
    }

    private boolean belongTogether(Lobe first, Lobe second) {
        int apart = second.from() - first.to();
        return first.inspiratory() == second.inspiratory()
                && (2 * apart <= Math.min(first.length(), second.length())
                        || apart * flow.step() <= flow.smoothing()
                        || apart <= flow.coarseSamplesIn(LONGEST_CLOSURE) && isBrisk(first) && isBrisk(second));
    }

    private List<Phase> phases(List<Lobe> lobes) {
        List<Phase> phases = new ArrayList<>();
        for (int k = 0; k < lobes.size(); k++) {
            Lobe lobe = lobes.get(k);
            if (share(lobe) < (isBrisk(lobe) ? BRISK_VOLUME : 1) * smallest && !separatesStackedBreaths(lobes, k)) {
                continue;
            }
            int last = phases.size() - 1;
            if (last >= 0 && phases.get(last).first().inspiratory() == lobe.inspiratory()) {
                phases.set(last, new Phase(phases.get(last).first(), lobe));
            } else {
                phases.add(new Phase(lobe, lobe));
            }
        }
        return phases;
    }

    /** In a double trigger, the expiration between the two inspirations may let out hardly anything. */
    private boolean separatesStackedBreaths(List<Lobe> lobes, int index) {
        Lobe lobe = lobes.get(index);
        return !lobe.inspiratory()
                && isBrisk(lobe)
                && share(lobe) >= STACKED_EXPIRATION
                && index > 0
                && index + 1 < lobes.size()
                && Stream.of(lobes.get(index - 1), lobes.get(index + 1))
                        .allMatch(beside -> beside.inspiratory() && share(beside) >= STACKED_INSPIRATION);
    }
}
