package org.lungbench.core.internal.reading;

import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Signal;

/** Derives the flow from a volume, for a file that has no flow. */
final class VolumeFlow {
    /** A step is a reset if it is this many times as large as the steps on both sides of it. */
    private static final double RESET = 5;

    /** It must also be this many times the usual step, so that the last digit of a resting volume is none. */
    private static final double OVER_USUAL = 4;

    /** A flow is smoothed while its roughness is above this, with a window of at most this time, in s. */
    private static final double ROUGH = 0.1;

    private static final double WIDEST = 0.1;

    /** A wider window must bring the roughness down to this part. */
    private static final double QUIETER = 0.8;

    private static final int JUDGED = 1 << 20;

    private VolumeFlow() {}

    /**
     * Returns the central differences of a volume in L, as a flow in L/s. Ventilators set their volume back to zero at
     * each breath, and such a step is no flow.
     */
    static Signal of(Signal volume, double rate) {
        int last = volume.size() - 2;
        Signal raw = Signals.computed(last + 1, i -> volume.get(i + 1) - volume.get(i));
        double usual =
                middle(raw).map(step -> step == 0 ? Double.NaN : Math.abs(step)).median();
        Signal steps = Signals.computed(raw.size(), i -> {
            double before = raw.get(i == 0 ? Math.min(1, last) : i - 1);
            double after = raw.get(i == last ? Math.max(0, i - 1) : i + 1);
            double beside = Math.max(Math.abs(before), Math.abs(after));
            return Math.abs(raw.get(i)) > Math.max(RESET * beside, OVER_USUAL * usual)
                    ? (before + after) / 2
                    : raw.get(i);
        });
        return smoothed(
                Signals.computed(
                        volume.size(), i -> (steps.get(Math.max(0, i - 1)) + steps.get(Math.min(last, i))) * rate / 2),
                rate);
    }

    /** Differences amplify the noise and the rounding of a volume. The narrowest mean that quiets them is taken. */
    private static Signal smoothed(Signal flow, double rate) {
        Signal sample = middle(flow);
        Signal smooth = sample;
        int chosen = 0;
        for (int half = 1; half <= WIDEST * rate / 2 && roughness(smooth) > ROUGH; half += 1 + half / 2) {
            Signal wider = sample.movingMean(half).movingMean(half);
            // A fast oscillation is rough too, but smoothing only makes it smaller.
            if (roughness(wider) > QUIETER * roughness(smooth)) {
                break;
            }
            smooth = wider;
            chosen = half;
        }
        return movingMean(movingMean(flow, chosen), chosen);
    }

    private static Signal movingMean(Signal signal, int half) {
        return half == 0
                ? signal
                : Signals.computed(
                        signal.size(), i -> signal.mean(Math.max(0, i - half), Math.min(signal.size(), i + half + 1)));
    }

    /** A long signal is judged by its middle. */
    private static Signal middle(Signal signal) {
        int cut = Math.max(0, signal.size() - JUDGED) / 2;
        return signal.slice(cut, signal.size() - cut).loaded();
    }

    /** The mean size of the second differences, as a part of that of the flow. Gaps are passed over. */
    private static double roughness(Signal flow) {
        double bends = 0;
        double sizes = 0;
        for (int i = 1; i < flow.size() - 1; i++) {
            double bend = Math.abs(flow.get(i - 1) - 2 * flow.get(i) + flow.get(i + 1));
            if (!Double.isNaN(bend)) {
                bends += bend;
                sizes += Math.abs(flow.get(i));
            }
        }
        return bends / sizes;
    }
}
