package org.lungbench.simulation.internal;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** One instrument. It is fed the true signal on a fine grid, and is read at the sampling times. */
final class Sensor {
    private final double warp;
    private final double lag;
    private final double noise;
    private final Random random;
    private final double[] history;
    private long fed;
    private double band;
    private double low;

    Sensor(double rate, double cutOff, double delay, double noise, long seed) {
        warp = cutOff == 0 || cutOff >= 0.45 * rate ? 0 : Math.tan(Math.PI * cutOff / rate);
        lag = delay * rate;
        this.noise = noise;
        // Random's sequence is fixed by its specification, but neighbouring seeds start alike unless they are mixed.
        random = new Random(new SplittableRandom(seed).nextLong());
        history = new double[(int) lag + 2];
    }

    void feed(double value) {
        if (fed == 0) {
            low = value;
            Arrays.fill(history, value);
        }
        history[(int) (fed++ % history.length)] = warp == 0 ? value : filtered(value);
    }

    /** Two trapezoidal integrators in a loop. */
    private double filtered(double value) {
        double first = (band + warp * (value - low)) / (1 + warp * (warp + Math.sqrt(2)));
        double second = low + warp * first;
        band = 2 * first - band;
        low = 2 * second - low;
        return second;
    }

    double read() {
        int whole = (int) lag;
        double later = history[Math.floorMod(fed - 1 - whole, history.length)];
        double earlier = history[Math.floorMod(fed - 2 - whole, history.length)];
        double value = lag == whole ? later : later + (lag - whole) * (earlier - later);
        return noise == 0 ? value : value + noise * random.nextGaussian();
    }
}
