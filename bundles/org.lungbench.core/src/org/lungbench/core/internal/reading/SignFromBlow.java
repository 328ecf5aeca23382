package org.lungbench.core.internal.reading;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lungbench.core.internal.reading.SignOfFlow.Verdict;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Tells the sign of flow from a forced expiration, which is large, peaks at once and ends in a long tail. No
 * inspiration of that size has such a shape.
 */
final class SignFromBlow {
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

    private SignFromBlow() {}

    static Verdict judge(Signal whole, double rate) {
        int block = (int) Math.max(1, Math.round(BLOCK * rate));
        Signal flow = whole.blockMeans(block);
        boolean negative = hasBlow(flow.map(each -> -each), rate / block);
        return negative == hasBlow(flow, rate / block) ? Verdict.UNDECIDED : Verdict.of(negative);
    }

    private static boolean hasBlow(Signal flow, double rate) {
        double level = FLOWING * Math.max(flow.max(), -flow.min());
        List<Signal> runs = Span.where(flow.size(), i -> flow.get(i) > level).stream()
                .map(span -> flow.slice(span.from(), span.to()))
                .toList();
        Signal volumes = Signal.generate(
                runs.size(),
                k -> runs.get(k).mean(0, runs.get(k).size()) * runs.get(k).size() / rate);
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
}
