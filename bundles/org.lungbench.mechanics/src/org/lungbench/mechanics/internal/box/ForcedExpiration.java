package org.lungbench.mechanics.internal.box;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/**
 * One forced expiration. Its time zero is where the tangent at peak flow meets the starting volume.
 *
 * @param span its samples
 * @param expired the volume at each of them, in L
 * @param zero in s from its first sample
 * @param fev1 the volume expired by 1 s after time zero, or NaN if it is cut short
 * @param peakFlow in L/s
 * @param extrapolated the volume already expired at time zero
 * @param inspired the larger of the inspirations before and after it, in L
 */
record ForcedExpiration(
        Span span, Signal expired, double zero, double fev1, double peakFlow, double extrapolated, double inspired) {
    private static final double SMOOTHING = 0.02;
    private static final double STILL = 0.01;
    /** A forced expiration is at least this part of the largest, and peaks within this time of its time zero. */
    private static final double LARGE = 0.6;

    private static final double LATEST_PEAK = 0.3;
    /** Its peak flow would empty it within this many seconds, even in severe obstruction, and is at least 1 L/s. */
    private static final double SLOWEST = 2;
    /** Without quiet breaths of half its size to compare it with, it must be this fast, in L/s, and this long, in s. */
    private static final double UNMISTAKABLE_FLOW = 2.5;

    private static final double UNMISTAKABLE_TIME = 2.5;

    /** Finds them in a flow with inspiration positive. None is found unless they stand out from the other breaths. */
    static List<ForcedExpiration> in(Signal flow, double rate) {
        int half = (int) (SMOOTHING / 2 * rate);
        Signal smooth = Signal.generate(
                flow.size(), i -> flow.mean(Math.max(0, i - half), Math.min(flow.size(), i + half + 1)));
        double band = STILL * Math.max(smooth.max(), -smooth.min());
        // A slow tail dips into the noise again and again, so an expiration lasts until air really flows in.
        List<Span> runs = Span.where(flow.size(), i -> smooth.get(i) < 2 * band);
        ToDoubleFunction<Span> volume = run -> flow.mean(run.from(), run.to()) * run.length() / rate;
        Signal sizes = Signal.of(
                runs.stream().mapToDouble(run -> -volume.applyAsDouble(run)).toArray());
        double quiet =
                sizes.map(size -> size > 0.08 * sizes.max() ? size : Double.NaN).quantile(0.4);
        List<ForcedExpiration> found = new ArrayList<>();
        for (int k = 0; k < runs.size(); k++) {
            if (!(sizes.get(k) >= LARGE * sizes.max() && sizes.get(k) > 0)) {
                continue;
            }
            Span run = runs.get(k);
            Span before = new Span(k == 0 ? 0 : runs.get(k - 1).to(), run.from());
            Span after = new Span(
                    run.to(),
                    k + 1 == runs.size() ? flow.size() : runs.get(k + 1).from());
            Signal expired = flow.slice(run.from(), run.to()).integral(rate).map(each -> -each);
            Signal own = smooth.slice(run.from(), run.to());
            int peak = IntStream.range(0, own.size())
                    .filter(i -> own.get(i) == own.min())
                    .findFirst()
                    .orElse(0);
            double zero = peak / rate + expired.get(peak) / own.min();
            boolean standsOut = sizes.get(k) > 2 * quiet
                    || -own.min() > UNMISTAKABLE_FLOW && run.length() > UNMISTAKABLE_TIME * rate;
            if (standsOut
                    && -own.min() > Math.max(1, sizes.get(k) / SLOWEST)
                    && peak / rate - zero < LATEST_PEAK
                    && zero >= 0
                    && expired.get(peak) < 0.35 * sizes.get(k)) {
                boolean cut = run.to() == flow.size() && (zero + 1) * rate > expired.size() - 1;
                found.add(new ForcedExpiration(
                        run,
                        expired,
                        zero,
                        cut ? Double.NaN : at(expired, (zero + 1) * rate),
                        -own.min(),
                        at(expired, zero * rate),
                        Signal.of(volume.applyAsDouble(before), volume.applyAsDouble(after), 0)
                                .max()));
            }
        }
        return found;
    }

    private static double at(Signal signal, double index) {
        int before = (int) Math.min(signal.size() - 1, index);
        return before + 1 < signal.size()
                ? signal.get(before) + (index - before) * (signal.get(before + 1) - signal.get(before))
                : signal.get(before);
    }

    double fvc() {
        return expired.max();
    }

    /** Tells whether the start was brisk: at most 5 % of the FVC, or 0.1 L, had left by time zero. */
    boolean isAcceptable() {
        return extrapolated <= Math.max(0.05 * fvc(), 0.1) && !Double.isNaN(fev1);
    }

    /** Adds the largest values of the acceptable manoeuvres. */
    static void summarise(List<ForcedExpiration> all, Row.Builder summary) {
        List<ForcedExpiration> good =
                all.stream().filter(ForcedExpiration::isAcceptable).toList();
        ToDoubleFunction<ToDoubleFunction<ForcedExpiration>> best =
                value -> good.stream().mapToDouble(value).max().orElse(Double.NaN);
        double vc = best.applyAsDouble(each -> Math.max(each.fvc(), each.inspired()));
        summary.number("fev1", Unit.VOLUME, best.applyAsDouble(ForcedExpiration::fev1))
                .number("fvc", Unit.VOLUME, best.applyAsDouble(ForcedExpiration::fvc))
                .number("vc", Unit.VOLUME, vc)
                .number("fev1_over_vc", Unit.FRACTION, best.applyAsDouble(ForcedExpiration::fev1) / vc);
    }
}
