package org.lungbench.core.internal.reading;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.internal.breaths.FlowOffset;
import org.lungbench.core.internal.breaths.Segmenter;
import org.lungbench.core.internal.breaths.SmoothFlow;
import org.lungbench.core.internal.reading.SignOfFlow.Verdict;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.settings.Settings;

/** Judges the sign of flow from the flow alone: by a forced expiration, or by the shape of the breaths. */
final class SignFromShape {
    /** The flow is judged by its means over this time, in s. */
    private static final double BLOCK = 0.04;

    /** A run of flow lasts while the flow is above this part of the highest. */
    private static final double FLOWING = 0.02;

    /** Runs under this part of the largest volume are noise, and a blow has this part of it. */
    private static final double SMALLEST = 0.05;

    private static final double LARGE = 0.6;

    /** A blow has at least this volume, in L, and lasts at least this long, in s. */
    private static final double LEAST_VOLUME = 0.6;

    private static final double SHORTEST = 0.8;

    /** It peaks within this first part of its time, and its mean flow is under this part of its peak. */
    private static final double EARLY = 0.2;

    private static final double TAILED = 0.4;

    /** Among more runs than this, a blow must also be twice the size of the usual one. */
    private static final int FEW = 7;

    /** At most this many samples are judged: ten minutes at 1 kHz. */
    private static final int MOST_SAMPLES = 600_000;

    /** One phase is clearly the longer if its share of the time exceeds the other's by this much. */
    private static final double CLEARLY_LONGER = 0.1;

    /** A pause at the end of inspiration casts doubt on the sign from this share of the cycle on. */
    private static final double CLEARLY_PAUSES = 0.1;

    private SignFromShape() {}

    /**
     * Tells the sign of flow from a forced expiration, which is large, peaks at once and ends in a long tail. No
     * inspiration of that size has such a shape.
     */
    static Verdict byBlow(Signal whole, double rate) {
        int block = (int) Math.max(1, Math.round(BLOCK * rate));
        Signal flow = whole.blockMeans(block);
        boolean negative = hasBlow(flow.map(each -> -each), rate / block);
        return negative == hasBlow(flow, rate / block) ? Verdict.UNDECIDED : Verdict.of(negative);
    }

    private static boolean hasBlow(Signal flow, double rate) {
        double level = FLOWING * Math.max(flow.max(), -flow.min());
        List<Signal> runs = Span.where(flow.size(), i -> flow.get(i) > level).stream()
                .map(flow::slice)
                .toList();
        Signal volumes = Signal.of(runs, run -> run.mean(0, run.size()) * run.size() / rate);
        Signal real = Signal.of(DoubleStream.of(volumes.toArray())
                .filter(each -> each > SMALLEST * volumes.max())
                .toArray());
        double least = Math.max(
                LEAST_VOLUME, Math.max(LARGE * volumes.max(), real.size() > FEW ? 2 * real.quantile(1.0 / 3) : 0));
        return IntStream.range(0, runs.size())
                .filter(k -> volumes.get(k) > least)
                .mapToObj(runs::get)
                .anyMatch(run -> run.size() > SHORTEST * rate
                        && run.indexOf(run.max()) < EARLY * run.size()
                        && run.mean(0, run.size()) < TAILED * run.max());
    }

    /**
     * Tells whether positive flow looks like inspiration. An inspiration is briefer than its expiration, and the lung
     * rests when it is empty. Patients break these rules, so they never invert a flow.
     */
    static boolean breathsConfirm(Signal whole, double rate) {
        SmoothFlow flow = SmoothFlow.of(whole.slice(0, Math.min(whole.size(), MOST_SAMPLES)), rate);
        double smallest = Settings.defaults(Breathing.SETTINGS).get(Breathing.MIN_BREATH);
        List<Breath> breaths = Segmenter.breaths(flow, FlowOffset.estimate(flow, smallest), smallest).stream()
                .filter(Breath::followed)
                .toList();
        ToDoubleFunction<ToIntFunction<Breath>> share = samples -> Signal.medianOf(
                breaths, each -> (double) samples.applyAsInt(each) / each.span().length());
        double longer = share.applyAsDouble(
                each -> each.end() - each.expirationStart() - (each.expirationStart() - each.start()));
        // With the wrong sign, the rest at the end of expiration shows as a pause at the end of inspiration.
        double pause = share.applyAsDouble(each -> each.expirationStart() - each.inspirationEnd());
        return longer > CLEARLY_LONGER && pause < CLEARLY_PAUSES;
    }
}
