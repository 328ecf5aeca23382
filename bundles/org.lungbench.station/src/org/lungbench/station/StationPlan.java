package org.lungbench.station;

import java.nio.file.Path;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.internal.Session;
import org.lungbench.station.internal.Setup;
import org.lungbench.station.internal.link.Driver;

/**
 * What a station is to do: a device, a protocol, and the settings of both.
 *
 * @since 1.1
 */
public final class StationPlan {
    /** A session lasts at least this long, in s. */
    private static final double SHORTEST = 0.1;

    private final Setup setup;

    private StationPlan(Setup setup) {
        this.setup = setup;
    }

    /**
     * Makes a plan. A change goes to each of the device, the protocol, its analysis and the station that declares
     * it.
     */
    public static StationPlan of(String device, String protocol, Map<String, String> changes)
            throws LungbenchException {
        return new StationPlan(Setup.of(device, StationProtocol.POINT.get(protocol), changes));
    }

    /**
     * Makes a plan that only records, with the protocol that is contributed as {@code passive}.
     *
     * @param changes of which those that the device declares are used
     */
    public static StationPlan preview(String device, Map<String, String> changes) throws LungbenchException {
        Contribution<StationProtocol> passive = StationProtocol.POINT.usable().stream()
                .filter(each -> each.attribute("passive").equals("true"))
                .findFirst()
                .orElseThrow(() -> new UsageException("no protocol is installed that leaves the valve open"));
        return of(device, passive.id(), ofDevice(device, changes));
    }

    /** Returns those of some changes that a device declares. */
    public static Map<String, String> ofDevice(String device, Map<String, String> changes) throws LungbenchException {
        return Driver.of(device, changes).settings().given();
    }

    /**
     * Returns the plan for a subject in a condition, which each file then names. Either may be empty.
     *
     * @throws UsageException if one is too long
     */
    public StationPlan withSubject(String subject, String condition) throws UsageException {
        return new StationPlan(setup.withSubject(subject, condition));
    }

    /** Tells whether a session will delete its old files. */
    public boolean deletesOldFiles() {
        return setup.settings().get(Setup.RETENTION) > 0;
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
        return start(out, duration, new StationListener() {});
    }

    /** Starts as {@link #start(Path, double)} does, with a listener. */
    public Station start(Path out, double duration, StationListener listener) throws LungbenchException {
        if (!(duration >= SHORTEST)) {
            throw new UsageException("the duration must be at least 0.1 s");
        }
        return Session.start(setup, out, duration, listener);
    }
}
