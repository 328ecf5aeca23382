package org.lungbench.station;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;

/**
 * A driver for measuring hardware. One instance serves every session, so it keeps its state in the {@link
 * Connection}.
 *
 * @since 1.0
 */
public interface Device extends Configurable {
    /** The extension point {@code org.lungbench.station.devices}. */
    ExtensionPoint<Device> POINT = new ExtensionPoint<>("org.lungbench.station.devices", "device", Device.class);

    /**
     * Returns the settings, for a driver in which one setting brings others with it. It gets all that the user has
     * set, as text.
     */
    default List<Setting<?>> settings(Map<String, String> given) throws LungbenchException {
        return settings();
    }

    /**
     * Connects, with the valve open, and starts sampling. The station calls it again after a link is lost.
     *
     * @throws IOException if the device is not there, which may pass
     * @throws LungbenchException if trying again would not help
     */
    Connection open(Settings settings) throws IOException, LungbenchException;
}
