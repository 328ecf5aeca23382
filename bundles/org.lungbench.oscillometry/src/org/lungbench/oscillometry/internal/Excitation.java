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
 * @param exact whether the segment is known to be the period of the whole signal, and was not estimated
 */
record Excitation(double[] hertz, double segment, boolean exact) {
    static final int MOST_TONES = 100;
    private static final double SHORTEST_SEGMENT = 1;
    /** A line under this part of the strongest is distortion. */
    private static final double WEAKEST = 0.01;
    /** How well the position of a line is known, in bins. */
    private static final double ACCURACY = 0.06;

    /** A line is a sideband if it has under this part of a tone's strength within 1 Hz of it, and less further away. */
    private static final double SIDEBAND = 0.5;

    /** An impedance that changes with the breath, or with an artefact, puts weaker lines beside each tone. */
    private static boolean isSideband(int bin, int tone, double spacing, Periodogram spectrum) {
        return Math.min(bin, tone) * spacing >= Oscillation.BREATHING
                && spectrum.amplitude(bin) * Math.max(1, Math.abs(bin - tone) * spacing)
                        < SIDEBAND * spectrum.amplitude(tone);
    }

    /** Finds the lines of a recorded drive, or else those that pressure and flow share. */
    static List<Double> lines(Optional<Signal> drive, Signal pressure, Signal flow, double rate) {
        Periodogram lead = new Periodogram(drive.orElse(flow));
        List<Integer> bins = lead.lines();
        if (drive.isEmpty()) {
            Periodogram other = new Periodogram(pressure);
            List<Integer> shared = bins.stream().filter(other::standsOut).toList();
            double spacing = rate / flow.size();
            bins = shared.stream()
                    .filter(bin -> shared.stream()
                            .noneMatch(tone ->
                                    isSideband(bin, tone, spacing, lead) || isSideband(bin, tone, spacing, other)))
                    .toList();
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
                        Math.min(duration, periods * period),
                        false);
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
