package org.lungbench.mechanics.internal;

import java.util.List;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** The state of the air, and the correction of flow to body temperature and pressure, saturated (BTPS). */
public final class Conditions {
    private static final Setting<Boolean> BTPS = Setting.flag(
            "btps", false, "Correct the flow from room air to BTPS; leave it off if the device has done so");
    public static final Setting<Double> BAROMETRIC =
            Setting.number("barometric", Unit.PRESSURE, 101_325, 40_000, 120_000, "Barometric pressure");
    private static final Setting<Double> TEMPERATURE =
            Setting.number("temperature", Unit.NONE, 22, 0, 45, "btps: temperature of the air at the sensor, in °C");
    private static final Setting<Double> HUMIDITY =
            Setting.number("humidity", Unit.FRACTION, 0.5, 0, 1, "btps: its relative humidity");

    /** Expired air is still warm and wet at a flow sensor, so it has shrunk by only about 2 %. */
    private static final Setting<Double> EXPIRED = Setting.number(
            "expired_factor",
            Unit.NONE,
            1.02,
            0.9,
            1.3,
            "btps: the factor on expired air, which is still warm at the sensor");

    public static final List<Setting<?>> SETTINGS = List.of(BTPS, BAROMETRIC, TEMPERATURE, HUMIDITY, EXPIRED);

    private static final double BODY_VAPOUR = 6276;
    private static final double KELVIN = 273.15;

    private Conditions() {}

    /** Returns the pressure of the dry gas in the lung, which is what Boyle's law applies to, in Pa. */
    public static double dryPressure(Settings settings) {
        return settings.get(BAROMETRIC) - BODY_VAPOUR;
    }

    /** Returns a flow at BTPS, if the settings ask for that. */
    public static Signal atBtps(Signal flow, Settings settings) {
        double inspired = factor(settings);
        double expired = settings.get(EXPIRED);
        return settings.get(BTPS) ? flow.map(each -> each * (each > 0 ? inspired : expired)) : flow;
    }

    /** Returns the factor on inspired air. The vapour pressure is by Magnus's formula. */
    public static double factor(Settings settings) {
        double celsius = settings.get(TEMPERATURE);
        double vapour = settings.get(HUMIDITY) * 610.94 * Math.exp(17.625 * celsius / (celsius + 243.04));
        return settings.get(BTPS)
                ? (KELVIN + 37) / (KELVIN + celsius) * (settings.get(BAROMETRIC) - vapour) / dryPressure(settings)
                : 1;
    }
}
