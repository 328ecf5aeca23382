package org.lungbench.mechanics.internal.spirometry;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.testing.Analyses;

/** A blow of a volume in L, of which a part leaves with the slow time constant. It is stopped after a time. */
record Effort(double volume, double slowPart, double slow, double lasts, DoubleUnaryOperator opening, double rise) {
    static final double RATE = 200;

    private static final double FAST = 0.4;

    static Effort healthy(double volume) {
        return new Effort(volume, 0.25, 1.1, 8, time -> 1, 0.02);
    }

    static Effort obstructed(double lasts) {
        return new Effort(2.6, 0.8, 3.2, lasts, time -> 1, 0.02);
    }

    Effort with(DoubleUnaryOperator other) {
        return new Effort(volume, slowPart, slow, lasts, other, rise);
    }

    /** Returns the expiratory flows. The lung empties more slowly while the opening is under 1. */
    double[] flows() {
        double[] left = {volume * (1 - slowPart), volume * slowPart};
        return IntStream.range(0, (int) (lasts * RATE))
                .mapToDouble(i -> {
                    double open = opening.applyAsDouble(i / RATE) * (1 - Math.exp(-Math.pow(i / RATE / rise, 2)));
                    double[] flows = {open * left[0] / FAST, open * left[1] / slow};
                    left[0] -= flows[0] / RATE;
                    left[1] -= flows[1] / RATE;
                    return flows[0] + flows[1];
                })
                .toArray();
    }

    double expired(double seconds) {
        return DoubleStream.of(flows()).limit((long) (seconds * RATE)).sum() / RATE;
    }

    static DoubleStream half(double volume, double seconds) {
        return IntStream.range(0, (int) (seconds * RATE))
                .mapToDouble(i -> volume * Math.PI / 2 / seconds * Math.sin(Math.PI * i / RATE / seconds));
    }

    /** Each blow comes after two quiet breaths and a full inspiration. */
    static Recording session(Effort... efforts) {
        double[] flow = Stream.of(efforts)
                .flatMapToDouble(effort -> {
                    double tidal = effort.volume() / 7;
                    double out = effort.expired(effort.lasts());
                    return Stream.of(
                                    half(tidal, 1.5),
                                    half(-tidal, 2),
                                    half(tidal, 1.5),
                                    half(-tidal, 2),
                                    half(0.65 * effort.volume(), 2),
                                    DoubleStream.of(effort.flows()).map(each -> -each),
                                    half(Math.max(0, out - 0.65 * effort.volume()) + tidal, 2),
                                    half(-tidal, 2))
                            .flatMapToDouble(part -> part);
                })
                .toArray();
        return Recording.builder(RATE)
                .flow(Analyses.noisy(Signal.of(flow), 0.005, 7))
                .build();
    }

    static Result run(DoubleStream... parts) throws LungbenchException {
        Signal flow = Signal.of(Stream.of(parts).flatMapToDouble(part -> part).toArray());
        return Analyses.run(
                "spirometry",
                Recording.builder(RATE).flow(Analyses.noisy(flow, 0.003, 7)).build());
    }

    static DoubleStream blow(Effort effort) {
        return DoubleStream.of(effort.flows()).map(each -> -each);
    }

    static DoubleStream quietBreaths() {
        return IntStream.range(0, 6).boxed().flatMapToDouble(k -> half(k % 2 == 0 ? 0.5 : -0.5, 1.8));
    }
}
