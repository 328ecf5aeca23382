package org.lungbench.mechanics.internal.spirometry;

import org.lungbench.core.quality.Noise;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * One forced expiration. Its time zero is where the tangent at peak flow meets the starting volume. Flows and volumes
 * are expiratory and positive, in L and s.
 *
 * @param span its samples, with any pause before and after it
 * @param flow at each of them
 * @param expired the volume at each of them
 * @param rate of the samples, in Hz
 * @param peak the index of its first peak of flow
 * @param zero in s from its first sample
 */
public record Blow(Span span, Signal flow, Signal expired, double rate, int peak, double zero) {
    /** The flow is judged by its means over this time, in s. */
    private static final double SMOOTHING = 0.02;
    /** A cough can peak higher than the blow. The blow's own peak is the first of at least this part of the highest. */
    private static final double FIRST_PEAK = 0.5;
    /** A peak is past when the flow has fallen by this part of it. */
    private static final double PAST_PEAK = 0.25;
    /** A volume that sinks more slowly than this after its highest, in L/s, has stayed on its plateau. */
    private static final double LEVEL = 0.015;

    /** An expiration has ended when at most this leaves in a second, in L, or after this time in s (ATS/ERS 2019). */
    static final double PLATEAU = 0.025;

    static final double LONGEST = 15;

    /** Takes an expiration out of a flow in which inspiration is positive. */
    static Blow of(Signal whole, Span span, double rate) {
        Signal flow = whole.slice(span).map(each -> -each);
        Signal expired = flow.integral(rate);
        Signal smooth = smooth(flow, rate);
        double least = FIRST_PEAK * smooth.max();
        int peak = 0;
        for (int i = 0;
                i < smooth.size() && !(smooth.get(peak) > least && smooth.get(i) < (1 - PAST_PEAK) * smooth.get(peak));
                i++) {
            peak = smooth.get(i) > smooth.get(peak) ? i : peak;
        }
        return new Blow(span, flow, expired, rate, peak, peak / rate - expired.get(peak) / smooth.get(peak));
    }

    static Signal smooth(Signal flow, double rate) {
        return flow.movingMean((int) (SMOOTHING / 2 * rate));
    }

    /** Returns its flow with each sample standing for about 10 ms. */
    Signal fineFlow() {
        return flow.movingMean((int) (SMOOTHING / 4 * rate));
    }

    /** Returns the index of time zero in the recording. */
    int zeroIndex() {
        return span.from() + (int) Math.max(0, zero * rate);
    }

    /** Returns the highest flow around its peak. */
    double peakFlow() {
        Signal fine = fineFlow();
        int reach = (int) Math.ceil(SMOOTHING * rate);
        return fine.slice(Math.max(0, peak - reach), Math.min(fine.size(), peak + reach + 1))
                .max();
    }

    double size() {
        return expired.max();
    }

    /** Returns the volume by a time in s after time zero. Air that then flows back does not count against it. */
    double volumeAfter(double seconds) {
        double index = (zero + seconds) * rate;
        return index >= expired.indexOf(size()) ? size() : expired.interpolate(index);
    }

    /** Returns the fractional index at which a volume is first reached. */
    double indexOf(double volume) {
        int i = 0;
        while (i < expired.size() - 1 && expired.get(i) < volume) {
            i++;
        }
        return i == 0 ? 0 : i - (expired.get(i) - volume) / (expired.get(i) - expired.get(i - 1));
    }

    /** Returns the flow when a part of its volume has left. */
    double flowAt(double part) {
        return fineFlow().interpolate(indexOf(part * size()));
    }

    /** Returns FEF75 over the peak flow. That is low in a blow, whose flow falls as the lung empties. */
    double lateFlow() {
        return flowAt(0.75) / peakFlow();
    }

    /** Returns FEF25–75: half its volume over the time that the middle half takes. */
    double midFlow() {
        return size() / 2 * rate / (indexOf(0.75 * size()) - indexOf(0.25 * size()));
    }

    /** Returns the forced expiratory time, from time zero until air flows back or the signal ends. */
    double duration() {
        int last = expired.size() - 1;
        int highest = expired.indexOf(size());
        double whole = (size() - expired.get(last) < LEVEL * (last - highest) / rate ? last : highest) / rate - zero;
        // A sensor that idles after the blow does not lengthen it beyond the standard's limit.
        return Math.min(whole, Math.max(LONGEST, indexOf(size() - PLATEAU) / rate - zero + 1));
    }

    /** Returns the SD of a flow's noise after {@link #smooth}. */
    static double smoothNoise(Signal flow, double rate) {
        return Noise.of(flow, 1) / Math.sqrt(2 * (int) (SMOOTHING / 2 * rate) + 1);
    }
}
