package org.lungbench.lungs.internal.elements;

import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.network.Waveform;

/** The settings that several elements share. */
final class Values {
    static final double HUGE = 1e30;
    static final Setting<Double> RESISTANCE = required("resistance", Unit.RESISTANCE, "Pressure over flow");
    static final Setting<Double> COMPLIANCE = required("compliance", Unit.COMPLIANCE, "Volume over pressure");
    static final Setting<Double> INITIAL_PRESSURE =
            Setting.number("initial", Unit.PRESSURE, 0, -HUGE, HUGE, "Pressure across it at time 0");
    static final Setting<String> WAVEFORM =
            Setting.text("waveform", "", "A number, or SIN(…), PULSE(…), EXP(…) or PWL(…) as in SPICE");
    static final Unit ROHRER = Unit.of("Pa·s²/L²");

    private Values() {}

    static Setting<Double> required(String name, Unit unit, String help) {
        return Setting.number(name, unit, Double.NaN, 0, HUGE, help);
    }

    static Waveform waveform(Settings settings) throws UsageException {
        if (settings.get(WAVEFORM).isEmpty()) {
            throw new UsageException("missing value: it needs a waveform");
        }
        return Waveform.parse(settings.get(WAVEFORM));
    }
}
