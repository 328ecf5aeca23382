package org.lungbench.oscillometry.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;

/**
 * The tones that an apparatus plays, and the length of the segments in which to measure them.
 *
 * @param hertz in rising order
 * @param segment in s: whole periods, if the tones have one in common
 */
record Excitation(double[] hertz, double segment) {
    static final int MOST_TONES = 100;
    private static final double SHORTEST_SEGMENT = 1;
    /** A line under this part of the strongest is distortion. */
    private static final double WEAKEST = 0.01;
    /** How well the position of a line is known, in bins. */
    private static final double ACCURACY = 0.06;

    /** Finds the lines of a recorded drive, or else those that pressure and flow share. */
    static List<Double> lines(Optional<Signal> drive, Signal pressure, Signal flow, double rate) {
        Periodogram lead = new Periodogram(drive.orElse(flow));
        List<Integer> bins = lead.lines();
        if (drive.isEmpty()) {
            Periodogram other = new Periodogram(pressure);
            bins = bins.stream().filter(other::standsOut).toList();
        }
        double strongest = bins.stream().mapToDouble(lead::amplitude).max().orElse(0);
        return bins.stream()
                .filter(bin -> lead.amplitude(bin) > WEAKEST * strongest)
                .sorted(Comparator.comparingDouble(bin -> -lead.amplitude(bin)))
                .limit(MOST_TONES)
                .sorted()
                .map(bin -> lead.position(bin) * rate / flow.size())
                .toList();
    }

    /**
     * Chooses the segments for tones that were found over {@code searched} seconds of a signal that lasts {@code
     * duration}.
     */
    static Excitation of(List<Double> lines, double searched, double duration) {
        double top = lines.get(lines.size() - 1);
        for (int cycles = 1; cycles / top <= 1.002 * Math.min(searched, duration); cycles++) {
            double period = cycles / top;
            if (lines.stream()
                    .allMatch(line -> Math.abs(line * period - Math.rint(line * period)) <= ACCURACY * period / searched
                            && line * period > 0.5)) {
                double periods = Math.max(
                        1,
                        Math.min(
                                Math.ceil(0.99 * Math.max(SHORTEST_SEGMENT, lines.size() == 1 ? 4 / top : 0) / period),
                                Math.floor(1.002 * duration / period)));
                return new Excitation(
                        lines.stream()
                                .mapToDouble(line -> Math.rint(line * period) / period)
                                .distinct()
                                .toArray(),
                        Math.min(duration, periods * period));
            }
        }
        double closest = IntStream.range(1, lines.size())
                .mapToDouble(k -> lines.get(k) - lines.get(k - 1))
                .min()
                .orElse(top);
        return new Excitation(
                lines.stream().mapToDouble(line -> line).toArray(),
                Math.min(duration, Math.max(SHORTEST_SEGMENT, 2 / Math.min(closest, lines.get(0)))));
    }
}
