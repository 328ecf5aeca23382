package org.lungbench.eit.internal;

import java.util.List;
import java.util.function.IntPredicate;
import org.hipparchus.stat.regression.SimpleRegression;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.occlusion.Curve;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;

/**
 * The spectra of pressure and flow over one whole occlusion, from free breathing before it to free breathing after it.
 *
 * <p>The flow that breathing would have had anyway is taken off as a cubic. What remains starts and ends at rest, so
 * the pressure is its periodic response plus something smooth, which stands for the muscles and the slow recoil.
 *
 * @param pressureVariances the variance of the error of each sample of pressure
 * @param flowVariances that of the flow
 */
record Window(
        Harmonics harmonics,
        Span span,
        double[] pressure,
        double[] flow,
        Signal pressureVariances,
        Signal flowVariances) {

    /** Free breathing before the closure and after the reopening, in s. The ringing dies within the second. */
    private static final double LEAD = 0.06;

    private static final double TAIL = 0.12;

    /** Over a longer occlusion, in s, the muscles are no longer a low polynomial. */
    private static final double LONGEST = 0.45;

    /**
     * The lung is described up to this frequency in Hz, and up to this part of the sampling rate, beyond which aliases
     * grow.
     */
    private static final double HIGHEST = 250;

    private static final double HIGHEST_PART = 0.25;

    /** The flow's level and slope at either end come from so long a time, in s. */
    private static final double END = 0.03;

    /**
     * The flow holds only noise and any leak from this long after the valve has shut until this long before it opens,
     * in s.
     */
    private static final double MARGIN = 0.006;

    /** A leak stands out by so many standard errors, and passes this part of the flow before the closure. */
    private static final double LEAK_ERRORS = 5;

    private static final double LEAST_LEAK = 0.02;

    /** No recording is taken to be quieter than this, in Pa and L/s. */
    private static final double LEAST_PRESSURE_NOISE = 0.3;

    private static final double LEAST_FLOW_NOISE = 0.001;

    /** Samples miss the course of a signal between them by this part of its second difference. */
    private static final double ALIASING = 0.03;

    private static Window of(OcclusionSignals signals, Occlusion occlusion, Harmonics harmonics) {
        Span span = span(signals, occlusion, harmonics.size());
        Span shut = shut(signals, occlusion);
        double leak = leak(signals, occlusion);
        double closed = signals.flow().signal().mean(shut.from(), shut.to())
                + leak * signals.pressure().signal().mean(shut.from(), shut.to());
        IntPredicate isShut = i -> span.from() + i >= shut.from() && span.from() + i < shut.to();
        Signal pressures = signals.pressure().signal().slice(span.from(), span.to());
        Signal recorded = signals.flow().signal().slice(span.from(), span.to());
        Signal flows = Signal.generate(
                span.length(), i -> isShut.test(i) ? closed - leak * pressures.get(i) : recorded.get(i));
        Signal free = freeFlow(signals, span);
        double pressureNoise = Math.max(LEAST_PRESSURE_NOISE, signals.noise().pressure());
        double flowNoise = Math.max(LEAST_FLOW_NOISE, signals.noise().flow());
        return new Window(
                harmonics,
                span,
                harmonics.of(pressures),
                harmonics.of(Signal.generate(span.length(), i -> flows.get(i) - free.get(i))),
                Signal.generate(
                        span.length(),
                        i -> pressureNoise * pressureNoise + (isShut.test(i) ? 0 : aliasing(pressures, i))),
                Signal.generate(span.length(), i -> isShut.test(i) ? 0 : flowNoise * flowNoise + aliasing(flows, i)));
    }

    private static Span shut(OcclusionSignals signals, Occlusion occlusion) {
        return signals.flow().span(occlusion.shut() + occlusion.ringing() + MARGIN, occlusion.end() - MARGIN);
    }

    /** Returns the conductance of the shut valve in L/(Pa·s), if its flow clearly follows the pressure, and else 0. */
    static double leak(OcclusionSignals signals, Occlusion occlusion) {
        Span shut = shut(signals, occlusion);
        SimpleRegression line = new SimpleRegression();
        for (int i = shut.from(); i < shut.to(); i++) {
            line.addData(
                    signals.pressure().signal().get(i), -signals.flow().signal().get(i));
        }
        double lost = line.getSlope() * Math.abs(signals.pressure().signal().mean(shut.from(), shut.to()));
        return line.getSlope() > LEAK_ERRORS * line.getSlopeStdErr()
                        && lost > LEAST_LEAK * Math.abs(occlusion.before().flow())
                ? line.getSlope()
                : 0;
    }

    /** Returns the occlusions that reopen in time, with recorded breathing on either side. */
    static List<Occlusion> usable(OcclusionSignals signals, List<Occlusion> occlusions) {
        List<Occlusion> reopening = occlusions.stream()
                .filter(each -> each.reopens() && each.end() - each.start() <= LONGEST)
                .toList();
        int samples = samples(signals, reopening);
        return reopening.stream()
                .filter(each -> isRecorded(signals, span(signals, each, samples)))
                .toList();
    }

    private static boolean isRecorded(OcclusionSignals signals, Span span) {
        Signal flow = signals.flow().signal();
        Signal pressure = signals.pressure().signal();
        return span.from() >= 0
                && span.to() <= flow.size()
                && Double.isFinite(flow.mean(span.from(), span.to()) + pressure.mean(span.from(), span.to()));
    }

    /** Cuts windows of one length around occlusions that are {@link #usable}. */
    static List<Window> around(OcclusionSignals signals, List<Occlusion> occlusions) {
        double highest = Math.min(HIGHEST, HIGHEST_PART * signals.rate());
        Harmonics harmonics = Harmonics.upTo(highest, samples(signals, occlusions), signals.rate());
        return occlusions.stream().map(each -> of(signals, each, harmonics)).toList();
    }

    private static int samples(OcclusionSignals signals, List<Occlusion> occlusions) {
        Signal durations = Signal.of(occlusions, each -> each.end() - each.start());
        return occlusions.isEmpty() ? 0 : (int) (signals.rate() * (LEAD + TAIL + durations.max()));
    }

    private static Span span(OcclusionSignals signals, Occlusion occlusion, int samples) {
        int from = (int) Math.round((occlusion.start() - LEAD) * signals.rate());
        return new Span(from, from + samples);
    }

    /** Hermite's cubic through the level and the slope of the flow at both ends. */
    private static Signal freeFlow(OcclusionSignals signals, Span span) {
        double first = span.from() / signals.rate();
        double last = (span.to() - 1) / signals.rate();
        Curve before = signals.flow().fit(first, first + END, 1);
        Curve after = signals.flow().fit(last - END, last, 1);
        double startSlope = before.slope() * (last - first);
        double endSlope = after.slope() * (last - first);
        return Signal.generate(span.length(), i -> {
            double x = (double) i / (span.length() - 1);
            return (1 - x) * (1 - x) * ((1 + 2 * x) * before.at(first) + x * startSlope)
                    + x * x * ((3 - 2 * x) * after.at(last) - (1 - x) * endSlope);
        });
    }

    private static double aliasing(Signal signal, int i) {
        return i == 0 || i == signal.size() - 1
                ? 0
                : Math.pow(ALIASING * (signal.get(i - 1) - 2 * signal.get(i) + signal.get(i + 1)), 2);
    }

    /** Returns the pressure of a lung with some impedance. */
    Split.Fitted fitted(OcclusionSignals signals, double[] impedance) {
        Signal measured = signals.pressure().signal().slice(span.from(), span.to());
        Signal residual = new WindowResidual(this, impedance).unexplained();
        return new Split.Fitted(span, Signal.generate(span.length(), i -> measured.get(i) - residual.get(i)));
    }
}
