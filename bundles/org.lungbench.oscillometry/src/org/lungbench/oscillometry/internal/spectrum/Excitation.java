package org.lungbench.oscillometry.internal.spectrum;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lungbench.core.result.Cause;

/**
 * The tones that an apparatus plays, and the length of the segments in which to measure them.
 *
 * @param hertz in rising order
 * @param segment in s: whole periods, if the tones have one in common
 * @param exact whether the segment is known to be the period of the whole signal, and was not estimated
 */
public record Excitation(double[] hertz, double segment, boolean exact) {
    /** The cause of findings on what the tones do not show. */
    public static final Cause TONES = Cause.of("tones");

    private static final double SHORTEST_SEGMENT = 1;
    /** How well the position of a line is known, in bins. */
    private static final double ACCURACY = 0.06;

    /**
     * Chooses the segments for tones that were found over {@code searched} seconds of a signal that lasts {@code
     * duration}.
     */
    public static Excitation of(List<Double> lines, double searched, double duration) {
        double top = lines.get(lines.size() - 1);
        for (int cycles = 1; cycles / top <= 1.002 * Math.min(searched, duration); cycles++) {
            double period = cycles / top;
            if (lines.stream()
                    .allMatch(line -> Math.abs(line * period - Math.rint(line * period)) <= ACCURACY * period / searched
                            && line * period > 0.5)) {
                double shortest = Math.max(SHORTEST_SEGMENT, lines.size() == 1 ? 4 / top : 0);
                double periods = Math.min(Math.ceil(0.99 * shortest / period), Math.floor(1.002 * duration / period));
                DoubleStream harmonics = lines.stream().mapToDouble(line -> Math.rint(line * period) / period);
                return new Excitation(
                        harmonics.distinct().toArray(), Math.min(duration, Math.max(1, periods) * period), false);
            }
        }
        double closest = IntStream.range(1, lines.size())
                .mapToDouble(k -> lines.get(k) - lines.get(k - 1))
                .min()
                .orElse(top);
        return new Excitation(
                lines.stream().mapToDouble(line -> line).toArray(),
                Math.min(duration, Math.max(SHORTEST_SEGMENT, 2 / Math.min(closest, lines.get(0)))),
                false);
    }
}
