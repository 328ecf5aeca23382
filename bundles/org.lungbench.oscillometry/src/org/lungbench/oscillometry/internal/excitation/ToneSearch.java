package org.lungbench.oscillometry.internal.excitation;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;
import org.lungbench.oscillometry.internal.spectrum.Excitation;
import org.lungbench.oscillometry.internal.spectrum.Line;
import org.lungbench.oscillometry.internal.spectrum.Oscillation;
import org.lungbench.oscillometry.internal.spectrum.Periodogram;
import org.lungbench.oscillometry.internal.spectrum.Spectrum;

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
    private final Signal pressure;
    private final Signal flow;
    private final double rate;

    /** The spectrum of the drive, or of the flow if none is recorded, and the spacing of its bins in Hz. */
    private final Periodogram lead;

    private final double spacing;

    /** Pressure over flow at the lines of the subject's own breathing. */
    private List<Complex> ofBreathing = List.of();

    private ToneSearch(Oscillation oscillation) throws LungbenchException {
        this.oscillation = oscillation;
        Span whole = oscillation.longestUnbroken(List.of());
        if (whole.length() < Oscillation.FEWEST_SAMPLES) {
            throw new LungbenchException(Cause.GAP, "too many samples are missing");
        }
        int length = Math.min(whole.length(), SEARCHED);
        int from = whole.from() + (whole.length() - length) / 2;
        pressure = oscillation.recording().pressure().slice(from, from + length);
        flow = oscillation.recording().flow().slice(from, from + length);
        rate = oscillation.recording().rate();
        lead = new Periodogram(
                oscillation.drive().map(each -> each.slice(from, from + length)).orElse(flow));
        spacing = rate / length;
    }

    /**
     * Returns the tones.
     *
     * @throws LungbenchException with some remedies, if there are none
     */
    public static Excitation in(Oscillation oscillation, Remedy... remedies) throws LungbenchException {
        return new ToneSearch(oscillation).find(remedies);
    }

    private Excitation find(Remedy... remedies) throws LungbenchException {
        boolean ventilated = false;
        List<Double> lines = strongest(oscillation.drive().isPresent() ? lead.lines() : sharedLines());
        if (oscillation.drive().isEmpty() && !lines.isEmpty()) {
            int main = lead.strongestBelow((int) (Oscillation.BREATHING / spacing));
            lines = withoutBreathing(lines, main * spacing);
            Harmonics harmonics = new Harmonics(lead, spacing, main);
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
        return Excitation.of(lines, flow.size() / rate, oscillation.duration());
    }

    /** Returns the bins of the lines that pressure and flow share. */
    private List<Integer> sharedLines() {
        Periodogram other = new Periodogram(pressure);
        List<Integer> shared = lead.lines().stream().filter(other::standsOut).toList();
        return shared.stream()
                .filter(bin ->
                        shared.stream().noneMatch(tone -> isSideband(bin, tone, lead) || isSideband(bin, tone, other)))
                .toList();
    }

    /** An impedance that changes with the breath, or with an artefact, puts weaker lines beside each tone. */
    private boolean isSideband(int bin, int tone, Periodogram spectrum) {
        return Math.min(bin, tone) * spacing >= Oscillation.BREATHING
                && spectrum.amplitude(bin) * Math.max(1, Math.abs(bin - tone) * spacing)
                        < SIDEBAND * spectrum.amplitude(tone);
    }

    private List<Double> strongest(List<Integer> bins) {
        double strongest = bins.stream().mapToDouble(lead::amplitude).max().orElse(0);
        return bins.stream()
                .filter(bin -> lead.amplitude(bin) > WEAKEST * strongest)
                .sorted(Comparator.comparingDouble(bin -> -lead.amplitude(bin)))
                .limit(MOST_TONES)
                .sorted()
                .map(bin -> lead.position(bin) * rate / flow.size())
                .toList();
    }

    /** Breathing drives the apparatus, and not the lung, so its lines show minus the apparatus's impedance. */
    private List<Double> withoutBreathing(List<Double> lines, double strongest) {
        Function<Double, Complex> apparent = hertz -> tapered(pressure, hertz).divide(tapered(flow, hertz));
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

    private Complex tapered(Signal signal, double hertz) {
        double mean = signal.mean(0, signal.size());
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < signal.size(); i++) {
            double value = (signal.get(i) - mean) * (1 - Math.cos(2 * Math.PI * i / signal.size()));
            real += value * Math.cos(2 * Math.PI * hertz * i / rate);
            imaginary -= value * Math.sin(2 * Math.PI * hertz * i / rate);
        }
        return new Complex(real, imaginary);
    }
}
