package org.lungbench.oscillometry.internal.calibration;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.recording.Span;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.oscillometry.internal.spectrum.Excitation;
import org.lungbench.oscillometry.internal.spectrum.Line;
import org.lungbench.oscillometry.internal.spectrum.Oscillation;
import org.lungbench.oscillometry.internal.spectrum.Spectrum;

/**
 * What the apparatus adds to a measured impedance.
 *
 * @param flowDelay in s
 * @param resistance of a filter or mouthpiece, in Pa·s/L
 * @param inertance of the same, in Pa·s²/L
 * @param calibration of its sensors
 */
public record Apparatus(double flowDelay, double resistance, double inertance, LoadCalibration calibration) {

    private static final Setting<Double> RESISTANCE = Setting.number(
            "apparatus", Unit.RESISTANCE, 0, 0, 1e6, "Resistance of a filter or mouthpiece, which is subtracted");
    private static final Setting<Double> INERTANCE =
            Setting.number("apparatus_inertance", Unit.INERTANCE, 0, 0, 1e4, "Its inertance, which is subtracted too");
    public static final List<Setting<?>> SETTINGS = List.of(Delay.FLOW, RESISTANCE, INERTANCE);

    public static Apparatus of(Settings settings, LoadCalibration calibration) {
        return new Apparatus(delay(settings), settings.get(RESISTANCE), settings.get(INERTANCE), calibration);
    }

    /** Returns the apparatus on which the load of a calibration is measured, which is without the filter. */
    public static Apparatus bare(Settings settings) {
        return new Apparatus(delay(settings), 0, 0, LoadCalibration.NONE);
    }

    /** A delay turns the impedance just as a lung's reactance does, so only a stated one is corrected. */
    private static double delay(Settings settings) {
        return settings.get(Delay.FLOW).isNaN() ? 0 : settings.get(Delay.FLOW);
    }

    /** Measures the subject's part of the impedance, outside some spans of the recording. */
    public Spectrum measure(Oscillation oscillation, Excitation excitation, List<Span> cuts, Progress progress)
            throws LungbenchException {
        calibration.requireCovers(excitation.hertz());
        Spectrum whole = oscillation.measure(excitation, this::sensorFactor, cuts, progress);
        List<Line> lines = whole.lines().stream()
                .map(line -> line.with(line.impedance().subtract(impedance(line.hertz()))))
                .toList();
        return new Spectrum(lines, whole.overlaps(), whole.unreferenced(), whole.skipped());
    }

    /** Returns the factor on pressure over flow that undoes the delay, and what else the sensors differ in. */
    private Complex sensorFactor(double hertz) {
        return new Complex(0, -2 * Math.PI * hertz * flowDelay).exp().multiply(calibration.factor(hertz));
    }

    private Complex impedance(double hertz) {
        return new Complex(resistance, 2 * Math.PI * hertz * inertance);
    }

    /** Returns the subject's part of a measured pressure over flow. */
    public Complex removeFrom(Complex measured, double hertz) {
        return measured.multiply(sensorFactor(hertz)).subtract(impedance(hertz));
    }
}
