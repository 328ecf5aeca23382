package org.lungbench.station.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.StationProtocol;
import org.lungbench.station.internal.link.Driver;

/** Everything that is settled before a session starts. */
public record Setup(
        Driver driver,
        Contribution<StationProtocol> protocol,
        Settings settings,
        List<Method> methods,
        Settings shown,
        Map<String, String> owner) {
    private static final double DAY = 86_400;
    private static final double LONGEST = 3650 * DAY;
    static final Setting<Double> ROLLOVER =
            Setting.number("rollover", Unit.TIME, 3600, 1, DAY, "Length after which a new file begins");
    public static final Setting<Double> EVERY = Setting.number(
            "every", Unit.TIME, 0, 0, LONGEST, "Repeat the measurement at this interval, such as 1h; 0 does not");
    static final Setting<Double> SILENCE = Setting.number(
            "silence", Unit.TIME, 3, 0.2, 600, "How long a device may send nothing before its link counts as lost");
    public static final Setting<Double> FLAT =
            Setting.number("flat", Unit.TIME, 5, 0, DAY, "How long a sensor may show no signal; 0 allows any time");
    static final Setting<Boolean> CALIBRATED =
            Setting.flag("calibrated", true, "Apply the device's stored calibration");
    public static final Setting<Double> CALIBRATION_AGE = Setting.number(
            "calibration_age", Unit.TIME, 30 * DAY, 0, LONGEST, "Age from which a calibration is old; 0 allows any");
    static final Setting<Double> LOW_DISK = Setting.number(
            "low_disk",
            Unit.NONE,
            Double.NaN,
            0,
            1e9,
            "Free MB below which the disk is low; auto is a day's recording");
    public static final Setting<Double> RETENTION = Setting.number(
            "retention", Unit.TIME, 0, 0, LONGEST, "Delete recordings older than this, such as 90d; 0 keeps all");

    private static final List<Setting<?>> OF_STATION = List.of(
            StationProtocol.HOLD, ROLLOVER, EVERY, SILENCE, FLAT, CALIBRATED, CALIBRATION_AGE, LOW_DISK, RETENTION);
    /** A number without a unit is in s. A shorter retention is more likely meant in days. */
    private static final double SHORTEST_RETENTION = 3600;

    private static final int LONGEST_NAME = 60;

    public static Setup of(String device, Contribution<StationProtocol> protocol, Map<String, String> changes)
            throws LungbenchException {
        Map<String, String> all = new LinkedHashMap<>(protocol.<Map<String, String>>call(StationProtocol::presets));
        all.putAll(changes);
        Driver driver = Driver.of(device, all);
        Settings settings = Driver.declared(union(protocol.call(StationProtocol::settings), OF_STATION), all);
        if (settings.get(RETENTION) > 0 && settings.get(RETENTION) < SHORTEST_RETENTION) {
            throw new UsageException("retention must be at least 1h; give its unit, as in retention=90d");
        }
        List<Method> methods = new ArrayList<>();
        for (String id : protocol.<List<String>>call(StationProtocol::analyses)) {
            methods.add(Method.of(id, Driver.known(Method.of(id, Map.of()).settings(), all)));
        }
        List<Settings> takers = new ArrayList<>(List.of(settings, driver.settings()));
        methods.forEach(method -> takers.add(method.settings()));
        Driver.requireKnown(changes, takers.toArray(Settings[]::new));
        Settings shown =
                Driver.declared(union(settings.declared(), driver.settings().declared()), all);
        return new Setup(driver, protocol, settings, List.copyOf(methods), shown, Map.of());
    }

    /** Of two settings with one name, the first counts. */
    private static List<Setting<?>> union(List<Setting<?>> first, List<Setting<?>> second) {
        Map<String, Setting<?>> byName = new LinkedHashMap<>();
        Stream.concat(first.stream(), second.stream()).forEach(setting -> byName.putIfAbsent(setting.name(), setting));
        return List.copyOf(byName.values());
    }

    /** Returns it with an owner, which has the keys {@code subject} and {@code condition} unless they are empty. */
    public Setup withSubject(String subject, String condition) throws UsageException {
        Map<String, String> named = new LinkedHashMap<>();
        named.put("subject", subject.strip());
        named.put("condition", condition.strip());
        named.values().removeIf(String::isEmpty);
        for (Map.Entry<String, String> each : named.entrySet()) {
            if (each.getValue().length() > LONGEST_NAME
                    || each.getValue().chars().anyMatch(Character::isISOControl)) {
                throw new UsageException(
                        "the " + each.getKey() + " must be one line of at most " + LONGEST_NAME + " characters");
            }
        }
        return new Setup(driver, protocol, settings, methods, shown, Collections.unmodifiableMap(named));
    }
}
