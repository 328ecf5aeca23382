package org.lungbench.oscillometry.internal.spectrum;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;

/** Finds the excited frequencies in the longest stretch without a gap, and tells them from the lines of breathing. */
public final class ToneSearch {
    public static final int MOST_TONES = 100;

    /** The search needs no more samples than this. */
    private static final int SEARCHED = 1 << 18;

    /** A line under this part of the strongest is distortion. */
    private static final double WEAKEST = 0.01;

    /** A line is a sideband if it has under this part of a tone's strength within 1 Hz of it, and less further away. */
    private static final double SIDEBAND = 0.5;

    /** A line is the breathing's own if its impedance lies within this part of one that is. */
    private static final double LIKE_BREATHING = 0.25;

    private final Oscillation oscillation;

    /** The spectrum of the drive, or of the flow if none is recorded. */
    private final Periodogram lead;

    private final Periodogram pressure;

    /** The length of the stretch in s, which is also the number of bins in 1 Hz. */
    private final double seconds;

    /** Pressure over flow at the lines of the subject's own breathing. */
    private List<Complex> ofBreathing = List.of();

    public ToneSearch(Oscillation oscillation) throws LungbenchException {
        this.oscillation = oscillation;
        Span whole = oscillation.longestUnbroken(List.of());
        if (whole.length() < Oscillation.FEWEST_SAMPLES) {
            throw new LungbenchException(Cause.GAP, "too many samples are missing");
        }
        int length = Math.min(whole.length(), SEARCHED);
        int from = whole.from() + (whole.length() - length) / 2;
        Recording recording = oscillation.recording();
        pressure = new Periodogram(recording.pressure().slice(from, from + length));
        lead = new Periodogram(oscillation.drive().orElse(recording.flow()).slice(from, from + length));
        seconds = length / recording.rate();
    }

    /**
     * Returns the tones.
     *
     * @throws LungbenchException with some remedies, if there are none
     */
    public Excitation find(Remedy... remedies) throws LungbenchException {
        boolean ventilated = false;
        List<Double> lines = strongest(oscillation.drive().isPresent() ? lead.lines() : sharedLines());
        if (oscillation.drive().isEmpty() && !lines.isEmpty()) {
            int main = lead.strongest(2, (int) (Oscillation.BREATHING * seconds));
            lines = withoutBreathing(lines, main / seconds);
            Harmonics harmonics = new Harmonics(lead, 1 / seconds, main);
            ventilated = !breathes() && harmonics.areAmong(lines);
            lines = ventilated ? lines.stream().filter(harmonics::areDwarfedAt).toList() : lines;
        }
        if (breathes() && !lines.isEmpty()) {
            // Beside a strong tone, a harmonic of breathing shows for what it is only once both are fitted.
            lines = measure(lines).lines().stream()
                    .filter(line -> !isLikeBreathing(line.impedance()))
                    .map(Line::hertz)
                    .toList();
        }
        // Slow lines that drift in phase are breathing, even where a CPAP device hides its usual sign.
        if (!lines.isEmpty()
                && (lines.get(lines.size() - 1) >= Oscillation.BREATHING
                        || measure(lines).unreferenced() == 0)) {
            return excitation(lines);
        }
        String text = "no oscillation was found: no tone stands out in "
                + (oscillation.drive().isPresent() ? "the drive" : "both pressure and flow")
                + (breathes() ? ", apart from the subject's own breathing" : "")
                + (ventilated ? ", apart from the harmonics of ordinary ventilation" : "");
        Remedy[] method = {Remedy.method("mechanics", "analyses that")};
        throw new LungbenchException(Excitation.TONES, text, ventilated ? method : remedies);
    }

    private Spectrum measure(List<Double> lines) throws LungbenchException {
        return oscillation.measure(excitation(lines), hertz -> Complex.ONE, List.of(), Progress.NONE);
    }

    private boolean breathes() {
        return !ofBreathing.isEmpty();
    }

    private Excitation excitation(List<Double> lines) {
        return Excitation.of(lines, seconds, oscillation.duration());
    }

    /** Returns the bins of the lines that pressure and flow share. */
    private List<Integer> sharedLines() {

        List<Integer> shared = lead.lines().stream().filter(pressure::standsOut).toList();
        return shared.stream()
                .filter(bin -> shared.stream()
                        .noneMatch(tone -> isSideband(bin, tone, lead) || isSideband(bin, tone, pressure)))
                .toList();
    }

    /** An impedance that changes with the breath, or with an artefact, puts weaker lines beside each tone. */
    private boolean isSideband(int bin, int tone, Periodogram spectrum) {
        return Math.min(bin, tone) / seconds >= Oscillation.BREATHING
                && spectrum.amplitude(bin) * Math.max(1, Math.abs(bin - tone) / seconds)
                        < SIDEBAND * spectrum.amplitude(tone);
    }

    private List<Double> strongest(List<Integer> bins) {
        double strongest = bins.stream().mapToDouble(lead::amplitude).max().orElse(0);
        return bins.stream()
                .filter(bin -> lead.amplitude(bin) > WEAKEST * strongest)
                .sorted(Comparator.comparingDouble(bin -> -lead.amplitude(bin)))
                .limit(MOST_TONES)
                .sorted()
                .map(bin -> lead.position(bin) / seconds)
                .toList();
    }

    /** Breathing drives the apparatus, and not the lung, so its lines show minus the apparatus's impedance. */
    private List<Double> withoutBreathing(List<Double> lines, double strongest) {
        Function<Double, Complex> apparent = hertz -> pressure.over(lead, (int) Math.round(hertz * seconds));
        // Breathing's own low lines may lie too close together to stand out.
        ofBreathing = Stream.concat(lines.stream(), Stream.of(strongest))
                .filter(hertz -> hertz > 0 && hertz < Oscillation.BREATHING)
                .map(apparent)
                .filter(each -> each.getReal() < -Math.abs(each.getImaginary()))
                .toList();
        return lines.stream()
                .filter(hertz ->
                        !breathes() || hertz >= Oscillation.BREATHING && !isLikeBreathing(apparent.apply(hertz)))
                .toList();
    }

    private boolean isLikeBreathing(Complex impedance) {
        return ofBreathing.stream().anyMatch(own -> impedance.subtract(own).norm() < LIKE_BREATHING * own.norm());
    }
}
