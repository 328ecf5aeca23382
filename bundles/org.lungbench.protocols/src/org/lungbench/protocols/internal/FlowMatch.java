package org.lungbench.protocols.internal;

import java.util.stream.LongStream;
import org.lungbench.core.quality.LinearFit;
import org.lungbench.core.recording.Signal;

/**
 * Compares the measured flow with a waveform that was sent. It goes by correlation, so the ventilator may have a gain,
 * a delay and some filtering. Times are in s since the waveform was sent.
 */
final class FlowMatch {
    /** The ventilator may begin this long after the waveform was sent. */
    static final double LONGEST_DELAY = 1.5;
    /** The delay is found from so much flow, and each stretch of this length is then checked. */
    static final double WINDOW = 1.6;

    /** Samples are compared at about this rate in Hz. */
    private static final double RATE = 200;

    private static final double LEAST_CORRELATION = 0.7;
    /** A stretch is out of step if a delay that differs by this much fits better by this much. */
    private static final double SHIFT = 0.03;

    private static final double BETTER = 0.02;
    private static final double LONGEST_SHIFT = 0.3;
    /** Where the waveform has less than this part of its usual spread, there is nothing to compare. */
    private static final double STILL = 0.1;

    /** How a stretch of flow compares. */
    enum Verdict {
        MATCHES,
        DIFFERS,
        /** Too many samples are missing. */
        UNKNOWN
    }

    private final Waveform waveform;
    private final int stride;
    private final double step;
    private final double[] ring;
    private final double spread;
    private long samples;

    FlowMatch(Waveform waveform, double rate) {
        this.waveform = waveform;
        stride = (int) Math.max(1, rate / RATE);
        step = stride / rate;
        ring = new double[(int) ((waveform.period() + 2 * (LONGEST_DELAY + WINDOW)) / step)];
        spread = Math.sqrt(
                waveform.flow().map(flow -> flow * flow).mean(0, waveform.flow().size()));
    }

    /** Takes the next sample, which is NaN if it is missing. */
    void add(double flow) {
        if (samples % stride == 0) {
            ring[(int) (samples / stride % ring.length)] = flow;
        }
        samples++;
    }

    /** Returns the delay with which the waveform began, or NaN if the flow is unlike it. */
    double findDelay() {
        double best = Double.NaN;
        double highest = LEAST_CORRELATION;
        for (int k = 0; k * step <= LONGEST_DELAY; k++) {
            double correlation = correlation(k * step, k * step + WINDOW, k * step);
            // A short waveform fits again a period later.
            if (correlation > highest && k * step < waveform.period() * (1 - STILL)) {
                highest = correlation;
                best = k * step;
            }
        }
        return best;
    }

    /** Checks the latest period, which began at a time, for a waveform that plays with a delay. */
    Verdict check(double from, double delay) {
        int windows = (int) Math.max(1, Math.round(waveform.period() / WINDOW));
        double length = waveform.period() / windows;
        Verdict verdict = Verdict.MATCHES;
        for (int k = 0; k < windows; k++) {
            double begin = from + k * length;
            if (hasGaps(begin, begin + length)) {
                verdict = Verdict.UNKNOWN;
            } else if (differs(begin, begin + length, delay)) {
                return Verdict.DIFFERS;
            }
        }
        return verdict;
    }

    private boolean differs(double from, double to, double delay) {
        double own = correlation(from, to, delay);
        if (own < LEAST_CORRELATION) {
            return true;
        }
        for (double shift = SHIFT; shift < LONGEST_SHIFT; shift += SHIFT / 2) {
            if (Math.max(correlation(from, to, delay - shift), correlation(from, to, delay + shift)) > own + BETTER) {
                return true;
            }
        }
        return false;
    }

    private LongStream indices(double from, double to) {
        return LongStream.range(
                (long) Math.ceil(from / step), Math.min((samples + stride - 1) / stride, (long) (to / step)));
    }

    private boolean hasGaps(double from, double to) {
        return indices(from, to).anyMatch(i -> Double.isNaN(ring[(int) (i % ring.length)]));
    }

    /** Returns NaN where the waveform stands still, and 0 where only the flow does. */
    private double correlation(double from, double to, double delay) {
        long[] present = indices(from, to)
                .filter(i -> !Double.isNaN(ring[(int) (i % ring.length)]))
                .toArray();
        Signal seen = Signal.generate(present.length, k -> ring[(int) (present[k] % ring.length)]);
        Signal sent = Signal.generate(present.length, k -> waveform.at(present[k] * step - delay));
        double sentSpread = LinearFit.spread(sent);
        double seenSpread = LinearFit.spread(seen);
        if (!(sentSpread > STILL * spread)) {
            return Double.NaN;
        }
        double covariance = sent.dot(seen) / sent.size() - sent.mean(0, sent.size()) * seen.mean(0, seen.size());
        return seenSpread > STILL * STILL * spread ? covariance / (sentSpread * seenSpread) : 0;
    }
}
