package org.lungbench.oscillometry.internal.calibration;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** The settings that describe a mechanical load: a resistance, an inertance and an elastance in series. */
final class KnownLoad {
    private final Setting<Double> resistance;
    private final Setting<Double> inertance;
    private final Setting<Double> elastance;

    /** Takes the name and the help of the resistance, and the beginning of the other two names. */
    KnownLoad(String name, String prefix, String help) {
        resistance = Setting.number(name, Unit.RESISTANCE, Double.NaN, 0, 1e7, help);
        inertance = Setting.number(prefix + "_inertance", Unit.INERTANCE, 0, 0, 1e4, name + ": its inertance");
        elastance = Setting.number(prefix + "_elastance", Unit.ELASTANCE, 0, 0, 1e8, name + ": its elastance");
    }

    List<Setting<?>> settings() {
        return List.of(resistance, inertance, elastance);
    }

    boolean isGiven(Settings settings) {
        return !settings.get(resistance).isNaN();
    }

    Complex impedance(Settings settings, double hertz) {
        double angular = 2 * Math.PI * hertz;
        return new Complex(
                settings.get(resistance), angular * settings.get(inertance) - settings.get(elastance) / angular);
    }
}
