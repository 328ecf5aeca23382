package org.lungbench.oscillometry.internal;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.oscillometry.internal.calibration.Apparatus;
import org.lungbench.oscillometry.internal.calibration.LoadCalibration;
import org.lungbench.oscillometry.internal.spectrum.Line;
import org.lungbench.oscillometry.internal.spectrum.Oscillation;
import org.lungbench.oscillometry.internal.spectrum.Periodogram;

/** Looks for signs that a measured impedance is not the lung's: sensors that do not match, and a leak. */
final class Plausibility {
    static final Remedy STATE_DELAY = Remedy.state(Delay.FLOW, "corrects a known delay");

    /** Up to this frequency, in Hz, the reactance of a respiratory system rises. */
    private static final double RISES_UNTIL = 40;

    /** It may fall by this part of the modulus, through noise and the cheeks. */
    private static final double MOST_FALL = 0.2;

    /** The noise is compared in bands of this width, in Hz, from one width on and up to this many. */
    private static final double BAND = 10;

    private static final int BANDS = 15;

    /**
     * A filter or a resonance makes the noise fall with at least this power of the frequency, which breathing does not.
     */
    private static final double STEEP = 4.5;

    /** It must also fall by this factor over two bands. A resonance makes it rise as much. */
    private static final double LEAST_FALL = 2.5;

    /** A sensor biases the tones from this part of its own limit on. */
    private static final double BIASED_FROM = 0.25;

    private static final int MOST_SAMPLES = 1 << 16;

    /** A net volume is a leak if it is this part of all that moved, and this many times the swing of the volume. */
    private static final double LEAK_PART = 0.02;

    private static final double LEAK_SWINGS = 0.5;

    private Plausibility() {}

    /** Looks at the lines, and at the longest stretch that has no gap and touches no cut. */
    static void warn(
            List<Line> lines, Apparatus apparatus, Oscillation oscillation, List<Span> cuts, Result.Builder result)
            throws LungbenchException {
        Signal pressure = oscillation.recording().pressure();
        Signal flow = oscillation.recording().flow();
        double rate = oscillation.recording().rate();
        double highest = Double.NEGATIVE_INFINITY;
        for (Line line : lines) {
            if (line.hertz() <= RISES_UNTIL
                    && highest - line.reactance()
                            > MOST_FALL * line.impedance().norm()
                                    + 2 * line.sd().getImaginary()) {
                String text = "The reactance falls towards " + Unit.FREQUENCY.format(line.hertz())
                        + ", where a lung's rises. Suspect a delay between the channels, or a filter on one of them.";
                result.add(Finding.warning(Cause.DELAY, text, STATE_DELAY).or(Cause.FILTERING));
                break;
            }
            highest = Math.max(highest, line.reactance());
        }
        Span whole = oscillation.longestUnbroken(cuts);
        if (whole.length() >= Oscillation.FEWEST_SAMPLES) {
            int to = Math.min(whole.to(), whole.from() + MOST_SAMPLES);
            if (!apparatus.calibration().isGiven()) {
                double highestTone = lines.get(lines.size() - 1).hertz();
                warnOfMismatch(
                        pressure.slice(whole.from(), to), flow.slice(whole.from(), to), rate, highestTone, result);
            }
            warnOfLeak(flow.slice(whole), rate, result);
        }
    }

    /** A sensor that is filtered or resonates shapes the noise of its channel too. */
    private static void warnOfMismatch(
            Signal pressure, Signal flow, double rate, double highestTone, Result.Builder result) {
        Signal ofFlow = noiseByBand(flow, rate);
        Signal ofPressure = noiseByBand(pressure, rate);
        for (int band = 0; band + 2 < ofFlow.size() && BIASED_FROM * centre(band) < highestTone; band++) {
            double least = Math.max(LEAST_FALL, Math.pow(centre(band + 2) / centre(band), STEEP));
            double flowFall = ofFlow.get(band) / ofFlow.get(band + 2);
            double pressureFall = ofPressure.get(band) / ofPressure.get(band + 2);
            boolean ends = Math.max(flowFall, pressureFall) > least * Math.max(1, Math.min(flowFall, pressureFall));
            if (ends || LEAST_FALL * flowFall < Math.min(1, pressureFall)) {
                String text = "The noise of the " + (flowFall > pressureFall || !ends ? "flow" : "pressure")
                        + " alone changes steeply from " + Unit.FREQUENCY.format(centre(band))
                        + ", so its sensor is filtered or rings. Channels that do not match bias the impedance well"
                        + " below that frequency.";
                Remedy calibrate = Remedy.state(LoadCalibration.FILE, "corrects that by a known load");
                result.add(Finding.warning(Cause.FILTERING, text, calibrate).or(Cause.RINGING));
                return;
            }
        }
    }

    private static double centre(int band) {
        return (band + 1) * BAND + BAND / 2;
    }

    /** The median leaves out the tones. */
    private static Signal noiseByBand(Signal signal, double rate) {
        Periodogram spectrum = new Periodogram(signal);
        Signal power = Signal.generate(spectrum.size(), bin -> Math.pow(spectrum.amplitude(bin), 2));
        double perBand = BAND * signal.size() / rate;
        return Signal.generate(
                (int) Math.max(0, Math.min(BANDS, (power.size() - 1) / perBand - 1 + 1.0 / 2)),
                band -> power.slice((int) ((band + 1) * perBand), (int) Math.min(power.size(), (band + 2) * perBand))
                        .median());
    }

    private static void warnOfLeak(Signal flow, double rate, Result.Builder result) {
        Signal volume = flow.integral(rate);
        int third = volume.size() / 3;
        double slope = (volume.slice(2 * third, 3 * third).median()
                        - volume.slice(0, third).median())
                / (2 * third);
        Signal steady = Signal.generate(volume.size(), i -> volume.get(i) - slope * i);
        double moved = flow.map(Math::abs).mean(0, flow.size());
        if (Math.abs(slope * rate) > LEAK_PART * moved
                && Math.abs(slope) * volume.size() > LEAK_SWINGS * (steady.max() - steady.min())) {
            String text = "The mean flow is " + Unit.FLOW.format(slope * rate)
                    + ". An offset of the sensor does no harm, but a leak lowers the impedance.";
            result.add(Finding.warning(Cause.LEAK, text).or(Cause.OFFSET));
        }
    }
}
