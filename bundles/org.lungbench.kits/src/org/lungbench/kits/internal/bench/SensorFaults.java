package org.lungbench.kits.internal.bench;

import java.util.Random;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Numbers;

/** What sensors and their electronics do to a recording. Each size is drawn from the range that real devices show. */
final class SensorFaults {
    /** The size of a signal is this quantile of its absolute values. */
    private static final double USUAL = 0.9;

    /** A filter is stepped this many times in each of its cycles. */
    private static final int STEPS_PER_CYCLE = 200;

    private final Recording recording;
    private final Random random;

    SensorFaults(Recording recording, Random random) {
        this.recording = recording;
        this.random = random;
    }

    static double size(Signal signal) {
        return signal.map(Math::abs).quantile(USUAL);
    }

    private Role flowOrPressure() {
        return recording.find(Role.PRESSURE).isPresent() && random.nextBoolean() ? Role.PRESSURE : Role.FLOW;
    }

    private double signed(double least, double most) {
        return random.nextDouble(least, most) * (random.nextBoolean() ? 1 : -1);
    }

    /** One channel is 10 to 200 ms late. */
    Disturbed delay() {
        Role role = flowOrPressure();
        double seconds = Math.exp(random.nextDouble(Math.log(0.01), Math.log(0.2)));
        return new Disturbed(
                Disturbed.changed(
                        recording,
                        role,
                        signal -> Signal.generate(
                                signal.size(), i -> signal.interpolate(i - seconds * recording.rate()))),
                role + " " + Math.round(1000 * seconds) + " ms late");
    }

    /** One channel passes a Butterworth low-pass of 12 to 40 Hz. */
    Disturbed filtering() {
        Role role = flowOrPressure();
        double hertz = random.nextDouble(12, 40);
        return new Disturbed(
                secondOrder(role, hertz, Math.sqrt(0.5)), role + " filtered at " + Math.round(hertz) + " Hz");
    }

    /** The flow sensor resonates at 35 to 90 Hz. */
    Disturbed ringing() {
        double hertz = random.nextDouble(35, 90);
        return new Disturbed(
                secondOrder(Role.FLOW, hertz, random.nextDouble(0.1, 0.25)),
                "flow rings at " + Math.round(hertz) + " Hz");
    }

    private Recording secondOrder(Role role, double hertz, double damping) {
        int steps = (int) Math.ceil(STEPS_PER_CYCLE * hertz / recording.rate());
        double angle = 2 * Math.PI * hertz / recording.rate() / steps;
        return Disturbed.changed(recording, role, signal -> {
            double[] state = {signal.get(0), 0};
            return Signal.generate(signal.size(), i -> {
                for (int step = 1; step <= steps; step++) {
                    state[1] += angle
                            * (signal.interpolate(i - 1 + (double) step / steps) - state[0] - 2 * damping * state[1]);
                    state[0] += angle * state[1];
                }
                return state[0];
            });
        });
    }

    /** The flow reads 10 to 50 mL/s too much or too little. */
    Disturbed offset() {
        double offset = signed(0.01, 0.05);
        return new Disturbed(
                Disturbed.changed(recording, Role.FLOW, flow -> flow.map(each -> each + offset)),
                "flow off by " + Math.round(1000 * offset) + " mL/s");
    }

    /** The flow's zero moves by 20 to 60 mL/s over the recording. */
    Disturbed drift() {
        double drift = signed(0.02, 0.06);
        return new Disturbed(
                Disturbed.changed(
                        recording,
                        Role.FLOW,
                        flow -> Signal.generate(flow.size(), i -> flow.get(i) + drift * i / flow.size())),
                "flow drifts by " + Math.round(1000 * drift) + " mL/s");
    }

    /** Each channel gets white noise of 2 to 8 % of its size. */
    Disturbed noise() {
        double part = random.nextDouble(0.02, 0.08);
        return new Disturbed(
                Disturbed.changed(recording, recording.rate(), channel -> {
                    double middle =
                            channel.role() == Role.FLOW ? 0 : channel.signal().median();
                    double sd = part * size(channel.signal().map(each -> each - middle));
                    return channel.signal().map(each -> each + sd * random.nextGaussian());
                }),
                "noise of " + Numbers.percent(part));
    }

    /** One channel is cut off at 60 to 90 % of its highest size. */
    Disturbed clipping() {
        Role role = flowOrPressure();
        double part = random.nextDouble(0.6, 0.9);
        return new Disturbed(
                Disturbed.changed(recording, role, signal -> {
                    double limit = part * Math.max(signal.max(), -signal.min());
                    return signal.map(each -> Math.max(-limit, Math.min(limit, each)));
                }),
                role + " clipped at " + Numbers.percent(part));
    }

    Disturbed inversion() {
        return new Disturbed(
                Disturbed.changed(recording, Role.FLOW, flow -> flow.map(each -> -each)), "expiration positive");
    }

    /** The file loses up to 40 % at either end. */
    Disturbed cut() {
        int from = (int) (random.nextDouble(0, 0.4) * recording.size());
        int to = (int) (random.nextDouble(0.6, 1) * recording.size());
        return new Disturbed(
                Disturbed.changed(
                        recording, recording.rate(), each -> each.signal().slice(from, to)),
                "from " + Numbers.moment(from / recording.rate()) + " to " + Numbers.moment(to / recording.rate()));
    }
}
