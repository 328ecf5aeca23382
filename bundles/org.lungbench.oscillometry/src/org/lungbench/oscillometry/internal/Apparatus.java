package org.lungbench.oscillometry.internal;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/**
 * What the apparatus adds to a measured impedance.
 *
 * @param flowDelay in s
 * @param resistance of a filter or mouthpiece, in Pa·s/L
 * @param inertance of the same, in Pa·s²/L
 * @param calibration of its sensors
 */
record Apparatus(double flowDelay, double resistance, double inertance, LoadCalibration calibration) {
    static final Apparatus NONE = new Apparatus(0, 0, 0, LoadCalibration.NONE);

    private static final Setting<Double> FLOW_DELAY = Setting.number(
            "flow_delay", Unit.TIME, 0, -0.5, 0.5, "How much later the flow is recorded than the pressure");
    private static final Setting<Double> RESISTANCE = Setting.number(
            "apparatus", Unit.RESISTANCE, 0, 0, 1e6, "Resistance of a filter or mouthpiece, which is subtracted");
    private static final Setting<Double> INERTANCE =
            Setting.number("apparatus_inertance", Unit.INERTANCE, 0, 0, 1e4, "Its inertance, which is subtracted too");
    static final List<Setting<?>> SETTINGS = List.of(FLOW_DELAY, RESISTANCE, INERTANCE);

    static Apparatus of(Settings settings, LoadCalibration calibration) {
        return new Apparatus(settings.get(FLOW_DELAY), settings.get(RESISTANCE), settings.get(INERTANCE), calibration);
    }

    /** Returns the apparatus on which the load of a calibration is measured, which is without the filter. */
    static Apparatus bare(Settings settings) {
        return new Apparatus(settings.get(FLOW_DELAY), 0, 0, LoadCalibration.NONE);
    }

    /** Returns the factor on pressure over flow that undoes the delay, and what else the sensors differ in. */
    Complex sensorFactor(double hertz) {
        return new Complex(0, -2 * Math.PI * hertz * flowDelay).exp().multiply(calibration.factor(hertz));
    }

    Complex impedance(double hertz) {
        return new Complex(resistance, 2 * Math.PI * hertz * inertance);
    }

    /** Returns the subject's part of a measured pressure over flow. */
    Complex removeFrom(Complex measured, double hertz) {
        return measured.multiply(sensorFactor(hertz)).subtract(impedance(hertz));
    }
}
