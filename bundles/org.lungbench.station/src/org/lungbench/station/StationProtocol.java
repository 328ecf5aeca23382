package org.lungbench.station;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.result.Field;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/**
 * What the station does while it records. Contributed to {@code org.lungbench.station.protocols}. One instance serves
 * all sessions, so a session's state belongs in its {@link Routine}.
 *
 * <p>The station itself calibrates the samples, records them, watches the valve and the link, and runs the analysis.
 *
 * @since 1.1
 */
public interface StationProtocol extends Configurable {
    /** The extension point. */
    ExtensionPoint<StationProtocol> POINT =
            new ExtensionPoint<>("org.lungbench.station.protocols", "protocol", StationProtocol.class);

    /** How long each closure lasts. The station declares it for every protocol. */
    Setting<Double> HOLD =
            Setting.number("hold", Unit.TIME, 0.1, 0.01, Connection.LONGEST_CLOSURE, "How long the valve stays closed");

    /**
     * A number of the analysis's rows that is shown after each closure, with its running median.
     *
     * @param field its name and unit in the rows, which must also have {@code time}, {@code accepted} and {@code
     *     reason}
     * @param label its name for people
     */
    record LiveValue(Field field, String label) {}

    /**
     * Starts the part that watches the flow and acts on it. For closures at a moment of the breath, return an {@link
     * OccludingRoutine}.
     *
     * @param settings values for those that {@link #settings()} declares
     * @throws LungbenchException if the instrument cannot do what it needs
     */
    Routine start(Settings settings, Instrument instrument) throws LungbenchException;

    /** Returns the ids of the analyses that are run on the finished recording. */
    default List<String> analyses() {
        return List.of();
    }

    /** Returns the value that is shown live. The first analysis then sees the latest samples after each closure. */
    default Optional<LiveValue> live() {
        return Optional.empty();
    }

    /** Returns the defaults that it gives to the device and to the analyses, where they have such settings. */
    default Map<String, String> presets() {
        return Map.of();
    }
}
