package org.lungbench.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Impedance;

/** Runs simulations through the extension registry, and compares signals. */
public final class Simulations {
    private Simulations() {}

    /** Takes settings written as NAME=VALUE. */
    public static Simulation of(Object model, String protocol, String... settings) throws LungbenchException {
        return Simulation.of(Lung.open(model.toString()), protocol).with(Analyses.pairs(settings));
    }

    public static Recording run(Object model, String protocol, String... settings) throws LungbenchException {
        return of(model, protocol, settings).run(Progress.NONE);
    }

    public static Signal channel(Recording recording, String name) {
        return recording.channels().stream()
                .filter(channel -> channel.name().equals(name))
                .findFirst()
                .orElseThrow()
                .signal();
    }

    /** Asserts that two signals differ nowhere by more than a part of the first one's peak. */
    public static void assertMatches(Signal expected, Signal actual, double ofPeak) {
        assertArrayEquals(expected.toArray(), actual.toArray(), ofPeak * Math.max(expected.max(), -expected.min()));
    }

    /** Returns the complex amplitude of a signal at a frequency, as its two parts. */
    public static double[] amplitude(Signal signal, double rate, double hertz) {
        double[] sum = new double[2];
        for (int i = 0; i < signal.size(); i++) {
            sum[0] += 2 * signal.get(i) * Math.cos(2 * Math.PI * hertz * i / rate) / signal.size();
            sum[1] -= 2 * signal.get(i) * Math.sin(2 * Math.PI * hertz * i / rate) / signal.size();
        }
        return sum;
    }

    /** Returns pressure over flow at a frequency of which the recording holds whole cycles, without its last sample. */
    public static Impedance impedance(Recording recording, double hertz) throws LungbenchException {
        double[] p = amplitude(recording.pressure().slice(0, recording.size() - 1), recording.rate(), hertz);
        double[] q = amplitude(recording.flow().slice(0, recording.size() - 1), recording.rate(), hertz);
        double size = q[0] * q[0] + q[1] * q[1];
        return new Impedance((p[0] * q[0] + p[1] * q[1]) / size, (p[1] * q[0] - p[0] * q[1]) / size);
    }

    /** Asserts that two impedances differ by at most a part of the first one's modulus. */
    public static void assertMatches(Impedance expected, Impedance actual, double ofModulus) {
        assertArrayEquals(
                new double[] {expected.resistance(), expected.reactance()},
                new double[] {actual.resistance(), actual.reactance()},
                ofModulus * Math.hypot(expected.resistance(), expected.reactance()));
    }
}
