package org.lungbench.interrupter.internal.reopening;

import java.util.Random;
import java.util.SplittableRandom;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.testing.Analyses;

/**
 * Simulates an adult at a shutter, with the traits of real recordings: uneven breaths, a closure while the flow still
 * grows, and an interrupted expiration that begins more steeply and runs later and stronger than the free ones.
 */
final class Volunteer {
    private static final double RATE = 200;
    private static final int BREATHS = 27;

    final double decayRate;
    final double noise;
    private final Random random;

    Volunteer(int seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        decayRate = random.nextDouble(10, 35);
        noise = random.nextDouble(0.01, 0.09);
    }

    Recording record() {
        Signal.Builder pressure = new Signal.Builder();
        Signal.Builder flow = new Signal.Builder();
        double usualTime = random.nextDouble(0.9, 1.8);
        double usualPeak = random.nextDouble(1.2, 2.2);
        double limb = random.nextDouble(0.5, 1.2);
        double hold = random.nextDouble(0.13, 0.27);
        for (int breath = 0; breath < BREATHS; breath++) {
            boolean shuttered = breath % 3 == 2;
            double time = usualTime * random.nextDouble(0.85, 1.15);
            double peak = usualPeak * random.nextDouble(0.85, 1.15) * (shuttered ? random.nextDouble(1, 1.25) : 1);
            double onset = random.nextDouble(0.05, 0.12) * (shuttered ? 0.7 : 1);
            double shut = shuttered ? random.nextDouble(0.12, 0.2) : Double.POSITIVE_INFINITY;
            double late = shuttered ? random.nextDouble(0, hold) : 0;
            for (int i = 0; i < time * RATE; i++) {
                add(pressure, flow, 0.95 * peak * Math.sin(Math.PI * i / time / RATE));
            }
            for (double t = 0; t < time + late; t += 1 / RATE) {
                double own = t > shut ? t - late : t;
                double free = peak * (1 - Math.exp(-t / onset)) * (1 - Math.pow(own / time, 2));
                if (t >= shut && t < shut + hold) {
                    flow.add(0);
                    pressure.add(400 * peak * Math.min(1, (t - shut) / 0.03) * (1 + 3 * (t - shut))
                            + 2 * random.nextGaussian());
                } else {
                    double since = t - shut - hold;
                    double opened = Math.min(1, since * RATE / 2 + 0.3);
                    add(pressure, flow, since < 0 ? -free : -opened * (free + limb * Math.exp(-decayRate * since)));
                }
            }
        }
        return Analyses.recording(RATE, pressure.build(), flow.build());
    }

    private void add(Signal.Builder pressure, Signal.Builder flow, double value) {
        flow.add(value + (value < 0 ? noise * Math.min(1, -value) : 0.01) * random.nextGaussian());
        pressure.add((value > 0 ? -40 : -8) * value + 2 * random.nextGaussian());
    }
}
