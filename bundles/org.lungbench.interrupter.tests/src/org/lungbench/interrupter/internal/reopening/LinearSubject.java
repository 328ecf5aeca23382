package org.lungbench.interrupter.internal.reopening;

import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.testing.Analyses;

/**
 * Simulates a linear lung behind cheeks and a shutter, under a sinusoidal effort. Units are Pa, L and s.
 *
 * @param cheeks their compliance, in series with {@code cheekResistance}
 */
record LinearSubject(double resistance, double compliance, double cheeks, double cheekResistance, double inertance) {
    private static final double APPARATUS = 40;
    private static final double PERIOD = 4;
    private static final int BREATHS = 4;
    private static final double STEP = 2e-4;
    private static final double HOLD = 0.25;

    /** Closes at the peak of each expiration but the first. The pressure sensor has a time constant, in s. */
    Recording record(double peakFlow, double rate, double sensorTime, long seed) {
        return record(peakFlow, rate, sensorTime, seed, HOLD);
    }

    /** Likewise, with closures that last some time, in s. */
    Recording record(double peakFlow, double rate, double sensorTime, long seed, double hold) {
        double omega = 2 * Math.PI / PERIOD;
        Signal.Builder pressures = new Signal.Builder();
        Signal.Builder flows = new Signal.Builder();
        double lungFlow = 0;
        double volume = -peakFlow / omega;
        double cheekPressure = 0;
        double sensed = 0;
        for (int i = 0; i < BREATHS * PERIOD / STEP; i++) {
            double time = i * STEP;
            double since = time % PERIOD - 0.7 * PERIOD;
            double valve = time > PERIOD && since >= 0 && since < hold ? 0 : 1 / APPARATUS;
            double effort = peakFlow
                    * ((resistance + APPARATUS) * Math.sin(omega * time) - Math.cos(omega * time) / omega / compliance);
            // One implicit step of the three branches that meet at the mouth.
            double lung = 1 / (resistance + inertance / STEP);
            double cheek = 1 / (cheekResistance + STEP / cheeks);
            double drive = effort - volume / compliance + inertance / STEP * lungFlow;
            double mouth = (cheek * cheekPressure - lung * drive) / (valve + lung + cheek);
            lungFlow = lung * (mouth + drive);
            volume += STEP * lungFlow;
            cheekPressure += STEP * cheek * (mouth - cheekPressure) / cheeks;
            sensed += (mouth - sensed) * STEP / (sensorTime + STEP);
            if (i % Math.round(1 / rate / STEP) == 3) {
                pressures.add(sensed);
                flows.add(-valve * mouth);
            }
        }
        return Analyses.recording(
                rate, Analyses.noisy(pressures.build(), 2, seed), Analyses.noisy(flows.build(), 0.005, ~seed));
    }
}
