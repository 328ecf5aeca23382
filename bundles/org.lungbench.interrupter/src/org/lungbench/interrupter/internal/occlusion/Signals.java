package org.lungbench.interrupter.internal.occlusion;

import org.lungbench.core.recording.Signal;

/**
 * The pressure and flow of a recording, with their noise.
 *
 * @param pressure in Pa
 * @param flow in L/s
 * @param coarsePressure its block means at about 200 Hz
 * @param coarseFlow its block means at about 200 Hz
 * @param noise of all four
 */
public record Signals(Trace pressure, Trace flow, Trace coarsePressure, Trace coarseFlow, Noise noise) {
    /** Standard deviations of the noise, sample by sample and in the block means. */
    public record Noise(double pressure, double flow, double coarsePressure, double coarseFlow) {}

    public static Signals of(Signal pressure, Signal flow, double rate) {
        Trace p = new Trace(pressure, rate);
        Trace q = new Trace(flow, rate);
        Trace coarseP = p.coarse();
        Trace coarseQ = q.coarse();
        return new Signals(
                p,
                q,
                coarseP,
                coarseQ,
                new Noise(p.noise(0.03), q.noise(0.06), coarseP.noise(0.06), coarseQ.noise(0.06)));
    }

    public double rate() {
        return flow.rate();
    }

    /** Returns the mean pressure over the last 10 ms of a closure. */
    public double pressureBeforeReopening(Occlusion occlusion) {
        return pressure.mean(occlusion.end() - 1 / rate() - 0.005, 0.01);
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
