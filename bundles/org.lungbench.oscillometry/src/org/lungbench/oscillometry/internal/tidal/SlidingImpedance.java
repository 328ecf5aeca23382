package org.lungbench.oscillometry.internal.tidal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.oscillometry.internal.calibration.Apparatus;
import org.lungbench.oscillometry.internal.spectrum.Line;
import org.lungbench.oscillometry.internal.spectrum.Oscillation;

/** The course of the impedance in time, in short windows that slide over a recording, and the breathing beneath it. */
final class SlidingImpedance {
    private static final int STEPS_PER_WINDOW = 4;

    /** A run must be this many windows long to have a usual impedance. */
    private static final int FEWEST_WINDOWS = 8;

    /** The signals are averaged down to no less than this many samples in a cycle of the followed tone. */
    private static final double SAMPLES_PER_CYCLE = 80;

    private static final double SAMPLES_PER_FASTEST_CYCLE = 4;

    /** Where both pressure and flow have under this part of their usual tone, the device is not playing. */
    private static final double SILENT = 0.3;

    private final double[] hertz;
    private final int followed;
    private final int origin;
    private final int block;
    private final int length;
    private final int step;

    /** Half a period of the lowest tone, in samples. */
    private final int half;

    private final double rate;
    private final Signal breathing;

    /** The parts of pressure over flow, by tone and window. They are NaN where nothing could be measured. */
    private final double[][] real;

    private final double[][] imaginary;

    private final double[] overall;

    private SlidingImpedance(
            Recording recording, Span span, ShortWindow window, int block, double lowest, Progress progress)
            throws LungbenchException {
        hertz = window.hertz();
        followed = window.followed();
        length = window.length();
        origin = span.from();
        this.block = block;
        rate = recording.rate() / block;
        half = (int) (rate / lowest / 2);
        step = Math.max(1, length / STEPS_PER_WINDOW);
        Signal measured = recording.flow().slice(span).blockMeans(block);
        Signal slow = measured.movingMean(half).movingMean(half);
        int count = Math.max(0, (measured.size() - length) / step + 1);
        breathing = Signal.generate(count, k -> slow.get(k * step + length / 2));
        real = new double[hertz.length][count];
        imaginary = new double[hertz.length][count];
        overall = new double[count];
        Signal pressure = fast(recording.pressure().slice(span).blockMeans(block));
        Signal flow = fast(measured);
        double[] ofPressure = new double[size()];
        double[] ofFlow = new double[size()];
        for (int k = 0; k < size(); k++) {
            progress.report((double) k / size());
            int from = k * step;
            Complex[] p = window.fit().amplitudes(pressure.slice(from, from + length));
            Complex[] q = window.fit().amplitudes(flow.slice(from, from + length));
            overall[k] = tapered(pressure, from) / tapered(flow, from);
            ofPressure[k] = p[followed].norm();
            ofFlow[k] = q[followed].norm();
            boolean whole = from >= half
                    && from + length + half <= flow.size()
                    && !recording.isClipped(samples(new Span(k, k + 1), length / 2));
            for (int tone = 0; tone < hertz.length; tone++) {
                // A flow of exactly zero would give no ratio at all.
                Complex ratio = whole ? p[tone].divide(q[tone].add(Math.ulp(1.0))) : Complex.NaN;
                real[tone][k] = ratio.getReal();
                imaginary[tone][k] = ratio.getImaginary();
            }
        }
        blankSilence(Signal.of(ofPressure), Signal.of(ofFlow));
    }

    /**
     * Follows the impedance over a span at the tone nearest to a frequency, unless the tones are as slow as breathing
     * or lie too close together.
     */
    static Optional<SlidingImpedance> of(Recording recording, Span span, double[] tones, double near, Progress progress)
            throws LungbenchException {
        double tone = DoubleStream.of(tones)
                .boxed()
                .min(Comparator.comparingDouble(each -> Math.abs(Math.log(each / near))))
                .orElseThrow();
        int block = Math.max(1, (int) (recording.rate()
                / Math.max(SAMPLES_PER_CYCLE * tone, SAMPLES_PER_FASTEST_CYCLE * tones[tones.length - 1])));
        Optional<ShortWindow> window = tones[0] < Oscillation.BREATHING
                ? Optional.empty()
                : ShortWindow.of(tones, tone, recording.rate() / block);
        if (window.isEmpty() || span.length() < FEWEST_WINDOWS * window.get().length() * block) {
            return Optional.empty();
        }
        return Optional.of(new SlidingImpedance(recording, span, window.get(), block, tones[0], progress));
    }

    /** The same filter on both signals takes the breathing out and leaves their ratio. */
    private Signal fast(Signal signal) {
        Signal slow = signal.movingMean(half);
        return Signal.generate(signal.size(), i -> signal.get(i) - slow.get(i));
    }

    private double tapered(Signal signal, int from) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += Math.pow(signal.get(from + i) * Math.sin(Math.PI * i / length), 2);
        }
        return Math.sqrt(sum);
    }

    private void blankSilence(Signal ofPressure, Signal ofFlow) {
        double leastPressure = SILENT * ofPressure.quantile(0.75);
        double leastFlow = SILENT * ofFlow.quantile(0.75);
        for (Span silent : Span.where(size(), k -> ofPressure.get(k) <= leastPressure && ofFlow.get(k) <= leastFlow)) {
            int margin = windowsIn(window());
            for (double[] part : real) {
                Arrays.fill(
                        part, Math.max(0, silent.from() - margin), Math.min(size(), silent.to() + margin), Double.NaN);
            }
        }
    }

    /** Returns the number of windows. */
    int size() {
        return breathing.size();
    }

    /** Returns the length of a window in s. */
    double window() {
        return length / rate;
    }

    /** Returns how many windows begin in a second. */
    double rate() {
        return rate / step;
    }

    int windowsIn(double seconds) {
        return (int) Math.ceil(seconds * rate() - 1e-9);
    }

    /** Returns the frequency at which the impedance is followed. */
    double hertz() {
        return hertz[followed];
    }

    /** Returns the flow without the oscillation, at the middle of each window. */
    Signal breathing() {
        return breathing;
    }

    /** Returns pressure over flow in a window, at the followed tone. */
    Complex at(int window) {
        return new Complex(real[followed][window], imaginary[followed][window]);
    }

    /** Returns those of some windows in which the impedance could be measured. */
    int[] measured(Span windows) {
        return IntStream.range(windows.from(), windows.to())
                .filter(k -> !at(k).isNaN())
                .toArray();
    }

    /** Returns the size of the pressure over that of the flow in a window, for all tones together. */
    double overall(int window) {
        return overall[window];
    }

    /** Returns the subject's mean impedance over some windows, at each tone that was fitted. */
    List<Line> mean(int[] windows, Apparatus apparatus) {
        ToDoubleFunction<double[]> mean = part ->
                IntStream.of(windows).mapToDouble(k -> part[k]).average().orElse(Double.NaN);
        return IntStream.range(0, hertz.length)
                .mapToObj(tone -> Line.at(
                        hertz[tone],
                        apparatus.removeFrom(
                                new Complex(mean.applyAsDouble(real[tone]), mean.applyAsDouble(imaginary[tone])),
                                hertz[tone])))
                .toList();
    }

    /** Returns the subject's mean impedance at the followed tone, in the windows that touch none of some samples. */
    Complex meanOutside(List<Span> cuts, Apparatus apparatus) {
        int[] windows = IntStream.of(measured(new Span(0, size())))
                .filter(k -> !samples(new Span(k, k + 1), length / 2).touches(cuts))
                .toArray();
        return mean(windows, apparatus).get(followed).impedance();
    }

    /** Returns the recording's sample at the middle of a window. */
    int middle(int window) {
        return origin + block * (window * step + length / 2);
    }

    /** Returns the recording's samples that some windows stand for. */
    Span samples(Span windows) {
        return samples(windows, step);
    }

    private Span samples(Span windows, int margin) {
        return new Span(middle(windows.from()) - block * margin, middle(windows.to() - 1) + block * margin);
    }
}
