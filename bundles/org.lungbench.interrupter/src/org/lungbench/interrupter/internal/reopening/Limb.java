package org.lungbench.interrupter.internal.reopening;

import org.hipparchus.stat.regression.SimpleRegression;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.Trace;

/**
 * The first straight limb of the loop of excess flow against excess volume, between the points A and B of Howe et al.
 * 2020, Fig. 4. Its least-squares slope is the decay rate.
 *
 * @param excess the flow above the usual expiration, in L/s, from the reopening on
 * @param volume its integral, in L, which is 0 at the peak
 * @param samples those of the limb, which begins at the peak
 * @param intercept the line's flow at the peak, in L/s
 * @param decayRate the line's fall, in 1/s
 * @param error the standard error of that fall
 */
record Limb(Signal excess, Signal volume, Span samples, double intercept, double decayRate, double error) {
    /** The flow peaks within this time of the reopening, in s. */
    private static final double PEAK_WITHIN = 0.075;

    /**
     * The paper gives no rule for the end. Its limbs hold 20 to 50 mL. Beyond the middle of that, in L, a limb goes on
     * only while the loop stays on its line.
     */
    private static final double TYPICAL_VOLUME = 0.035;

    /** The paper's subjects were adults. For a breath under this size, in L, that volume is less in proportion. */
    private static final double ADULT_BREATH = 0.5;

    /** The loop stays on the line if, noise included, it lies above it by less than this part of the line's fall. */
    private static final double BEND = 0.05;

    /** The end is sought on moving means over this time, in s. Two passes keep what is under about 25 Hz. */
    private static final double SMOOTHING = 0.015;

    /** The limb also ends where the excess has stopped falling for this time, in s. */
    private static final double STOP_TIME = 0.015;

    /** A pause is noise until the excess has fallen by this many SDs of its noise. */
    private static final double CLEAR_FALL = 4;

    /** The noise is the scatter about a curve over this time, in s. */
    private static final double NOISE_WINDOW = 0.06;

    /** The paper takes no rate from fewer samples. */
    private static final int FEWEST_SAMPLES = 3;

    /**
     * Finds the limb and fits its line.
     *
     * @param searched the number of samples within which it is sought
     * @param rate of the samples, in Hz
     * @param ringing how long the flow sensor rings after the reopening, in s
     * @param breath the inspired volume, in L
     */
    static Limb of(Signal excess, int searched, double rate, double ringing, double breath) throws Rejection {
        int first = (int) (ringing * rate);
        int latest = first + (int) Math.ceil(PEAK_WITHIN * rate);
        if (searched < latest + FEWEST_SAMPLES
                || !excess.slice(0, searched).gaps().isEmpty()) {
            throw new Rejection(Cause.CUT_OFF, "the expiration or the signal ends just after reopening");
        }
        double noise = new Trace(excess.slice(latest, searched), rate).noise(NOISE_WINDOW);
        int peak = first + peak(excess.slice(first, latest), rate, noise);
        Signal integral = excess.integral(rate);
        Signal volume = integral.map(each -> each - integral.get(peak));
        if (!(excess.get(peak) > 0)) {
            throw new Rejection("no decay", "the flow after reopening does not exceed the usual expiration");
        }
        SimpleRegression line = line(
                excess.slice(peak, searched),
                volume.slice(peak, searched),
                rate,
                noise,
                TYPICAL_VOLUME * Math.min(1, breath / ADULT_BREATH));
        // If most of the excess is gone after one sample, the samples after that are not of the limb.
        double firstFall = excess.get(peak) - excess.get(peak + 1);
        if (line.getN() < FEWEST_SAMPLES || firstFall > Math.max(excess.get(peak) / 2, CLEAR_FALL * noise)) {
            throw new Rejection(Cause.SAMPLING, "too few points", "the limb has fewer than three samples");
        }
        if (!(line.getSlope() < 0)) {
            throw new Rejection("no decay", "the excess flow does not fall after reopening");
        }
        return new Limb(
                excess,
                volume,
                new Span(peak, peak + (int) line.getN()),
                line.getIntercept(),
                -line.getSlope(),
                line.getSlopeStdErr());
    }

    /** Returns where the excess first reaches its top. The highest sample may be noise, which steepens the line. */
    private static int peak(Signal excess, double rate, double noise) {
        double top = excess.movingMean((int) (SMOOTHING * rate / 2)).max();
        int peak = 0;
        while (peak + 1 < excess.size()
                && (excess.get(peak) < top || excess.get(peak + 1) > excess.get(peak) + noise)) {
            peak++;
        }
        return peak;
    }

    /** Adds samples to a line until the limb ends. Both signals begin at its peak. */
    private static SimpleRegression line(
            Signal excess, Signal volume, double rate, double noise, double typicalVolume) {
        int half = (int) (SMOOTHING * rate / 2);
        Signal smooth = excess.movingMean(half).movingMean(half);
        int ahead = (int) Math.max(1, Math.round(STOP_TIME * rate));
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i + ahead < excess.size() && smooth.get(i) > 0; i++) {
            line.addData(volume.get(i), excess.get(i));
            int from = i + 1;
            int to = from + ahead;
            boolean stops = smooth.get(0) - smooth.get(i) > CLEAR_FALL * noise
                    && smooth.slice(from, to).min() >= smooth.get(i);
            boolean staysOnLine = excess.mean(from, to) - line.predict(volume.mean(from, to)) + noise
                    < -BEND * line.getSlope() * volume.get(i);
            if (stops || volume.get(i) >= typicalVolume && line.getN() >= FEWEST_SAMPLES && !staysOnLine) {
                break;
            }
        }
        return line;
    }

    /** Returns the excess volume between its two ends, in L. */
    double straightVolume() {
        return volume.get(samples.to() - 1);
    }

    /** The paper's Fig. 4: the excess flow against its volume, the two ends of the limb, and the line through it. */
    Figure figure(String moment) {
        // The loop begins where the flow has caught up with the usual expiration.
        int from = samples.from();
        while (from > 0 && excess.get(from) > 0) {
            from--;
        }
        int size = excess.size();
        Signal ends = Signal.of(0, straightVolume());
        Signal atEnds = Signal.of(excess.get(samples.from()), excess.get(samples.to() - 1));
        Signal line = ends.map(each -> intercept - decayRate * each);
        return new Figure(
                "Excess flow after " + moment,
                new Field("excess_volume", Unit.VOLUME),
                new Figure.Panel(
                        "excess_flow",
                        Unit.FLOW,
                        new Figure.Series(
                                "loop", Figure.Style.LINE, volume.slice(from, size), excess.slice(from, size)),
                        new Figure.Series("line", Figure.Style.DASHED, ends, line),
                        new Figure.Series("ends of the limb", Figure.Style.POINTS, ends, atEnds)));
    }
}
