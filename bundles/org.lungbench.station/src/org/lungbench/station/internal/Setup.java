package org.lungbench.station.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.internal.protocols.Procedure;

/** Everything that is settled before a session starts. */
public record Setup(Driver driver, Procedure procedure, Settings settings, Optional<Method> method, Settings shown) {
    static final Setting<Double> ROLLOVER =
            Setting.number("rollover", Unit.TIME, 3600, 1, 86_400, "Length after which a new file begins");
    static final Setting<Double> SILENCE = Setting.number(
            "silence", Unit.TIME, 3, 0.2, 600, "How long a device may send nothing before its link counts as lost");
    static final Setting<Boolean> CALIBRATED =
            Setting.flag("calibrated", true, "Apply the device's stored calibration");

    public static Setup of(String device, Procedure procedure, Map<String, String> changes) throws LungbenchException {
        Map<String, String> all = new LinkedHashMap<>(procedure.presets());
        all.putAll(changes);
        Driver driver = Driver.of(device, all);
        Settings settings = Driver.declared(
                Stream.<Setting<?>>concat(procedure.settings().stream(), Stream.of(ROLLOVER, SILENCE, CALIBRATED))
                        .toList(),
                all);
        Optional<Method> method = procedure.method().isEmpty()
                ? Optional.empty()
                : Optional.of(Method.of(
                        procedure.method(),
                        Driver.known(Method.of(procedure.method(), Map.of()).settings(), all)));
        Driver.requireKnown(
                changes,
                settings,
                driver.settings(),
                method.map(Method::settings).orElse(Settings.NONE));
        Settings shown = Driver.declared(
                Stream.concat(
                                settings.declared().stream(),
                                driver.settings().declared().stream()
                                        .filter(setting -> !settings.declares(setting.name())))
                        .toList(),
                all);
        return new Setup(driver, procedure, settings, method, shown);
    }
}
