package org.lungbench.oscillometry.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/** The signals of one oscillation measurement, cut into segments and read tone by tone. */
final class Oscillation {
    /** The search for tones needs no more samples than this. */
    private static final int SEARCHED = 1 << 18;

    static final int FEWEST_SAMPLES = 64;
    /** A segment with less of the usual excitation lies outside a burst. */
    private static final double SILENT = 0.3;
    /** Spontaneous breathing has its main lines below this frequency, in Hz. */
    static final double BREATHING = 2;

    private static final double LIKE_BREATHING = 0.25;
    private static final double STEADY = 0.7;
    /** With this many periods, each segment is a window over two of them, which lets far less breathing leak in. */
    private static final int PERIODS_TO_OVERLAP = 9;

    private final Recording recording;
    private final List<Span> runs;
    private final Span span;
    private final Signal pressure;
    private final Signal flow;
    private final Optional<Signal> drive;
    /** Pressure over flow at the lines of the subject's own breathing. */
    private List<Complex> ofBreathing = List.of();

    private boolean ventilated;
    private boolean unreferenced;
    private boolean overlapping;
    private int skipped;

    /** Takes the stretches to analyse, in order. If there are several, the tones begin each in the same phase. */
    Oscillation(Recording recording, List<Span> runs, Optional<Signal> drive) throws LungbenchException {
        this.runs = runs;
        span = new Span(runs.get(0).from(), runs.get(runs.size() - 1).to());
        if (span.length() < FEWEST_SAMPLES) {
            throw new LungbenchException("there are fewer than " + FEWEST_SAMPLES + " samples to analyse");
        }
        this.recording = recording;

        pressure = recording.pressure().slice(span.from(), span.to());
        flow = recording.flow().slice(span.from(), span.to());
        this.drive = drive.map(signal -> signal.slice(span.from(), span.to()));
    }

    /** Tells whether the search came upon the subject's own breathing. */
    boolean breathes() {
        return !ofBreathing.isEmpty();
    }

    /** Tells whether the search came upon ordinary ventilation. */
    boolean isVentilated() {
        return ventilated;
    }

    /** Tells whether some tone had neither a recorded drive nor a steady phase to be measured against. */
    boolean isUnreferenced() {
        return unreferenced;
    }

    /** Tells whether each segment shares one of its two periods with the next. */
    boolean overlaps() {
        return overlapping;
    }

    /** Returns how many segments were left out for gaps or clipping. */
    int skipped() {
        return skipped;
    }

    private double duration() {
        return span.length() / recording.rate();
    }

    /** Finds the excited frequencies, in the longest stretch without a gap. */
    Optional<Excitation> search() throws LungbenchException {
        Span whole = Span.where(
                        flow.size(),
                        i -> !Double.isNaN(flow.get(i)
                                + pressure.get(i)
                                + drive.orElse(flow).get(i)))
                .stream()
                .max(Comparator.comparingInt(Span::length))
                .filter(longest -> longest.length() >= FEWEST_SAMPLES)
                .orElseThrow(() -> new LungbenchException("too many samples are missing"));
        int length = Math.min(whole.length(), SEARCHED);
        int from = whole.from() + (whole.length() - length) / 2;
        UnaryOperator<Signal> part = signal -> signal.slice(from, from + length);
        List<Double> lines =
                Excitation.lines(drive.map(part), part.apply(pressure), part.apply(flow), recording.rate());
        if (drive.isEmpty() && !lines.isEmpty()) {
            Periodogram spectrum = new Periodogram(part.apply(flow));
            double spacing = recording.rate() / length;
            int main = spectrum.strongestBelow((int) (BREATHING / spacing));
            lines = withoutBreathing(lines, main * spacing, part.apply(pressure), part.apply(flow));
            Harmonics harmonics = new Harmonics(spectrum, spacing, main);
            ventilated = !breathes() && harmonics.areAmong(lines);
            lines = lines.stream()
                    .filter(hertz -> !ventilated || harmonics.areDwarfedAt(hertz))
                    .toList();
        }
        if (breathes() && !lines.isEmpty()) {
            // Beside a strong tone, a harmonic of breathing shows for what it is only once both are fitted.
            lines = measure(
                            Excitation.of(lines, length / recording.rate(), duration()),
                            Apparatus.NONE,
                            List.of(),
                            Progress.NONE)
                    .stream()
                    .filter(line -> !isLikeBreathing(line.impedance()))
                    .map(Line::hertz)
                    .toList();
        }
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(Excitation.of(lines, length / recording.rate(), duration()));
    }

    /** Breathing drives the apparatus, and not the lung, so its lines show minus the apparatus's impedance. */
    private List<Double> withoutBreathing(List<Double> lines, double strongest, Signal somePressure, Signal someFlow) {
        Function<Double, Complex> apparent =
                hertz -> tapered(somePressure, hertz).divide(tapered(someFlow, hertz));
        // Breathing's own low lines may lie too close together to stand out.

        ofBreathing = Stream.concat(lines.stream(), Stream.of(strongest))
                .filter(hertz -> hertz > 0 && hertz < BREATHING)
                .map(apparent)
                .filter(each -> each.getReal() < -Math.abs(each.getImaginary()))
                .toList();
        return lines.stream()
                .filter(hertz -> !breathes() || hertz >= BREATHING && !isLikeBreathing(apparent.apply(hertz)))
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
            real += value * Math.cos(2 * Math.PI * hertz * i / recording.rate());
            imaginary -= value * Math.sin(2 * Math.PI * hertz * i / recording.rate());
        }
        return new Complex(real, imaginary);
    }

    Excitation given(List<Double> hertz) {
        return Excitation.of(hertz, Math.max(100, duration()), duration());
    }

    /** Measures each tone outside some spans of the recording, which are in order. */
    List<Line> measure(Excitation excitation, Apparatus apparatus, List<Span> cuts, Progress progress)
            throws LungbenchException {
        double[] hertz = excitation.hertz();
        apparatus.calibration().requireCovers(hertz);
        double stride = excitation.segment() * recording.rate();
        overlapping = runs.size() == 1
                && outside(span, cuts).stream()
                                .mapToDouble(piece -> Math.max(0, piece.length() / stride - 1))
                                .sum()
                        >= PERIODS_TO_OVERLAP - 1.002;
        int length = (int) Math.min(span.length(), Math.round(overlapping ? 2 * stride : stride));
        ToneFit fit = new ToneFit(hertz, length, recording.rate(), overlapping);
        if (!fit.resolves()) {
            throw new LungbenchException("the recording is too short to tell its frequencies apart");
        }
        Optional<ToneFit> level = excitation.exact() && !overlapping
                ? Optional.of(ToneFit.withoutTrend(hertz, length, recording.rate()))
                : Optional.empty();
        skipped = 0;
        unreferenced = false;
        List<Line.Sample[]> segments = new ArrayList<>();
        for (Start start : starts(stride, length, cuts)) {
            int from = start.index();
            progress.report((double) from / span.length());
            Function<Signal, Complex[]> read = signal -> {
                double drift = level.isPresent() ? start.drift(signal, length) : Double.NaN;
                return Double.isNaN(drift)
                        ? fit.amplitudes(signal.slice(from, from + length))
                        : level.get().amplitudes(Signal.generate(length, i -> signal.get(from + i) - drift * i));
            };
            Complex[] p = read.apply(pressure);
            Complex[] q = read.apply(flow);
            Complex[] reference = drive.map(read).orElse(p);
            if (p[0].add(q[0]).add(reference[0]).isNaN()
                    || recording.isClipped(new Span(span.from() + from, span.from() + from + length))) {
                skipped++;
            } else {
                segments.add(IntStream.range(0, hertz.length)
                        .mapToObj(k -> new Line.Sample(reference[k], p[k], q[k], start.time()))
                        .toArray(Line.Sample[]::new));
            }
        }
        if (segments.isEmpty()) {
            throw new LungbenchException("every period has a gap or an artefact, or is clipped");
        }
        ToDoubleFunction<Line.Sample[]> strength = samples -> Stream.of(samples)
                .mapToDouble(sample -> sample.reference().norm())
                .sum();
        double usual = Signal.generate(segments.size(), i -> strength.applyAsDouble(segments.get(i)))
                .quantile(0.98);
        List<Line.Sample[]> excited = segments.stream()
                .filter(samples -> strength.applyAsDouble(samples) >= SILENT * usual)
                .toList();
        return IntStream.range(0, hertz.length)
                .mapToObj(k -> {
                    List<Line.Sample> samples =
                            excited.stream().map(each -> each[k]).toList();
                    return Line.of(hertz[k], drive.isPresent() ? samples : clocked(hertz[k], samples), apparatus);
                })
                .toList();
    }

    /**
     * Where a segment begins, and where its neighbours in its run do, or itself if it has none on a side.
     *
     * @param time in s within its run
     */
    private record Start(int index, double time, int before, int after) {
        /** Returns how much a signal rises in a sample, by the means of whole periods, or NaN if that is unknown. */
        double drift(Signal signal, int length) {
            return (signal.mean(after, after + length) - signal.mean(before, before + length)) / (after - before);
        }
    }

    /** Returns the pieces of a run that lie between some cuts, which are in order. */
    static List<Span> outside(Span run, List<Span> cuts) {
        List<Span> pieces = new ArrayList<>();
        int from = run.from();
        for (Span cut : cuts) {
            if (cut.from() > from && from < run.to()) {
                pieces.add(new Span(from, Math.min(cut.from(), run.to())));
            }
            from = Math.max(from, cut.to());
        }
        if (from < run.to()) {
            pieces.add(new Span(from, run.to()));
        }
        return pieces;
    }

    private List<Start> starts(double stride, int length, List<Span> cuts) {
        List<Start> starts = new ArrayList<>();
        for (Span run : runs) {
            for (Span piece : outside(run, cuts)) {
                int offset = piece.from() - span.from();
                int[] indices = IntStream.iterate(
                                0,
                                count -> count * stride + length <= piece.length() + 0.002 * stride + 0.5,
                                count -> count + 1)
                        .map(count -> (int)
                                Math.max(0, offset + Math.min(piece.length() - length, Math.round(count * stride))))
                        .toArray();
                for (int k = 0; k < indices.length; k++) {
                    starts.add(new Start(
                            indices[k],
                            (span.from() + indices[k] - run.from()) / recording.rate(),
                            indices[Math.max(0, k - 1)],
                            indices[Math.min(indices.length - 1, k + 1)]));
                }
            }
        }
        return starts;
    }

    /**
     * A tone that keeps its phase from period to period can be set against a clock, which breathing cannot touch
     * either.
     */
    private List<Line.Sample> clocked(double hertz, List<Line.Sample> samples) {
        List<Line.Sample> timed = samples.stream()
                .map(each -> new Line.Sample(
                        new Complex(0, 2 * Math.PI * hertz * each.time()).exp(),
                        each.pressure(),
                        each.flow(),
                        each.time()))
                .toList();
        double kept = timed.stream()
                .map(each -> each.pressure().multiply(each.reference().conjugate()))
                .reduce(Complex.ZERO, Complex::add)
                .norm();
        boolean steady = kept
                > STEADY
                        * samples.stream()
                                .mapToDouble(each -> each.pressure().norm())
                                .sum();
        unreferenced |= !steady;
        return steady ? timed : samples;
    }
}
