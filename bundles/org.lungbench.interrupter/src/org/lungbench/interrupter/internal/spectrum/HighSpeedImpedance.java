package org.lungbench.interrupter.internal.spectrum;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.OcclusionSignals;

/** The input impedance from series of whole closures, each with its reopening, as in Frey et al. 1997. */
final class HighSpeedImpedance {

    /** The range of that paper ends here, in Hz. */
    static final double USUAL_HIGHEST = 800;

    /** Below this, in Hz, breathing is not removed well enough. */
    private static final double LOWEST = 30;

    /** Rows are this far apart, in Hz. */
    private static final double STEP = 2;

    /**
     * An impedance is given where noise, scatter and aliases leave it within the first part, and warned of from the
     * second.
     */
    private static final double MOST_ERROR = 0.08;

    private static final double NOTABLE_ERROR = 0.03;

    /** The window cuts off the last of the ringing, which costs about this part in a lung without cheeks. */
    private static final double WINDOW_ERROR = 0.01;

    /** The power that folds down is extrapolated from two bands of this width, which start here, in cycles a sample. */
    private static final double BAND = 0.1;

    private static final double MIDDLE_BAND = 0.2;
    private static final double TOP_BAND = 0.4;
    private static final int BAND_POINTS = 16;

    /** It is between these multiples of the top band's power. The most holds for an instant valve without a filter. */
    private static final double LEAST_FOLDED = 0.25;

    private static final double MOST_FOLDED = 16;

    /** A phase counts as beyond a right angle from so many errors on, and a delay needs this quantile of the rows. */
    private static final double PHASE_ERRORS = 2;

    private static final double DELAY_QUANTILE = 0.9;

    /** Near a frequency at which closing and reopening cancel, the flow has less than this part of its mean power. */
    private static final double LEAST_EXCITATION = 0.03;

    private static final double MOST_CYCLES = 0.25;
    private static final int MOST_AVERAGED = 100;

    static final Remedy MEASURE_DELAY = Remedy.state(Delay.FLOW, "corrects a delay that was measured on a known load");

    private final OcclusionSignals signals;
    private final List<Burst> bursts;
    private final double foldedFlow;
    private final double foldedPressure;

    private HighSpeedImpedance(OcclusionSignals signals, List<Burst> bursts) {
        this.signals = signals;
        this.bursts = bursts;
        foldedFlow = foldedPower(Burst::flow, signals.noise().flow());
        foldedPressure = foldedPower(Burst::pressure, signals.noise().pressure());
    }

    /** Adds the rows, the summary and the figures of a recording that has some short closures. */
    static void report(
            Recording recording,
            OcclusionSignals signals,
            List<Span> closures,
            double highest,
            Exclusions exclusions,
            Result.Builder result) {
        List<Span> series = Burst.series(closures, signals.rate());
        List<Burst> bursts = series.stream()
                .filter(each -> closures.stream()
                        .noneMatch(closure ->
                                closure.touches(List.of(each)) && exclusions.covers(recording.time(closure.from()))))
                .flatMap(each -> Burst.of(recording, signals, each).stream())
                .toList();
        double steps = (Math.min(highest, MOST_CYCLES * signals.rate()) - LOWEST) / STEP;
        Signal hertz = Signal.times(LOWEST, 1 / STEP, bursts.isEmpty() ? 0 : (int) Math.max(0, steps + 1));
        List<Point> points = of(signals, bursts, hertz, result);
        Signal resistance = Signal.of(points, each -> each.impedance().getReal());
        Signal reactance = Signal.of(points, each -> each.impedance().getImaginary());
        Signal errors = Signal.of(points, Point::error);
        for (int k = 0; k < hertz.size(); k++) {
            result.row(Row.builder()
                    .number("frequency", Range.FREQUENCY, hertz.get(k))
                    .number("resistance", Range.RESISTANCE, resistance.get(k))
                    .number("reactance", Range.SIGNED_RESISTANCE, reactance.get(k))
                    .number("error", Range.SPREAD, errors.get(k)));
        }
        boolean hasImpedance = summarise(Signal.of(), hertz, resistance, result.summary());
        result.summary()
                .count("short_closures", closures.size())
                .count("accepted", bursts.size())
                .count("rejected", series.size() - bursts.size());
        if (bursts.isEmpty()) {
            String text = "each series of short closures is clipped, excluded, or cut off by a gap or an"
                    + " end of the recording";
            result.fail(new LungbenchException(
                    Finding.withheld(Cause.CUT_OFF, text).or(Cause.CLIPPING, Cause.EXCLUDED, Cause.GAP), null));
        } else if (!hasImpedance) {
            String text = "the short closures give no impedance: they are sampled too slowly for their edges, or the"
                    + " noise is too large; a closing time of 1 ms needs about 10 kHz";
            result.fail(new LungbenchException(
                    Finding.withheld(Cause.SAMPLING, text).or(Cause.NOISE), null));
        } else {
            explain(errors.median(), result);
            result.figure(new Figure(
                    "Impedance from short closures",
                    new Field("frequency", Unit.FREQUENCY),
                    panel("resistance", hertz, resistance),
                    panel("reactance", hertz, reactance)));
        }
    }

    private static Figure.Panel panel(String name, Signal hertz, Signal part) {
        return new Figure.Panel(name, Unit.RESISTANCE, new Figure.Series(name, Figure.Style.POINTS, hertz, part));
    }

    /** Adds the frequencies of the resonances and the band that has an impedance, and tells whether there is one. */
    static boolean summarise(Signal resonances, Signal hertz, Signal resistance, Row.Builder summary) {
        Signal band = Signal.generate(hertz.size(), k -> hertz.get(k) + 0 * resistance.get(k));
        summary.number("first_peak", Range.FREQUENCY, resonances.min())
                .number("second_peak", Range.FREQUENCY, resonances.size() > 1 ? resonances.max() : Double.NaN)
                .number("impedance_from", Range.FREQUENCY, band.min())
                .number("impedance_to", Range.FREQUENCY, band.max());
        return !Double.isNaN(band.min());
    }

    private static void explain(double error, Result.Builder result) {
        result.add(Finding.note(
                Cause.DELAY,
                "The errors hold only if both sensors have the same delay and filter, which these closures"
                        + " cannot confirm. A difference of 0.1 ms is a further error of 6 % for every 100 Hz.",
                MEASURE_DELAY));
        if (error > NOTABLE_ERROR) {
            result.add(Finding.warning(
                            Cause.SAMPLING,
                            "The impedance's error is typically " + Numbers.percent(error)
                                    + "; faster sampling, less noise or more closures would lessen it.")
                    .or(Cause.NOISE));
        }
    }

    /** An impedance, and its expected error as a part of its size. */
    record Point(Complex impedance, double error) {

        static final Point NONE = new Point(Complex.NaN, Double.NaN);

        Point withError(double more) {
            return Math.hypot(error, more) < MOST_ERROR ? new Point(impedance, Math.hypot(error, more)) : NONE;
        }
    }

    /** Returns the impedance at some frequencies, and warns if it shows a delay between the channels. */
    static List<Point> of(OcclusionSignals signals, List<Burst> bursts, Signal hertz, Result.Builder result) {
        HighSpeedImpedance measured = new HighSpeedImpedance(
                signals, bursts.stream().limit(MOST_AVERAGED).toList());
        List<Point> points =
                DoubleStream.of(hertz.toArray()).mapToObj(measured::at).toList();
        // No lung has a negative resistance, so a phase beyond a right angle shows the least delay that there can be.
        double delay = Signal.generate(
                        points.size(),
                        k -> (Math.abs(points.get(k).impedance().getArgument())
                                        - Math.PI / 2
                                        - PHASE_ERRORS * points.get(k).error())
                                / (2 * Math.PI * hertz.get(k)))
                .quantile(DELAY_QUANTILE);
        if (!(delay > 0)) {
            return points;
        }
        result.warn(
                Cause.DELAY,
                "Resistance comes out negative, so there is a delay between the channels of at least "
                        + Unit.TIME.format(delay) + ". Its effect is added to each error.",
                MEASURE_DELAY);
        return IntStream.range(0, points.size())
                .mapToObj(k -> points.get(k).withError(2 * Math.PI * hertz.get(k) * delay))
                .toList();
    }

    /** Returns the power of the changes of white noise at a frequency, summed over the series. */
    private double noisePower(double sd, double cycles) {
        return Math.pow(2 * sd * Math.sin(Math.PI * cycles), 2) * sum(Burst::weight);
    }

    private double bandPower(Function<Burst, Signal> signal, double noise, double from) {
        Signal powers = Signal.times(from, BAND_POINTS / BAND, BAND_POINTS)
                .map(cycles -> sum(each ->
                                Math.pow(Ringing.sum(signal.apply(each), cycles).norm(), 2))
                        - noisePower(noise, cycles));
        return Math.max(Double.MIN_NORMAL, powers.mean(0, BAND_POINTS));
    }

    private double sum(ToDoubleFunction<Burst> value) {
        return bursts.stream().mapToDouble(value).sum();
    }

    /** A spectrum that falls from the middle band to the top one is taken to fall twice as far again. */
    private double foldedPower(Function<Burst, Signal> signal, double noise) {
        double top = bandPower(signal, noise, TOP_BAND);
        double fall = top / bandPower(signal, noise, MIDDLE_BAND);
        return top * Math.max(LEAST_FOLDED, Math.min(MOST_FOLDED, MOST_FOLDED / 2 * fall * fall));
    }

    private Point at(double hertz) {
        double cycles = hertz / signals.rate();
        Complex cross = Complex.ZERO;
        double ofFlow = 0;
        double ofPressure = 0;
        for (Burst burst : bursts) {
            Complex pressure = Ringing.sum(burst.pressure(), cycles);
            Complex flow = Ringing.sum(burst.flow(), cycles);
            cross = cross.add(pressure.multiply(flow.conjugate()));
            ofFlow += Math.pow(flow.norm(), 2);
            ofPressure += Math.pow(pressure.norm(), 2);
        }
        double flowNoise = noisePower(signals.noise().flow(), cycles);
        double noise = flowNoise / ofFlow + noisePower(signals.noise().pressure(), cycles) / ofPressure;
        double scatter = bursts.size() < 2
                ? 0
                : (1 - Math.pow(cross.norm(), 2) / (ofFlow * ofPressure)) * bursts.size() / (bursts.size() - 1);
        // Differencing the samples weakens an alias as it weakens the frequency onto which it folds.
        double aliased = Math.pow(Math.sin(Math.PI * cycles), 2) * (foldedFlow / ofFlow + foldedPressure / ofPressure);
        boolean excited = hertz >= LOWEST
                && cycles <= MOST_CYCLES
                && ofFlow > LEAST_EXCITATION * sum(each -> each.flow().dot(each.flow()));
        double error = Math.sqrt(Math.max(noise, scatter) / bursts.size() + aliased + WINDOW_ERROR * WINDOW_ERROR);
        return excited ? new Point(cross.divide(ofFlow - flowNoise), 0).withError(error) : Point.NONE;
    }
}
