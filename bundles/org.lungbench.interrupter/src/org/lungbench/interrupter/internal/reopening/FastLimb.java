package org.lungbench.interrupter.internal.reopening;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.recording.Signal;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.Trace;

/**
 * The first, fast fall of the flow after reopening, as an exponential above the flow that the subject's effort drives.
 *
 * <p>That baseline is fitted along with it: a polynomial in time, alone or added to the usual expiration. So the rate
 * does not depend on whether the interrupted expiration runs later or stronger than the free ones.
 *
 * @param start the first sample that was fitted, counted from the reopening
 * @param fit the exponential
 * @param baseline the flow under it, at each fitted sample
 */
record FastLimb(int start, LimbFit fit, Signal baseline) {
    /** The longest time that is fitted, in s. */
    static final double LONGEST = 0.6;

    /** The kind of rejection for a limb that is lost in the noise. */
    static final String NO_DECAY = "no decay";

    private static final double SHORTEST = 0.08;
    private static final double FIRST_TRY = 0.25;

    /** The flow peaks within this time of reopening, in s. */
    private static final double PEAK_WITHIN = 0.1;

    /** The fit covers this many time constants, and at least half as many where the baseline bends. */
    private static final double TIME_CONSTANTS = 7;

    private static final double SHORTER = 0.75;

    /** A fit is poor if it scatters by this many SDs of the noise and this part of the amplitude. */
    private static final double POOR_NOISE = 1.5;

    private static final double POOR_PART = 0.015;

    /** The limb ends where it has fallen to this part, or to twice the noise. */
    private static final double FLOOR = 0.15;

    /** The paper takes no rate from fewer samples. */
    private static final int FEWEST = 3;

    /** A rate that is uncertain by more than this factor is rejected. */
    private static final double MOST_UNCERTAIN = 1.8;

    /** A limb is fast from this rate on, in 1/s. A slower one cannot be told from a line over the first try. */
    private static final double FAST = 8;

    /** It must also be this part of the flow. */
    private static final double LEAST_PART = 0.06;

    /** A fit that contradicts the first try is trusted if it scatters by under this part of its amplitude. */
    private static final double EXACT = 0.005;

    /** The number of coefficients of a line. */
    private static final int LINE = 2;

    /** The paper's baseline, the usual expiration alone, is kept unless another scores better by this much. */
    private static final double PAPERS_MODEL = 10;

    private static final int FEWEST_FITTED = 8;
    private static final int ROUNDS = 3;

    /**
     * Fits the limb. Flows are expiratory and positive, and start at the reopening.
     *
     * @param usual the mean of the free expirations at the same times, which may be NaN
     * @param ringing how long the sensor rings after a step, in s
     */
    static FastLimb of(Signal flow, Signal usual, double rate, double ringing) throws Rejection {
        Signal early = flow.slice(0, Math.min(flow.size(), (int) Math.ceil(PEAK_WITHIN * rate)));
        int start = early.size() < FEWEST ? flow.size() : Math.max(afterTop(early), (int) (ringing * rate));
        if (flow.size() - start < Math.max(FEWEST_FITTED, SHORTEST * rate)) {
            throw new Rejection("cut off", "the expiration or the signal ends just after reopening");
        }
        Fitter fitter = new Fitter(flow, usual, rate, start);
        // Over a short time, a line takes up whatever is slow. Only if nothing fast is left is the limb itself slow.
        LimbFit first = LimbFit.of(fitter.window(flow, FIRST_TRY), rate, LINE);
        boolean fast = first.rate() > FAST
                && first.uncertainty() < MOST_UNCERTAIN * MOST_UNCERTAIN
                && first.amplitude() > LEAST_PART * flow.get(start);
        // A slow exponential cannot be told from a polynomial, so its baseline has at most a constant.
        int terms = fast ? LINE + 1 : 1;
        double slowest = fast ? first.rate() / MOST_UNCERTAIN : 0;
        DoubleUnaryOperator window = decay -> Math.max(SHORTEST, Math.min(LONGEST, TIME_CONSTANTS / decay));
        FastLimb limb = fitter.best(fast ? window.applyAsDouble(first.rate()) : LONGEST, terms, slowest);
        for (int round = 1; round < ROUNDS; round++) {
            limb = fitter.best(window.applyAsDouble(limb.fit.rate()), terms, slowest);
        }
        double noise = new Trace(flow.slice(start, start + limb.fit.size()), rate).noise(SHORTEST / 2);
        while (limb.fit.scatter() > POOR_NOISE * noise + POOR_PART * limb.fit.amplitude()
                && SHORTER * limb.fit.size() / rate
                        > Math.max(SHORTEST, Math.min(FIRST_TRY, TIME_CONSTANTS / 2 / limb.fit.rate()))
                && SHORTER * limb.fit.size() > FEWEST_FITTED) {
            limb = fitter.best(SHORTER * limb.fit.size() / rate, terms, slowest);
        }
        limb.check(flow, rate);
        return limb;
    }

    /**
     * The top is rounded, by the valve and the sensor, for about half as long after the peak as the flow took to rise.
     */
    private static int afterTop(Signal early) {
        int peak = 0;
        // Noise may put the highest sample late on a flat top, so the peak is where the flow first turns down near it.
        while (peak + 1 < early.size()
                && (early.get(peak) < (1 - FLOOR) * early.max() || early.get(peak + 1) > early.get(peak))) {
            peak++;
        }
        return peak + peak / 2;
    }

    /** Fits a flow from one sample on. */
    private record Fitter(Signal flow, Signal usual, double rate, int start) {
        Signal window(Signal signal, double seconds) {
            return signal.slice(
                    start, Math.min(signal.size(), start + Math.max(FEWEST_FITTED, (int) (seconds * rate))));
        }

        /**
         * Chooses among the baselines by their score.
         *
         * @param mostTerms of the polynomial
         * @param slowest the rate under which a fit has missed a fast limb, in 1/s, or 0 if the limb is slow
         */
        FastLimb best(double seconds, int mostTerms, double slowest) {
            Signal measured = window(flow, seconds);
            Signal template = window(usual, seconds);
            Signal excess = Signal.generate(measured.size(), i -> measured.get(i) - template.get(i));
            Map<FastLimb, Double> scores = new LinkedHashMap<>();
            for (int terms = 0; terms <= mostTerms; terms++) {
                LimbFit alone = LimbFit.of(measured, rate, terms);
                scores.put(new FastLimb(start, alone, alone.baseline()), alone.score());
                if (terms <= LINE && template.gaps().isEmpty()) {
                    LimbFit added = LimbFit.of(excess, rate, terms);
                    Signal baseline = Signal.generate(
                            measured.size(),
                            i -> template.get(i) + added.baseline().get(i));
                    scores.put(new FastLimb(start, added, baseline), added.score() - (terms == 0 ? PAPERS_MODEL : 0));
                }
            }
            return Collections.min(
                    scores.keySet(),
                    Comparator.comparing((FastLimb each) ->
                                    (each.fit.rate() < slowest || slowest == 0 && each.fit.rate() > FAST)
                                            && each.fit.scatter() > EXACT * each.fit.amplitude())
                            .thenComparing(scores::get));
        }
    }

    private void check(Signal flow, double rate) throws Rejection {
        double floor = Math.max(FLOOR * fit.amplitude(), 2 * fit.scatter());
        if (fit.amplitude() > floor && 1 + Math.log(fit.amplitude() / floor) * rate / fit.rate() < FEWEST) {
            throw new Rejection("too few points", "the excess flow has fewer than three samples above the noise");
        }
        int first = Math.min(fit.size(), (int) Math.ceil(rate / FAST / 4));
        double unexplained = Signal.generate(
                        first,
                        i -> flow.get(start + i) - baseline.get(i) - fit.amplitude() * Math.exp(-fit.rate() * i / rate))
                .mean(0, first);
        boolean hidesFaster = fit.rate() < FAST
                && unexplained > Math.max(2 * fit.scatter() / Math.sqrt(first), POOR_PART * fit.amplitude());
        if (!(fit.amplitude() > floor && fit.uncertainty() < MOST_UNCERTAIN) || hidesFaster) {
            throw new Rejection(NO_DECAY, "no falling excess flow stands out from the noise after reopening");
        }
    }

    /** Returns the volume of the exponential down to the end of the limb, in L. */
    double volume() {
        return (1 - FLOOR) * fit.amplitude() / fit.rate();
    }
}
