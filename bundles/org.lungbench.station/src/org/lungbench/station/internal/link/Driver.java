package org.lungbench.station.internal.link;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Finding;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.Alarm;
import org.lungbench.station.Device;

/** A device with its settings. */
public record Driver(Contribution<Device> device, Settings settings) {
    /** Takes from the changes those that the device declares. */
    public static Driver of(String id, Map<String, String> changes) throws LungbenchException {
        Contribution<Device> device = Device.POINT.get(id);
        return new Driver(device, device.call(each -> declared(each.settings(changes), changes)));
    }

    public static Settings declared(List<Setting<?>> settings, Map<String, String> changes) throws UsageException {
        Settings defaults = Settings.defaults(settings);
        return defaults.with(known(defaults, changes));
    }

    public static Map<String, String> known(Settings settings, Map<String, String> changes) {
        Map<String, String> known = new LinkedHashMap<>(changes);
        known.keySet().removeIf(name -> !settings.accepts(name));
        return known;
    }

    /** Refuses a change that none of some settings took. */
    public static void requireKnown(Map<String, String> changes, Settings... all) throws UsageException {
        List<String> names = Stream.of(all)
                .flatMap(each -> each.declared().stream())
                .map(Setting::name)
                .distinct()
                .toList();
        for (String name : changes.keySet()) {
            if (Stream.of(all).noneMatch(each -> each.accepts(name))) {
                throw UsageException.unknown("setting", name, names);
            }
        }
    }

    /** Something that talks to the driver. */
    @FunctionalInterface
    public interface Use<R> {
        R run() throws IOException, LungbenchException;
    }

    /** Names the device in whatever goes wrong. */
    public <R> R using(Use<R> use) throws LungbenchException {
        return device.call(each -> {
            try {
                return use.run();
            } catch (IOException e) {
                throw new LungbenchException(
                        Finding.withheld(Alarm.Kind.LINK.cause(), "device " + device.id() + ": " + e.getMessage()), e);
            }
        });
    }
}
