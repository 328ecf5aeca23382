package org.lungbench.station.internal.acquisition;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.Instrument;
import org.lungbench.station.internal.Alarms;

/** Raises the alarms about one sensor: a signal that is flat, clipped or missing. Times are in s. */
final class SensorWatch {
    /** Noise alone counts as flat after this many times as long as a constant value, since a person may not breathe. */
    private static final int NOISE_TAKES_LONGER = 3;
    /** At a lower rate in Hz, breathing itself changes as much from sample to sample as noise does. */
    private static final double LOWEST_RATE_TO_TELL_NOISE = 25;
    /** For white noise, the mean squared step is twice the variance. A signal has less than this many times. */
    private static final double STEPS_OF_NOISE = 1.4;

    /** A value that lasts longer than this is a sensor that sticks, and not the top of a clipped wave. */
    private static final double LONGEST_TOP = 2.5;

    /** A flat top lasts at least this long, in s. */
    private static final double SHORTEST_TOP = 0.05;
    /** This long before and after a flat top, in s, a rounded wave is still near it. A ventilator's step is not. */
    private static final double SHOULDER = 0.05;
    /** Near means within this part of the signal's whole range. */
    private static final double NEAR_TOP = 0.15;
    /** A true peak that the resolution has flattened falls by fewer steps than this within half its width. */
    private static final int STEPS_OF_A_PEAK = 10;

    private final Instrument.Input input;
    private final Alarms alarms;
    private final double rate;
    private final double flat;
    private double last = Double.NaN;
    private long unchanged;
    /** The samples that must still pass before a flat stretch has left the latest ones. */
    private long flatInSight;

    private long missing;
    private boolean atLimit;
    private boolean onlyNoise;
    private long count;
    private double mean;
    private double squares;
    private double steps;

    SensorWatch(Instrument.Input input, double rate, double flat, Alarms alarms) {
        this.input = input;
        this.rate = rate;
        this.flat = flat;
        this.alarms = alarms;
    }

    /** Takes a value as the device sent it, and calibrated. */
    void observe(double raw, double value) {
        if (Double.isNaN(raw)) {
            missing++;
            unchanged++;
            return;
        }
        atLimit |= Math.abs(raw) >= input.range() || Math.abs(value) >= input.range();
        unchanged = raw == last ? unchanged + 1 : 0;
        flatInSight = flat > 0 && unchanged >= Math.min(flat, LONGEST_TOP) * rate
                ? (long) (Window.SECONDS * rate)
                : flatInSight - 1;
        steps += count == 0 ? 0 : (raw - last) * (raw - last);
        double deviation = raw - mean;
        mean += deviation / ++count;
        squares += deviation * (raw - mean);
        last = raw;
    }

    /** Judges the values so far. Only pressure and flow must vary, since another channel may be a switch. */
    void inspect() {
        if (count >= NOISE_TAKES_LONGER * flat * rate) {
            onlyNoise =
                    input.role() == Role.FLOW && rate >= LOWEST_RATE_TO_TELL_NOISE && steps > STEPS_OF_NOISE * squares;
            count = 0;
            mean = 0;
            squares = 0;
            steps = 0;
        }
        if (!input.role().isAirway()) {
            return;
        }
        if (flat > 0) {
            alarms.update(Alarm.Kind.FLAT, input.name(), flatness());
        }
        if (missing > 0) {
            alarms.raise(
                    Alarm.Kind.GAP, "the device left out " + Numbers.count(missing, "value") + " of " + input.name());
            missing = 0;
        }
    }

    private Optional<String> flatness() {
        if (unchanged >= flat * rate) {
            return Optional.of(input.name() + " has not changed for " + Unit.TIME.format(flat));
        }
        return onlyNoise
                ? Optional.of(input.name() + " has shown only noise for " + Unit.TIME.format(NOISE_TAKES_LONGER * flat))
                : Optional.empty();
    }

    /** Judges whether the channel is clipped, at its declared range or, by its latest samples, anywhere else. */
    void inspectLimits(Channel recent) {
        Optional<String> fault = Optional.empty();
        if (atLimit) {
            fault = Optional.of(" has reached its range of " + input.unit().format(input.range()));
        } else if (input.role().isAirway() && flatInSight <= 0) {
            fault = cutOffLevel(recent)
                    .map(level -> " is cut off at " + input.unit().format(level));
        }
        atLimit = false;
        alarms.update(Alarm.Kind.CLIPPED, input.name(), fault.map(input.name()::concat));
    }

    /**
     * Finds the level at which the signal is cut off. Beyond what a {@link Channel} finds, it knows a rounded wave with
     * a flat top, as a quiet or strongly filtered sensor gives it.
     */
    private Optional<Double> cutOffLevel(Channel channel) {
        Signal signal = channel.signal();
        if (!channel.clipped().isEmpty()) {
            return Optional.of(signal.get(channel.clipped().get(0).from()));
        }
        return Stream.of(signal.min(), signal.max())
                .filter(level -> level != 0
                        && Span.where(signal.size(), i -> signal.get(i) == level).stream()
                                .anyMatch(top -> isCutOff(signal, top)))
                .findFirst();
    }

    private boolean isCutOff(Signal signal, Span top) {
        int shoulder = (int) Math.ceil(SHOULDER * rate);
        int reach = Math.max(shoulder, top.length() / 2);
        if (top.length() < Math.max(3, SHORTEST_TOP * rate) || top.from() < reach || top.to() + reach > signal.size()) {
            return false;
        }
        double level = signal.get(top.from());
        IntToDoubleFunction before = distance -> Math.abs(signal.get(top.from() - distance) - level);
        IntToDoubleFunction after = distance -> Math.abs(signal.get(top.to() - 1 + distance) - level);
        double resolution = IntStream.range(1, signal.size())
                .mapToDouble(i -> Math.abs(signal.get(i) - signal.get(i - 1)))
                .filter(step -> step > 0)
                .min()
                .orElse(0);
        return Stream.of(before, after)
                .allMatch(side -> side.applyAsDouble(shoulder) < NEAR_TOP * (signal.max() - signal.min())
                        && side.applyAsDouble(reach) > STEPS_OF_A_PEAK * resolution);
    }
}
