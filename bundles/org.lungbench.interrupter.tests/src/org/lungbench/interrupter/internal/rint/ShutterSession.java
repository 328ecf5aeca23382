package org.lungbench.interrupter.internal.rint;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.testing.Analyses;

/**
 * Simulates a subject at a shutter, with the traits of real devices: a smoothed and late pressure that climbs for the
 * whole closure, a flow that may still be growing, and noise. One closure falls in each breath.
 */
final class ShutterSession {
    static final int BREATHS = 8;
    private static final double FINE = 4000;
    private static final double PERIOD = 2.4;

    double rate = 200;
    double resistance = 400;
    double peakFlow = 1.5;
    /** How far into its half of the breath each closure falls. */
    double position = 0.3;

    boolean inspiratory;
    double closing = 0.005;
    double hold = 0.2;
    double lag = 0.010;
    double pressureRise = 0.030;
    double flowRise;
    /** The pressure's slope in the closure, in steps a second. */
    double climb = 4;

    double flowNoise = 0.01;
    double noiseBand = Double.POSITIVE_INFINITY;
    double pressureNoise = 2;
    double offset;
    double valveLeak;
    long seed = 1;
    /** Changes the step in the closure, from the time since its start and the sound step. */
    DoubleBinaryOperator fault = (time, step) -> step;

    /** Draws a sound session from wide ranges. */
    static ShutterSession random(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        ShutterSession session = new ShutterSession();
        session.seed = seed;
        session.rate = new double[] {200, 200, 200, 250, 400, 500, 1000, 2000}[random.nextInt(8)];
        session.resistance = random.nextDouble(200, 900);
        session.peakFlow = random.nextDouble(1.2, 2.5);
        session.position = random.nextDouble(0.25, 0.6);
        session.inspiratory = random.nextInt(5) == 0;
        session.closing = random.nextDouble(0.001, 0.02);
        session.hold = random.nextDouble(0.13, 0.27);
        session.lag = random.nextDouble(0, 0.02);
        session.pressureRise = random.nextDouble(0.005, 0.04);
        session.flowRise = random.nextDouble(0, 0.012);
        session.climb = random.nextDouble(0, 10);
        session.flowNoise = random.nextDouble(0.005, 0.1);
        session.noiseBand = random.nextBoolean() ? 40 : Double.POSITIVE_INFINITY;
        session.pressureNoise = random.nextDouble(0.5, 10);
        session.offset = random.nextDouble(-0.04, 0.04);
        return session;
    }

    double start(int breath) {
        return PERIOD * (breath + (inspiratory ? 0 : 0.5) + position / 2);
    }

    /** The flow that the subject's effort would drive through the open shutter. */
    double freeFlow(double time) {
        return peakFlow * Math.sin(2 * Math.PI * time / PERIOD);
    }

    /** What `linear` should read: the step, and the climb up to 15 ms after the smoothed pressure passes a quarter. */
    double linearRint() {
        return resistance * (1 + climb * Math.max(0, 0.015 - 0.2 * Math.hypot(pressureRise, closing)));
    }

    Recording record() {
        int size = (int) (BREATHS * PERIOD * FINE);
        Signal flow = smoothed(
                Signal.generate(size, i -> freeFlow(i / FINE) * (1 - (1 - valveLeak) * shut(i / FINE))), flowRise);
        Signal pressure = smoothed(Signal.generate(size, i -> pressure(i / FINE - lag)), pressureRise);
        int samples = (int) (BREATHS * PERIOD * rate) - 1;
        Signal noise = coloured(Analyses.noisy(Signal.generate(samples, i -> 0), flowNoise, seed));
        return Analyses.recording(
                rate,
                Analyses.noisy(
                        Signal.generate(samples, i -> pressure.get((int) (i * FINE / rate))), pressureNoise, ~seed),
                Signal.generate(samples, i -> flow.get((int) (i * FINE / rate)) + offset + noise.get(i)));
    }

    private double shut(double time) {
        double since = time - start((int) (time / PERIOD));
        return Math.max(0, Math.min(1, Math.min(since, 2 * closing + hold - since) / closing));
    }

    private double pressure(double time) {
        double start = start((int) (time / PERIOD));
        double open = open(freeFlow(shut(time) > 0 ? start : time));
        double step = -resistance * freeFlow(start) * (1 + climb * Math.max(0, time - start - closing / 2));
        return open + (shut(time) > 0 ? shut(time) * fault.applyAsDouble(time - start, step) : 0);
    }

    private static double open(double flow) {
        return flow > 0 ? -50 * flow : -8 * flow;
    }

    /** Two passes of a moving mean, so that a step rises in the given time. */
    private static Signal smoothed(Signal signal, double rise) {
        int half = (int) (rise * FINE / 4);
        Signal result = signal;
        for (int pass = 0; pass < 2; pass++) {
            double[] sums = new double[signal.size() + 1];
            for (int i = 0; i < signal.size(); i++) {
                sums[i + 1] = sums[i] + result.get(i);
            }
            result = Signal.generate(
                    signal.size(),
                    i -> (sums[Math.min(signal.size(), i + half + 1)] - sums[Math.max(0, i - half)]) / (2 * half + 1));
        }
        return result;
    }

    private Signal coloured(Signal white) {
        double memory = Math.exp(-2 * Math.PI * noiseBand / rate);
        double[] state = {0};
        return white.map(value -> {
            state[0] = memory * state[0] + Math.sqrt(1 - memory * memory) * value;
            return state[0];
        });
    }
}
