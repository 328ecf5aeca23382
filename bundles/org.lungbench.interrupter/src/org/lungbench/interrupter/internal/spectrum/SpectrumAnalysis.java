package org.lungbench.interrupter.internal.spectrum;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Exclusions;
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
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionFinding;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Occlusions;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.Screening;

/**
 * The power spectrum of the occlusion pressure with its two resonances, and the input impedance that the closure
 * reveals.
 */
public final class SpectrumAnalysis implements Analysis {
    private static final Setting<Double> HIGHEST = Setting.number(
            "highest",
            Unit.FREQUENCY,
            Double.NaN,
            30,
            5000,
            "Highest frequency, if the rate allows it; auto is 300 Hz, and 800 Hz for short closures");

    private static final double USUAL_HIGHEST = 300;
    /** An impedance is given up to this many cycles a sample, and half that if the closing spans fewer samples. */
    private static final double MOST_CYCLES = 0.1;

    private static final double RESOLVED_CLOSING = 1.5;

    /** A ramp excites nothing at one cycle in its length, so the impedance stops at this many. */
    private static final double MOST_CYCLES_IN_CLOSING = 0.7;

    private static final int MOST_AVERAGED = 100;
    /** A pressure that takes longer to peak, in s, is smoothed: its spectrum is that of the device. */
    private static final double SLOWEST_RISE = 0.012;
    /** A resonance stands this many times above the noise, and above the valley on either side. */
    private static final double OVER_NOISE = 6;

    private static final double OVER_VALLEY = 1.5;
    /** Two cycles in the closure give an impedance. A resonance needs three, or a smoothed step would pass for one. */
    private static final double PEAKS_FROM = 1.5;

    /** The side lobes of the window stay below this part of a peak's power. */
    private static final double SIDE_LOBES = 2e-3;
    /** The closure must keep this part of its strength at a frequency to test the lung there. */
    private static final double LEAST_EXCITATION = 0.3;

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(HIGHEST), Screening.SETTINGS.stream())
                .toList();
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Occlusions found = Occlusions.of(recording, settings, progress);
        OcclusionSignals signals = found.signals();
        List<OcclusionFinding<Ringing>> findings =
                OcclusionFinding.all(recording, found, settings, (occlusion, until) -> Ringing.of(signals, occlusion));
        List<Span> brief = OcclusionFinding.accepted(findings).isEmpty() ? signals.shortClosures() : List.of();
        double highest = settings.get(HIGHEST);
        if (brief.size() >= Math.max(1, findings.size())) {
            signals.delay().finding().ifPresent(result::add);
            result.add(withoutResonances(findings));
            double upTo = Double.isNaN(highest) ? HighSpeedImpedance.USUAL_HIGHEST : highest;
            HighSpeedImpedance.report(recording, signals, brief, upTo, Exclusions.of(settings), result);
        } else {
            report(recording, found, findings, Double.isNaN(highest) ? USUAL_HIGHEST : highest, result);
        }
    }

    /** Short closures never show resonances, unless they are long enough and were rejected for another reason. */
    private static Finding withoutResonances(List<OcclusionFinding<Ringing>> findings) {
        Cause tooShort = Cause.of("too short");
        String outcome = ", so there is only the impedance, at the frequencies that they excite.";
        return findings.stream()
                .flatMap(each -> each.rejection().stream())
                .map(Rejection::finding)
                .filter(each -> each.cause() != tooShort)
                .findFirst()
                .map(each -> Finding.withheld(
                        each.cause(),
                        "The closures were rejected for finding resonances (" + each.text() + ")" + outcome,
                        each.remedies().toArray(Remedy[]::new)))
                .orElse(Finding.note(tooShort, "The closures are too short to show resonances" + outcome));
    }

    private static void report(
            Recording recording,
            Occlusions found,
            List<OcclusionFinding<Ringing>> findings,
            double highest,
            Result.Builder result) {
        OcclusionSignals signals = found.signals();
        double rate = signals.rate();
        List<Ringing> sound = OcclusionFinding.accepted(findings);
        List<Ringing> all = sound.stream().limit(MOST_AVERAGED).toList();
        Signal hertz = Signal.times(1, 1, all.isEmpty() ? 0 : (int) Math.min(highest, rate / 2));
        Signal power =
                hertz.map(f -> Signal.of(all, each -> each.power(f, rate)).mean(0, all.size()));
        Signal noise =
                hertz.map(f -> Signal.of(all, each -> each.noisePower(f, rate)).mean(0, all.size()));
        double lowest = 2 * rate / Signal.medianOf(all, each -> each.shaped().size());
        List<Occlusion> accepted = sound.stream().map(Ringing::occlusion).toList();
        boolean sharp = Signal.medianOf(
                        accepted, each -> each.step().peak() - each.step().quarter())
                < SLOWEST_RISE;
        List<Integer> peaks = sharp ? peaks(power, noise, (int) (PEAKS_FROM * lowest)) : List.of();
        List<Burst> whole = sharp ? whole(recording, signals, accepted) : List.of();
        List<Complex> impedance = whole.isEmpty()
                ? DoubleStream.of(hertz.toArray())
                        .mapToObj(f -> sharp && f >= lowest ? impedance(all, f / rate, rate) : Complex.NaN)
                        .toList()
                : HighSpeedImpedance.of(signals, whole, hertz, result).stream()
                        .map(HighSpeedImpedance.Point::impedance)
                        .toList();
        Signal resistance = Signal.of(impedance, Complex::getReal);
        Signal reactance = Signal.of(impedance, Complex::getImaginary);
        for (int k = 0; k < hertz.size(); k++) {
            result.row(Row.builder()
                    .number("frequency", Range.FREQUENCY, hertz.get(k))
                    .number("power", Range.notNegative(Unit.of("1/s")), power.get(k))
                    .number("resistance", Range.RESISTANCE, resistance.get(k))
                    .number("reactance", Range.SIGNED_RESISTANCE, reactance.get(k)));
        }
        Signal tops = Signal.of(peaks, k -> refined(power, k));
        boolean hasImpedance = HighSpeedImpedance.summarise(tops, hertz, resistance, result.summary());
        OcclusionFinding.count(findings, found, result);
        warnOfSensors(found, !peaks.isEmpty(), hasImpedance, result);
        if (!all.isEmpty()) {
            boolean blunted = whole.isEmpty() && all.stream().anyMatch(Ringing::unfinished);
            explain(peaks.size(), PEAKS_FROM * lowest, hertz.max(), hasImpedance, blunted, result);
            result.figure(figure(hertz, power, tops, Signal.of(peaks, power::get), resistance, reactance));
        }
    }

    private static void warnOfSensors(Occlusions found, boolean hasPeaks, boolean hasImpedance, Result.Builder result) {
        if (hasPeaks && !found.signals().overshoots(found.all())) {
            result.warn(
                    Cause.FILTERING,
                    "The pressure hardly overshoots, so it is filtered or damped, and a peak may be the sensor's.");
        }
        if (hasImpedance && found.signals().delay().finding().isPresent()) {
            result.warn(
                    Cause.DELAY,
                    "The closures show the delay only to about 1 ms, which leaves the impedance's phase in doubt.",
                    HighSpeedImpedance.MEASURE_DELAY);
        }
    }

    private static Figure figure(
            Signal hertz, Signal power, Signal tops, Signal heights, Signal resistance, Signal reactance) {
        return new Figure(
                "Spectrum of the occlusion pressure",
                new Field("frequency", Unit.FREQUENCY),
                new Figure.Panel(
                        "power",
                        Unit.of("1/s"),
                        new Figure.Series("power", Figure.Style.LINE, hertz, power),
                        new Figure.Series("resonances", Figure.Style.POINTS, tops, heights)),
                new Figure.Panel(
                        "impedance",
                        Unit.RESISTANCE,
                        new Figure.Series("resistance", Figure.Style.LINE, hertz, resistance),
                        new Figure.Series("reactance", Figure.Style.LINE, hertz, reactance)));
    }

    /** Returns the occlusions that were recorded with free breathing on either side. */
    private static List<Burst> whole(Recording recording, OcclusionSignals signals, List<Occlusion> occlusions) {
        List<Span> closures = occlusions.stream()
                .map(each -> signals.flow().span(each.before().time(), each.end()))
                .toList();
        return Burst.series(closures, signals.rate()).stream()
                .flatMap(series -> Burst.of(recording, signals, series).stream())
                .toList();
    }

    private static void explain(
            int peaks, double lowest, double highest, boolean hasImpedance, boolean blunted, Result.Builder result) {
        String searched = " stands out between " + Math.round(lowest) + " and " + Unit.FREQUENCY.format(highest);
        if (peaks == 0) {
            String suspects =
                    ": the pressure is smoothed or sampled too slowly, or its ringing is damped, as by the cheeks";
            result.fail(new LungbenchException(
                    Finding.withheld(Cause.FILTERING, "no resonance" + searched + suspects)
                            .or(Cause.SAMPLING, Cause.of("soft cheeks")),
                    null));
        } else if (peaks == 1) {
            result.add(Finding.note(Cause.TOO_FEW, "Only one resonance" + searched + "."));
        }
        if (!hasImpedance) {
            result.add(Finding.withheld(
                    Cause.SAMPLING, "The closure is too slow or too coarsely sampled to give an impedance."));
        } else if (blunted) {
            result.warn(
                    Cause.CUT_OFF,
                    "The pressure still rings at reopening, so the impedance is blunted near the"
                            + " resonances; recording 0.12 s beyond the reopening avoids that.");
        }
    }

    /** The indices of the two strongest resonances. */
    private static List<Integer> peaks(Signal power, Signal noise, int lowest) {
        return IntStream.range(Math.max(1, lowest), power.size() - 1)
                .filter(k -> power.get(k) > Math.max(power.get(k - 1), power.get(k + 1))
                        && power.get(k) > Math.max(OVER_NOISE * noise.get(k), SIDE_LOBES * power.max()))
                .filter(k -> power.get(k) > OVER_VALLEY * Math.max(valley(power, k, -1), valley(power, k, 1)))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -power.get(k)))
                .limit(2)
                .toList();
    }

    /** The lowest power on one side, before anything higher than the peak. */
    private static double valley(Signal power, int peak, int side) {
        double lowest = power.get(peak);
        for (int k = peak; k >= 0 && k < power.size() && power.get(k) <= power.get(peak); k += side) {
            lowest = Math.min(lowest, power.get(k));
        }
        return lowest;
    }

    /** The top of the parabola through a peak and its neighbours; index 0 is 1 Hz. */
    private static double refined(Signal power, int k) {
        double curvature = power.get(k - 1) - 2 * power.get(k) + power.get(k + 1);
        return k + 1 + (power.get(k - 1) - power.get(k + 1)) / (2 * curvature);
    }

    /**
     * Where the flow stops between two samples, its timing is unknown, and the phase with it at all but low
     * frequencies.
     */
    private static Complex impedance(List<Ringing> all, double cycles, double rate) {
        Complex cross = Complex.ZERO;
        double own = 0;
        double full = 0;
        for (Ringing each : all) {
            Complex flow = each.transform(each.flow(), cycles);
            cross = cross.add(each.transform(each.pressure(), cycles).multiply(flow.conjugate()));
            own += Math.pow(flow.norm(), 2);
            full += Math.pow(
                    each.flow().mean(0, each.flow().size()) * each.flow().size(), 2);
        }
        double closing = rate
                * Signal.medianOf(
                        all, each -> each.occlusion().shut() - each.occlusion().start());
        boolean supported = cycles <= (closing > RESOLVED_CLOSING ? MOST_CYCLES : MOST_CYCLES / 2)
                && cycles * closing < MOST_CYCLES_IN_CLOSING
                && own > LEAST_EXCITATION * LEAST_EXCITATION * full;
        return supported ? cross.divide(own) : Complex.NaN;
    }
}
