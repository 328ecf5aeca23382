package org.lungbench.oscillometry.internal.spectrum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;

/**
 * The signals of one measurement, which are cut into segments and read tone by tone.
 *
 * @param runs the stretches to analyse, in order. If there are several, the tones begin each in the same phase
 * @param drive the signal that was sent to the loudspeaker, if it is recorded
 */
public record Oscillation(Recording recording, List<Span> runs, Optional<Signal> drive) {
    public static final int FEWEST_SAMPLES = 64;
    /** Spontaneous breathing has its main lines below this frequency, in Hz. */
    public static final double BREATHING = 2;

    /** A segment with less of the usual excitation lies outside a burst. */
    private static final double SILENT = 0.3;
    /** A tone keeps its phase if the sum of its amplitudes has this part of the sum of their sizes. */
    private static final double STEADY = 0.7;
    /** With this many periods, each segment is a window over two of them, which lets far less breathing leak in. */
    private static final int PERIODS_TO_OVERLAP = 9;

    /** Returns the span from the first run to the last. */
    public Span span() {
        return new Span(runs.get(0).from(), runs.get(runs.size() - 1).to());
    }

    public double duration() {
        return span().length() / recording.rate();
    }

    /** Returns the longest stretch that has no gap and touches none of some cuts. */
    public Span longestUnbroken(List<Span> cuts) throws LungbenchException {
        Signal pressure = recording.pressure();
        Signal flow = recording.flow();
        Signal third = drive.orElse(flow);
        Span span = span();
        return Span.where(
                        span.to(), i -> i >= span.from() && !Double.isNaN(flow.get(i) + pressure.get(i) + third.get(i)))
                .stream()
                .flatMap(piece -> outside(piece, cuts).stream())
                .max(Comparator.comparingInt(Span::length))
                .orElse(new Span(0, 0));
    }

    public Excitation given(List<Double> hertz) {
        return Excitation.of(hertz, Math.max(100, duration()), duration());
    }

    /**
     * Measures each tone outside some spans of the recording, which are in order.
     *
     * @param sensors gives the factor that corrects pressure over flow at a frequency
     */
    public Spectrum measure(Excitation excitation, DoubleFunction<Complex> sensors, List<Span> cuts, Progress progress)
            throws LungbenchException {
        double[] hertz = excitation.hertz();
        Span span = span();
        double stride = excitation.segment() * recording.rate();
        boolean overlapping = runs.size() == 1
                && outside(span, cuts).stream()
                                .mapToDouble(piece -> Math.max(0, piece.length() / stride - 1))
                                .sum()
                        >= PERIODS_TO_OVERLAP - 1.002;
        int length = (int) Math.min(span.length(), Math.round(overlapping ? 2 * stride : stride));
        ToneFit fit = new ToneFit(hertz, length, recording.rate(), overlapping);
        if (!fit.resolves()) {
            throw new LungbenchException(Cause.CUT_OFF, "the recording is too short to tell its frequencies apart");
        }
        Optional<ToneFit> level = excitation.exact() && !overlapping
                ? Optional.of(ToneFit.withoutTrend(hertz, length, recording.rate()))
                : Optional.empty();
        List<Cause> skipped = new ArrayList<>();
        List<Line.Sample[]> segments = new ArrayList<>();
        for (Start start : starts(stride, length, cuts)) {
            int from = start.index();
            progress.report((double) (from - span.from()) / span.length());
            Function<Signal, Complex[]> read = signal -> {
                double drift = level.isPresent() ? start.drift(signal, length) : Double.NaN;
                return Double.isNaN(drift)
                        ? fit.amplitudes(signal.slice(from, from + length))
                        : level.get().amplitudes(Signal.generate(length, i -> signal.get(from + i) - drift * i));
            };
            Complex[] p = read.apply(recording.pressure());
            Complex[] q = read.apply(recording.flow());
            Complex[] reference = drive.map(read).orElse(p);
            if (p[0].add(q[0]).add(reference[0]).isNaN()) {
                skipped.add(Cause.GAP);
            } else if (recording.isClipped(new Span(from, from + length))) {
                skipped.add(Cause.CLIPPING);
            } else {
                segments.add(IntStream.range(0, hertz.length)
                        .mapToObj(k -> new Line.Sample(reference[k], p[k], q[k], start.time()))
                        .toArray(Line.Sample[]::new));
            }
        }
        if (segments.isEmpty()) {
            String text = "every period has a gap or an artefact, or is clipped";
            Finding why = Finding.withheld(skipped.isEmpty() ? Cause.TOO_FEW : skipped.get(0), text);
            throw new LungbenchException(why.or(skipped.toArray(Cause[]::new)), null);
        }
        List<Line.Sample[]> excited = excited(segments);
        List<Line> lines = new ArrayList<>();
        int unreferenced = 0;
        for (int k = 0; k < hertz.length; k++) {
            int tone = k;
            List<Line.Sample> samples = excited.stream().map(each -> each[tone]).toList();
            Optional<List<Line.Sample>> referenced =
                    drive.isPresent() ? Optional.of(samples) : clocked(hertz[k], samples);
            unreferenced += referenced.isEmpty() ? 1 : 0;
            lines.add(Line.of(hertz[k], referenced.orElse(samples), sensors.apply(hertz[k])));
        }
        return new Spectrum(lines, overlapping, unreferenced, skipped);
    }

    private static List<Line.Sample[]> excited(List<Line.Sample[]> segments) {
        ToDoubleFunction<Line.Sample[]> strength = samples -> Stream.of(samples)
                .mapToDouble(sample -> sample.reference().norm())
                .sum();
        double usual = Signal.of(segments, strength).quantile(0.98);
        return segments.stream()
                .filter(samples -> strength.applyAsDouble(samples) >= SILENT * usual)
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
    private static List<Span> outside(Span run, List<Span> cuts) {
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

                int[] indices = IntStream.iterate(
                                0,
                                count -> count * stride + length <= piece.length() + 0.002 * stride + 0.5,
                                count -> count + 1)
                        .map(count -> (int) Math.max(
                                span().from(),
                                piece.from() + Math.min(piece.length() - length, Math.round(count * stride))))
                        .toArray();
                for (int k = 0; k < indices.length; k++) {
                    starts.add(new Start(
                            indices[k],
                            (indices[k] - run.from()) / recording.rate(),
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
    private static Optional<List<Line.Sample>> clocked(double hertz, List<Line.Sample> samples) {
        List<Line.Sample> timed =
                samples.stream().map(each -> each.againstClock(hertz)).toList();
        double kept =
                Line.sum(timed, Line.Sample::pressure, Line.Sample::reference).norm();
        double all =
                samples.stream().mapToDouble(each -> each.pressure().norm()).sum();
        return kept > STEADY * all ? Optional.of(timed) : Optional.empty();
    }
}
