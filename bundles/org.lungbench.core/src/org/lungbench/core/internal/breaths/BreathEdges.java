package org.lungbench.core.internal.breaths;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Turns the phases of a stretch without gaps into breaths, whose edges lie on the samples themselves.
 *
 * @param flow the flow as it was measured
 * @param level its smoothed copy without the offset
 * @param offset the zero level at each sample
 * @param band the flow that has no direction, at each sample of the copy
 * @param stretch the samples of the copy that the phases lie in
 */
record BreathEdges(SmoothFlow flow, Signal level, IntToDoubleFunction offset, IntToDoubleFunction band, Span stretch) {
    /** An inspiration that is at this part of its peak flow at the first sample began before the recording. */
    private static final double UNDER_WAY = 0.35;

    /** An expiration that is under this part of its peak flow at the last sample is complete. */
    private static final double EMPTIED = 0.15;

    /** The start of a lobe is sought backwards from this part of its peak, so that a low shoulder is no part of it. */
    private static final double TAKE_OFF = 0.25;

    /** Under this part of its peak, a lobe ends where its flow stops falling. */
    private static final double FOOT = 0.12;

    List<Breath> breaths(List<Segmenter.Phase> phases) {
        List<Breath> breaths = new ArrayList<>();
        int longest = 0;
        for (int p = 0; p + 1 < phases.size(); p++) {
            Lobe first = phases.get(p).first();
            if (!first.inspiratory()
                    || first.from() == stretch.from() && level.get(first.from()) > UNDER_WAY * first.peak()) {
                continue;
            }
            int start = edge(first, -1);
            int stop = Math.max(start + 1, edge(phases.get(p).last(), 1));
            int release = Math.max(stop, edge(phases.get(p + 1).first(), -1));
            boolean followed = p + 2 < phases.size();
            Lobe tail = phases.get(p + 1).last();
            // After the last breath the recording may idle, which is no part of it.
            int latest = longest == 0 ? flow.measured().size() : start + longest;
            int end = Math.max(
                    release,
                    followed
                            ? edge(phases.get(p + 2).first(), -1)
                            : Math.min(stretch.to() * flow.block(), Math.max(tail.to() * flow.block(), latest)));
            boolean emptied = followed || tail.to() < stretch.to() || -level.get(tail.to() - 1) < EMPTIED * tail.peak();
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
        return breaths;
    }

    /** The first sample of a lobe (direction -1), or the sample after its last (+1). */
    private int edge(Lobe lobe, int direction) {
        int sign = lobe.inspiratory() ? 1 : -1;
        int at = direction < 0 ? lobe.from() : lobe.to() - 1;
        double still = band.applyAsDouble(at);
        while (direction < 0 && sign * level.get(at) < TAKE_OFF * lobe.peak()) {
            at++;
        }
        while (at + direction >= stretch.from() && at + direction < stretch.to()) {
            double here = sign * level.get(at);
            double next = sign * level.get(at + direction);
            if (next <= still / 4 || next >= here && here < Math.max(still, FOOT * lobe.peak())) {
                break;
            }
            at += direction;
        }
        return sharpen(at, sign, direction, still / 4);
    }

    /** Smoothing has widened the lobe, so this steps outwards from inside it until the samples lose its direction. */
    private int sharpen(int coarse, int sign, int direction, double least) {
        int block = flow.block();
        int outer = inside((coarse + direction) * block + block / 2);
        int at = inside(outer - direction * (int) Math.max(1, flow.smoothing() * flow.rate()));
        while (at != outer + direction && sign * (flow.measured().get(at) - offset.applyAsDouble(at)) > least) {
            at += direction;
        }
        return direction < 0 ? at + 1 : at;
    }

    private int inside(int sample) {
        return Math.max(stretch.from() * flow.block(), Math.min(stretch.to() * flow.block() - 1, sample));
    }

    private double volume(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += flow.measured().get(i) - offset.applyAsDouble(i);
        }
        return sum / flow.rate();
    }
}
