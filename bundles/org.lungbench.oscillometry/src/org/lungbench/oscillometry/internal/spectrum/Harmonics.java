package org.lungbench.oscillometry.internal.spectrum;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The lines that any regular breath leaves at multiples of its rate. They are no test tones: the breath's own
 * nonlinearity makes much of them, so their pressure over flow is not an impedance.
 *
 * @param flow the spectrum of the flow
 * @param spacing of its bins, in Hz
 * @param main the strongest bin among breathing rates, or 0 if there is none
 */
record Harmonics(Periodogram flow, double spacing, int main) {
    /** How far from a whole multiple a harmonic may lie. */
    private static final double OFF = 0.1;
    /** A breath's harmonics die away to less than this part of its main line, and a multisine's tones do not. */
    private static final double FADED = 0.2;
    /** The rate of quiet breathing is below this, in Hz. */
    private static final double QUIET = 0.4;
    /** A tone is this many times as strong as the harmonics beside it. */
    private static final double DWARFING = 4;

    /** Tells whether lines, in Hz and in rising order, are for the most part the harmonics of a breath. */
    boolean areAmong(List<Double> lines) {
        if (main == 0 || main + 1 >= flow.size()) {
            return false;
        }
        // After a long pause in each breath, an overtone is stronger than the rate itself.
        if (lines.size() >= 3
                && lines.get(0) < QUIET
                && IntStream.of(1, 2).allMatch(k -> Math.abs(lines.get(k) / lines.get(0) - k - 1) < OFF)) {
            return true;
        }
        double rate = flow.position(main) * spacing;
        List<Double> above = lines.stream().filter(hertz -> hertz > 1.5 * rate).toList();
        List<Double> multiples = above.stream()
                .filter(hertz -> hertz < 20 * rate && Math.abs(hertz / rate - Math.rint(hertz / rate)) < OFF)
                .toList();
        long near = above.stream().filter(hertz -> hertz < 10 * rate).count();
        return multiples.size() >= 2
                && 2 * multiples.size() > near
                && multiples.stream().anyMatch(hertz -> flow.amplitude(bin(hertz)) < FADED * flow.amplitude(main));
    }

    /** Tells whether a line towers over the two harmonics on one side of it. Every second one may be missing. */
    boolean areDwarfedAt(double hertz) {
        int bin = bin(hertz);
        int near = Math.max(3, main / 2);
        int far = near + 2 * main;
        return bin > far + main
                && flow.amplitude(bin)
                        > DWARFING * Math.min(highest(bin - far, bin - near), highest(bin + near, bin + far));
    }

    private int bin(double hertz) {
        return (int) Math.round(hertz / spacing);
    }

    private double highest(int from, int to) {
        return from < flow.size() ? flow.amplitude(flow.strongest(from, to)) : Double.POSITIVE_INFINITY;
    }
}
