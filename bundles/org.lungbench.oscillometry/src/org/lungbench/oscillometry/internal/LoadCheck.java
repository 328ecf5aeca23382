package org.lungbench.oscillometry.internal;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Compares a measured impedance with that of a known load, as the ERS standard of 2020 asks for each day of use. */
final class LoadCheck {
    private static final Setting<Double> RESISTANCE = Setting.number(
            "load", Unit.RESISTANCE, Double.NaN, 0, 1e7, "Resistance of a test load, if that is what was measured");
    private static final Setting<Double> INERTANCE =
            Setting.number("load_inertance", Unit.INERTANCE, 0, 0, 1e4, "load: its inertance");
    private static final Setting<Double> ELASTANCE =
            Setting.number("load_elastance", Unit.ELASTANCE, 0, 0, 1e8, "load: its elastance");
    static final List<Setting<?>> SETTINGS = List.of(RESISTANCE, INERTANCE, ELASTANCE);

    /** A tone may be off by this part of the load's modulus, or by this much in Pa·s/L, whichever is greater. */
    private static final double TOLERATED_PART = 0.1;

    private static final double TOLERATED = 10;

    private LoadCheck() {}

    static boolean isAsked(Settings settings) {
        return !settings.get(RESISTANCE).isNaN();
    }

    static void addTo(Result.Builder result, List<Line> lines, Settings settings) {
        double worst = 0;
        List<String> failed = new ArrayList<>();
        for (Line line : lines) {
            double angular = 2 * Math.PI * line.hertz();
            Complex known = new Complex(
                    settings.get(RESISTANCE), angular * settings.get(INERTANCE) - settings.get(ELASTANCE) / angular);
            double error = line.impedance().subtract(known).norm();
            worst = Math.max(worst, error / known.norm());
            if (!(error <= Math.max(TOLERATED, TOLERATED_PART * known.norm()))) {
                failed.add(Numbers.brief(line.hertz()));
            }
        }
        result.summary().number("load_error", Unit.FRACTION, worst).flag("load_passed", failed.isEmpty());
        if (!failed.isEmpty()) {
            result.warn("The test load is off by more than 10 % at " + String.join(", ", failed)
                    + " Hz. Check the calibration, the seals and the delay between the channels before"
                    + " measuring a subject.");
        }
    }
}
