package org.lungbench.occlusion;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.settings.Settings;

/**
 * The pressure and flow of a recording, with their noise.
 *
 * @param pressure in Pa
 * @param flow in L/s
 * @param coarsePressure its block means at about 200 Hz
 * @param coarseFlow its block means at about 200 Hz
 * @param noise of all four
 * @param delay of the flow, by which the pressure has been moved
 * @since 1.1
 */
public record OcclusionSignals(
        Trace pressure, Trace flow, Trace coarsePressure, Trace coarseFlow, Noise noise, Delay delay) {
    /** Standard deviations of the noise, sample by sample and in the block means. */
    public record Noise(double pressure, double flow, double coarsePressure, double coarseFlow) {}

    /** Closures are resolved from this rate on, in Hz. */
    private static final double LOWEST_RATE = 199;

    /** A ringing pressure peaks at this many times its mean so long after the step, over so long a time, in s. */
    private static final double LEAST_OVERSHOOT = 1.15;

    private static final double LATER = 0.04;
    private static final double LATER_WIDTH = 0.03;

    /** Noise is the scatter about a curve over this time, in s, which is short beside a breath. */
    private static final double NOISE_WINDOW = 0.06;

    /** The amplitude of the flow is this quantile of its size, over at most so many samples. */
    private static final double AMPLITUDE = 0.98;

    private static final int AMPLITUDE_SAMPLES = 50_000;

    /** The pressure before reopening is the mean over this time, in s. */
    private static final double LAST = 0.01;

    /** Takes the signals of a recording, and corrects a delay between them as {@link Occlusions#of} does. */
    public static OcclusionSignals of(Recording recording, Settings settings) throws LungbenchException {
        return Occlusions.of(recording, settings, Progress.NONE).signals();
    }

    /** Moves the pressure to belong to a flow that is recorded so many seconds later. */
    static OcclusionSignals of(Signal pressure, Signal flow, double rate, double delay) {
        Trace p = new Trace(pressure.later(delay * rate), rate);
        Trace q = new Trace(flow, rate);
        Trace coarseP = p.coarse();
        Trace coarseQ = q.coarse();
        return new OcclusionSignals(
                p,
                q,
                coarseP,
                coarseQ,
                new Noise(
                        p.noise(NOISE_WINDOW / 2),
                        q.noise(NOISE_WINDOW),
                        coarseP.noise(NOISE_WINDOW),
                        coarseQ.noise(NOISE_WINDOW)),
                new Delay(delay, Optional.empty()));
    }

    /** Adds what a result must say about the delay. */
    OcclusionSignals with(Delay settled) {
        return new OcclusionSignals(pressure, flow, coarsePressure, coarseFlow, noise, settled);
    }

    /** Returns the sampling rate, in Hz. */
    public double rate() {
        return flow.rate();
    }

    /** Tells whether the samples are too far apart to resolve a closure. */
    public boolean isCoarse() {
        return rate() < LOWEST_RATE;
    }

    /** Returns the mean pressure over the last 10 ms of a closure. */
    public double pressureBeforeReopening(Occlusion occlusion) {
        return pressure.mean(occlusion.end() - 1 / rate() - LAST / 2, LAST);
    }

    /**
     * Tells whether the pressure's first peak lies clearly above its later level in most closures, so that it rings.
     */
    public boolean overshoots(List<Occlusion> occlusions) {
        return Signal.medianOf(
                        occlusions,
                        each -> each.stepTo(pressure.at(each.step().peak()))
                                / each.stepTo(pressure.taperedMean(each.step().quarter() + LATER, LATER_WIDTH)))
                > LEAST_OVERSHOOT;
    }

    /**
     * Returns the samples over which the flow is stopped in each closure of 4 to 60 ms, as of a high-speed interrupter.
     *
     * @since 1.2
     */
    public List<Span> shortClosures() {
        return ShortClosures.in(this);
    }

    /** Returns the size that the flow reaches in most breaths, in L/s. */
    double amplitude() {
        Signal blocks = coarseFlow.signal();
        int stride = 1 + blocks.size() / AMPLITUDE_SAMPLES;
        return Signal.generate(blocks.size() / stride, i -> Math.abs(blocks.get(i * stride)))
                .quantile(AMPLITUDE);
    }

    /** Returns the time of the middle of a block. */
    double timeOf(int block) {
        return (block + 0.5) / coarseFlow.rate() - 0.5 / rate();
    }

    /** Returns the block that holds a time. */
    int blockAt(double time) {
        return (int) Math.round((time + 0.5 / rate()) * coarseFlow.rate() - 0.5);
    }

    int blocksIn(double seconds) {
        return (int) Math.max(1, Math.round(seconds * coarseFlow.rate()));
    }
}
