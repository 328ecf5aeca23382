package org.lungbench.oscillometry.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.oscillometry.internal.spectrum.Line;

/** Compares a measured impedance with that of a known load, as the ERS standard of 2020 asks for each day of use. */
public final class LoadCheck {
    private static final KnownLoad LOAD =
            new KnownLoad("load", "load", "Resistance of a test load, if that is what was measured");

    public static final List<Setting<?>> SETTINGS = LOAD.settings();

    /** A tone may be off by this part of the load's modulus, or by this much in Pa·s/L, whichever is greater. */
    private static final double TOLERATED_PART = 0.1;

    private static final double TOLERATED = 10;

    private LoadCheck() {}

    /** Compares the lines with the load if the settings describe one, and tells whether they do. */
    public static boolean addIfAsked(Result.Builder result, List<Line> lines, Settings settings) {
        if (!LOAD.isGiven(settings)) {
            return false;
        }
        double worst = 0;
        List<String> failed = new ArrayList<>();
        for (Line line : lines) {
            Complex known = LOAD.impedance(settings, line.hertz());
            double error = line.impedance().subtract(known).norm();
            worst = Math.max(worst, error / known.norm());
            if (!(error <= Math.max(TOLERATED, TOLERATED_PART * known.norm()))) {
                failed.add(Numbers.brief(line.hertz()));
            }
        }
        result.summary().number("load_error", Range.SPREAD, worst).flag("load_passed", failed.isEmpty());
        if (!failed.isEmpty()) {
            result.warn(
                    LoadCalibration.CAUSE,
                    "The test load is off by more than 10 % at " + String.join(", ", failed)
                            + " Hz. Check the calibration, the seals and the delay between the channels before"
                            + " measuring a subject.");
        }
        return true;
    }
}
