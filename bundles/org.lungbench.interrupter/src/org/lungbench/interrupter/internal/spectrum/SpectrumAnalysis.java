package org.lungbench.interrupter.internal.spectrum;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.interrupter.internal.occlusion.Finding;
import org.lungbench.interrupter.internal.occlusion.Screening;
import org.lungbench.interrupter.internal.occlusion.Signals;

/**
 * The power spectrum of the occlusion pressure with its two resonances, and the input impedance that the closure
 * reveals.
 */
public final class SpectrumAnalysis implements Analysis {
    private static final Setting<Double> HIGHEST =
            Setting.number("highest", Unit.FREQUENCY, 300, 30, 5000, "Highest frequency, if the rate allows it");
    private static final int MOST_AVERAGED = 100;
    /** A pressure that takes longer to peak, in s, is smoothed: its spectrum is that of the device. */
    private static final double SLOWEST_RISE = 0.012;
    /** A resonance stands this many times above the noise, and above the valley on either side. */
    private static final double OVER_NOISE = 6;

    private static final double OVER_VALLEY = 1.5;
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
        double rate = recording.rate();
        Signals signals = Signals.of(recording.pressure(), recording.flow(), rate);
        List<Finding<Ringing>> findings = Finding.all(
                recording, signals, settings, progress, (occlusion, until) -> Ringing.of(signals, occlusion));
        List<Ringing> all =
                Finding.accepted(findings).stream().limit(MOST_AVERAGED).toList();
        Signal hertz = Signal.times(1, 1, all.isEmpty() ? 0 : (int) Math.min(settings.get(HIGHEST), rate / 2));
        Signal power = hertz.map(f ->
                all.stream().mapToDouble(each -> each.power(f, rate)).average().orElseThrow());
        Signal noise = hertz.map(f -> all.stream()
                .mapToDouble(each -> each.noisePower(f, rate))
                .average()
                .orElseThrow());
        double lowest = 2 * rate / Finding.median(all, each -> each.shaped().size());
        boolean sharp = Finding.median(
                        findings.stream()
                                .filter(each -> each.value().isPresent())
                                .toList(),
                        each -> each.occlusion().step().peak()
                                - each.occlusion().step().quarter())
                < SLOWEST_RISE;
        List<Integer> peaks = sharp ? peaks(power, noise, (int) lowest) : List.of();
        List<Complex> impedance = IntStream.range(0, hertz.size())
                .mapToObj(k -> hertz.get(k) < lowest || !sharp ? Complex.NaN : impedance(all, hertz.get(k) / rate))
                .toList();
        Signal resistance = Signal.generate(hertz.size(), k -> impedance.get(k).getReal());
        Signal reactance = Signal.generate(hertz.size(), k -> impedance.get(k).getImaginary());
        for (int k = 0; k < hertz.size(); k++) {
            result.row(Row.builder()
                    .number("frequency", Unit.FREQUENCY, hertz.get(k))
                    .number("power", Unit.of("1/s"), power.get(k))
                    .number("resistance", Unit.RESISTANCE, resistance.get(k))
                    .number("reactance", Unit.RESISTANCE, reactance.get(k)));
        }
        Signal band = Signal.generate(hertz.size(), k -> hertz.get(k) + 0 * resistance.get(k));
        Signal tops = Signal.generate(peaks.size(), k -> refined(power, peaks.get(k)));
        result.summary()
                .number("first_peak", Unit.FREQUENCY, tops.min())
                .number("second_peak", Unit.FREQUENCY, peaks.size() > 1 ? tops.max() : Double.NaN)
                .number("impedance_from", Unit.FREQUENCY, band.min())
                .number("impedance_to", Unit.FREQUENCY, band.max());
        Finding.count(findings, signals, result);
        if (!all.isEmpty()) {
            explain(peaks.size(), lowest, hertz.max(), !Double.isNaN(band.min()), all, result);
            result.figure(new Figure(
                    "Spectrum of the occlusion pressure",
                    new Field("frequency", Unit.FREQUENCY),
                    new Figure.Panel(
                            "power",
                            Unit.of("1/s"),
                            new Figure.Series("power", Figure.Style.LINE, hertz, power),
                            new Figure.Series(
                                    "resonances",
                                    Figure.Style.POINTS,
                                    tops,
                                    Signal.generate(peaks.size(), k -> power.get(peaks.get(k))))),
                    new Figure.Panel(
                            "impedance",
                            Unit.RESISTANCE,
                            new Figure.Series("resistance", Figure.Style.LINE, hertz, resistance),
                            new Figure.Series("reactance", Figure.Style.LINE, hertz, reactance))));
        }
    }

    private static void explain(
            int peaks, double lowest, double highest, boolean hasImpedance, List<Ringing> all, Result.Builder result) {
        String searched = " stands out between " + Math.round(lowest) + " and " + Unit.FREQUENCY.format(highest);
        if (peaks == 0) {
            result.fail("no resonance" + searched
                    + ": the pressure is smoothed or sampled too slowly, or its ringing is damped, as by the cheeks");
        } else if (peaks == 1) {
            result.warn("Only one resonance" + searched + ".");
        }
        if (!hasImpedance) {
            result.warn("The closure is too slow or too coarsely sampled to give an impedance.");
        } else if (all.stream().anyMatch(Ringing::unfinished)) {
            result.warn("The pressure still rings at reopening, so the impedance is blunted near the"
                    + " resonances; a longer hold avoids that.");
        }
    }

    /** The indices of the two strongest resonances. */
    private static List<Integer> peaks(Signal power, Signal noise, int lowest) {
        List<Integer> peaks = IntStream.range(Math.max(1, lowest), power.size() - 1)
                .filter(k -> power.get(k) > Math.max(power.get(k - 1), power.get(k + 1))
                        && power.get(k) > Math.max(OVER_NOISE * noise.get(k), SIDE_LOBES * power.max()))
                .filter(k -> power.get(k) > OVER_VALLEY * Math.max(valley(power, k, -1), valley(power, k, 1)))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -power.get(k)))
                .toList();
        return peaks.subList(0, Math.min(2, peaks.size()));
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
        return k
                + 1
                + (power.get(k - 1) - power.get(k + 1))
                        / (2 * (power.get(k - 1) - 2 * power.get(k) + power.get(k + 1)));
    }

    /**
     * Where the flow stops between two samples, its timing is unknown, and the phase with it at all but low
     * frequencies.
     */
    private static Complex impedance(List<Ringing> all, double cycles) {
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
        double closing = Finding.median(all, Ringing::closing);
        boolean supported = cycles <= (closing > 1.5 ? 0.1 : 0.05)
                && cycles * closing < 0.7
                && own > LEAST_EXCITATION * LEAST_EXCITATION * full;
        return supported ? cross.divide(own) : Complex.NaN;
    }
}
