package org.lungbench.lungs.internal.models;

import java.util.List;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** Declares the parameters of models, with ranges that reach from a mouse to a horse. */
final class Parameters {
    static final Setting<Double> P0 = recoil(500);

    private Parameters() {}

    static Setting<Double> resistance(String name, double value, String help) {
        return Setting.number(name, Unit.RESISTANCE, value, 0, 1e8, help);
    }

    static Setting<Double> inertance(String name, double value, String help) {
        return Setting.number(name, Unit.INERTANCE, value, 0, 1e5, help);
    }

    static Setting<Double> compliance(String name, double value, String help) {
        return Setting.number(name, Unit.COMPLIANCE, value, 0, 1, help);
    }

    static Setting<Double> recoil(double value) {
        return Setting.number(
                "P0",
                Unit.PRESSURE,
                value,
                -2e4,
                2e4,
                "Elastic recoil at time 0, in protocols that do not start from rest");
    }

    /** Gives a setting another default under the preset that is not the reference one. */
    static <T> Setting<T> preset(Setting<T> reference, T other) {
        T usual = Settings.defaults(List.of(reference)).get(reference);
        return reference.defaultingTo(
                reference.describeDefault(), all -> all.value("preset").equals("reference") ? usual : other);
    }
}
