package org.lungbench.core.internal.breaths;

import java.util.SplittableRandom;
import org.hipparchus.stat.regression.SimpleRegression;
import org.lungbench.core.recording.Signal;

/** Measures how fast the breathing is, so that the windows that suit an adult can be shortened for a mouse. */
public final class Pace {
    /** The flow of an adult stays correlated with itself for longer than this, in s, even in exercise. */
    private static final double ADULT_LAG = 0.3;

    /** A quarter of a cycle at 25 Hz, in s. No ventilator is faster, and mains hum is. */
    private static final double SHORTEST_LAG = 0.01;

    /** Half a cycle later, breathing correlates at least this negatively with itself. Filtered noise does not. */
    private static final double LEAST_REVERSAL = -0.15;

    private static final double LAG_STEP = 1.15;
    private static final int MOST_PAIRS = 5000;

    private Pace() {}

    /**
     * Returns the factor on an adult's windows: 1 for breathing of up to about 50 a minute, and less for faster
     * breathing. It follows from the lag at which the flow's autocorrelation first turns negative, a quarter of a
     * cycle.
     */
    public static double of(Signal flow, double rate) {
        for (double lag = 1; lag < ADULT_LAG * rate; lag = Math.max(lag + 1, lag * LAG_STEP)) {
            if (autocorrelation(flow, (int) lag) < 0) {
                boolean reverses = autocorrelation(flow, (int) (1.5 * lag)) < LEAST_REVERSAL
                        || autocorrelation(flow, (int) (2 * lag)) < LEAST_REVERSAL;
                return reverses && lag >= SHORTEST_LAG * rate ? lag / (ADULT_LAG * rate) : 1;
            }
        }
        return 1;
    }

    private static double autocorrelation(Signal flow, int lag) {
        int size = flow.size() - lag;
        SimpleRegression pairs = new SimpleRegression();
        // An even stride could meet every breath at the same phase, so long signals are sampled at seeded places.
        SplittableRandom places = new SplittableRandom(0);
        for (int k = 0; k < Math.min(size, MOST_PAIRS); k++) {
            int i = size > MOST_PAIRS ? places.nextInt(size) : k;
            if (!Double.isNaN(flow.get(i) + flow.get(i + lag))) {
                pairs.addData(flow.get(i), flow.get(i + lag));
            }
        }
        return pairs.getR();
    }
}
