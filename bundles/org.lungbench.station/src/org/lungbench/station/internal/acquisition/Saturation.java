package org.lungbench.station.internal.acquisition;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Finds the level at which a live signal is cut off. Beyond what a {@link Channel} finds, it knows a rounded wave
 * with a flat top, as a quiet or strongly filtered sensor gives it.
 */
final class Saturation {
    /** A flat top lasts at least this long, in s. */
    private static final double SHORTEST = 0.05;
    /** This long before and after a flat top, in s, a rounded wave is still near it. A ventilator's step is not. */
    private static final double SHOULDER = 0.05;
    /** Near means within this part of the signal's whole range. */
    private static final double NEAR = 0.15;
    /** A true peak that the resolution has flattened falls by fewer steps than this within half its width. */
    private static final int STEPS = 10;

    private Saturation() {}

    static Optional<Double> levelOf(Channel channel, double rate) {
        Signal signal = channel.signal();
        if (!channel.clipped().isEmpty()) {
            return Optional.of(signal.get(channel.clipped().get(0).from()));
        }
        return Stream.of(signal.min(), signal.max())
                .filter(level -> level != 0
                        && Span.where(signal.size(), i -> signal.get(i) == level).stream()
                                .anyMatch(top -> isCutOff(signal, top, rate)))
                .findFirst();
    }

    private static boolean isCutOff(Signal signal, Span top, double rate) {
        int shoulder = (int) Math.ceil(SHOULDER * rate);
        int reach = Math.max(shoulder, top.length() / 2);
        if (top.length() < Math.max(3, SHORTEST * rate) || top.from() < reach || top.to() + reach > signal.size()) {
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
                .allMatch(side -> side.applyAsDouble(shoulder) < NEAR * (signal.max() - signal.min())
                        && side.applyAsDouble(reach) > STEPS * resolution);
    }
}
