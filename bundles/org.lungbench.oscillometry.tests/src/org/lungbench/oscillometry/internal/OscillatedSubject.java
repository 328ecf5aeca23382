package org.lungbench.oscillometry.internal;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.testing.Analyses;

/**
 * A subject at a loudspeaker, stepped in time. Its resistance and its compliance change with the breath, and it has a
 * leak, a glottis and the shunt of the cheeks, none of which the method models.
 */
final class OscillatedSubject {
    static final double RATE = 200;
    static final double[] MULTISINE = {5, 11, 13, 17, 19, 23, 29, 31, 37};
    private static final int STEPS = 100;

    /** The resistance of the mesh through which the subject breathes. */
    private static final double SOURCE = 60;

    double resistance = 300;
    double inertance = 0.8;
    double elastance = 5000;
    double peripheral;
    double filter;
    double period = 3.7;
    double duration = 30;
    double breathing = 0.45;
    long seed = 1;

    /** What is added to the elastance, by the time and the breathing flow. */
    DoubleBinaryOperator stiffening = (time, flow) -> 0;

    /** What is added to the resistance, by the same. */
    DoubleBinaryOperator narrowing = (time, flow) -> 0;

    DoublePredicate closed = time -> false;
    DoubleUnaryOperator leak = time -> 0;
    DoubleUnaryOperator drive = tones(MULTISINE);

    static DoubleUnaryOperator tones(double... hertz) {
        return time -> IntStream.range(0, hertz.length)
                .mapToDouble(k -> 35 * Math.sin(2 * Math.PI * hertz[k] * time + k * k))
                .sum();
    }

    /** Returns five impulses a second, of alternating sign. */
    static DoubleUnaryOperator impulses() {
        return time -> ((int) (5 * time) % 2 == 0 ? 200 : -200) * Math.exp(-Math.pow((time % 0.2 - 0.05) / 0.011, 2));
    }

    /** Returns the impedance without any change or fault. The peripheral resistance has a corner at 5 Hz. */
    Complex impedance(double hertz) {
        double angular = 2 * Math.PI * hertz;
        return new Complex(resistance, angular * inertance - elastance / angular)
                .add(new Complex(1, hertz / 5).reciprocal().multiply(peripheral));
    }

    Recording record() {
        int size = (int) (duration * RATE);
        double[] pressure = new double[size];
        double[] flow = new double[size];
        double dt = 1 / (RATE * STEPS);
        double fast = 0;
        double volume = 0;
        double across = 0;
        double cycles = 0;
        double open = 1;
        for (int i = 0; i < size * STEPS; i++) {
            double time = i * dt;
            open += ((closed.test(time) ? 0 : 1) - open) * dt / 0.02;
            cycles += open * dt / period * (1 + 0.15 * Math.sin(time / 1.9));
            double slow = open * breathing * Math.sin(2 * Math.PI * cycles);
            double own = resistance + narrowing.applyAsDouble(time, slow) + 4000 * (1 - open);
            double conductance = leak.applyAsDouble(time);
            double mouth = (drive.applyAsDouble(time) - (SOURCE + filter) * (fast + slow))
                    / (1 + (SOURCE + filter) * conductance);
            if (i % STEPS == 0) {
                flow[i / STEPS] = fast + slow + conductance * mouth;
                pressure[i / STEPS] = mouth + filter * flow[i / STEPS];
            }
            double back = (elastance + stiffening.applyAsDouble(time, slow)) * volume + across;
            fast += (mouth + (SOURCE + filter) * slow / (1 + (SOURCE + filter) * conductance) - own * fast - back)
                    * dt
                    / inertance;
            volume += fast * dt;
            across += (peripheral * fast - across) * 2 * Math.PI * 5 * dt;
        }
        return Analyses.recording(
                RATE,
                Analyses.noisy(Signal.of(pressure), 0.7, seed),
                Analyses.noisy(Signal.of(flow), 0.003, seed + 100));
    }

    Result measure(String... settings) throws LungbenchException {
        return Analyses.run("impedance", record(), settings);
    }
}
