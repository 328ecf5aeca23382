package org.lungbench.oscillometry.internal.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/** A stretch in which a device oscillates at one frequency, as CPAP devices do during an apnoea. */
public record Burst(Span span, double hertz) {
    /** The length of the windows in s. Each overlaps half of the next. */
    private static final double WINDOW = 2;

    private static final int FEWEST_WINDOWS = 3;
    /** Breathing and the heart lie below this frequency, in Hz. */
    private static final double LOWEST = 2.5;

    private static final double HIGHEST_RATE = 200;
    /** The part of the power above that frequency which a tone must hold. */
    private static final double PURITY = 0.8;
    /** Outside its bursts, a tone is usually weaker than this part of its strength within. */
    private static final double ABSENT = 0.2;
    /** A window at the edge belongs to the burst if it has this part of its strength. */
    private static final double FULL = 0.9;

    /** The strongest line of a window's pressure. */
    private record Peak(double bin, double amplitude, boolean pure) {
        static Peak of(Signal window, int lowest) {
            Periodogram spectrum = new Periodogram(window);
            int top = spectrum.strongest(lowest, spectrum.size() - 1);
            double own = spectrum.power(top - 1, top + 2);
            boolean pure = window.gaps().isEmpty()
                    && spectrum.amplitude(top) > spectrum.amplitude(top - 1)
                    && own > PURITY * spectrum.power(lowest - 1, spectrum.size());
            return new Peak(spectrum.position(top), Math.sqrt(own), pure);
        }
    }

    /** Finds the bursts within a span. There are none if the tone goes on throughout. */
    public static List<Burst> in(Recording recording, Span span, Progress progress) throws LungbenchException {
        int block = Math.max(1, (int) (recording.rate() / HIGHEST_RATE));
        double rate = recording.rate() / block;
        Signal pressure = recording.pressure().slice(span).blockMeans(block);
        int hop = (int) Math.round(WINDOW * rate / 2);
        int lowest = (int) Math.ceil(LOWEST * WINDOW);
        if (hop < 2 * lowest) {
            return List.of();
        }
        List<Peak> peaks = new ArrayList<>();
        for (int from = 0; from + 2 * hop <= pressure.size(); from += hop) {
            progress.report((double) from / pressure.size());
            peaks.add(Peak.of(pressure.slice(from, from + 2 * hop), lowest));
        }
        List<Burst> bursts = new ArrayList<>();
        for (Span pairs : Span.where(
                Math.max(0, peaks.size() - 1),
                k -> peaks.get(k).pure()
                        && peaks.get(k + 1).pure()
                        && Math.abs(peaks.get(k).bin() - peaks.get(k + 1).bin()) < 0.25)) {
            List<Peak> run = peaks.subList(pairs.from(), pairs.to() + 1);
            double strength = Signal.medianOf(run, Peak::amplitude);
            double bin = Signal.medianOf(run, Peak::bin);
            int[] full = IntStream.rangeClosed(pairs.from(), pairs.to())
                    .filter(k -> peaks.get(k).amplitude() > FULL * strength)
                    .toArray();
            if (full.length >= FEWEST_WINDOWS && isAbsentElsewhere(peaks, bin, strength)) {
                // The window's taper hides its outer quarters.
                int from = span.from() + block * (full[0] * hop + hop / 2);
                int to = span.from() + block * (full[full.length - 1] * hop + 3 * hop / 2);
                if (to - from >= Oscillation.FEWEST_SAMPLES) {
                    bursts.add(new Burst(new Span(from, to), bin * rate / (2 * hop)));
                }
            }
        }
        return bursts;
    }

    private static boolean isAbsentElsewhere(List<Peak> peaks, double bin, double strength) {
        long without = peaks.stream()
                .filter(peak -> peak.amplitude() < ABSENT * strength || Math.abs(peak.bin() - bin) > 2 && !peak.pure())
                .count();
        return without >= Math.max(2, peaks.size() / 5);
    }
}
