package org.lungbench.station.internal.control;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.internal.Session;
import org.lungbench.station.internal.Setup;
import org.lungbench.station.internal.protocols.Procedure;

/**
 * What a station is to do: a device, a protocol, and the settings of both.
 */
public final class Plan {
    private final Setup setup;

    private Plan(Setup setup) {
        this.setup = setup;
    }

    /** Returns the ids of the protocols. */
    public static List<String> protocols() {
        return Stream.of(Procedure.values()).map(Procedure::id).toList();
    }

    /**
     * Makes a plan. A change goes to each of the device, the protocol, its analysis and the station that declares
     * it.
     */
    public static Plan of(String device, String protocol, Map<String, String> changes) throws LungbenchException {
        return new Plan(Setup.of(device, Procedure.of(protocol), changes));
    }

    /** Returns the settings of the protocol, the station and the device. */
    public Settings settings() {
        return setup.shown();
    }

    /**
     * Connects to the device and starts recording.
     *
     * @param out the BDF+ file, which must not exist; {@code {time}} in its name stands for the time at which each
     * file begins
     * @param duration in s by the device's clock, or infinity
     */
    public Station start(Path out, double duration) throws LungbenchException {
        if (!(duration >= 0.1)) {
            throw new UsageException("the duration must be at least 0.1 s");
        }
        return Session.start(setup, out, duration);
    }
}
