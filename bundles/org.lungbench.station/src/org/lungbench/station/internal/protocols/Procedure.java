package org.lungbench.station.internal.protocols;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Connection;
import org.lungbench.station.Instrument;
import org.lungbench.station.internal.control.Plan;

/** The protocols of the station. */
public enum Procedure {
    /** Occlusions in quiet expiration. */
    RINT("rint", "rint", Map.of()),
    /** Occlusions at the end of a ventilator's inspiration. */
    END_INSPIRATORY("end-inspiratory", "rint", Map.of("setup", "ventilated", "algorithm", "ventilated")),
    /** An optimised waveform, played by the ventilator. */
    OVW("ovw", "impedance", Map.of("setup", "ventilated")),
    /** Recording alone. */
    MONITOR("monitor", "", Map.of());

    public static final Setting<Double> HOLD =
            Setting.number("hold", Unit.TIME, 0.1, 0.01, Connection.LONGEST_CLOSURE, "How long the valve stays closed");

    private final String id;
    private final String method;
    private final Map<String, String> presets;

    Procedure(String id, String method, Map<String, String> presets) {
        this.id = id;
        this.method = method;
        this.presets = presets;
    }

    public static Procedure of(String id) throws UsageException {
        return Stream.of(values())
                .filter(each -> each.id.equals(id))
                .findFirst()
                .orElseThrow(() -> UsageException.unknown("protocol", id, Plan.protocols()));
    }

    public String id() {
        return id;
    }

    /** Returns the id of the analysis that suits its recordings, or nothing. */
    public String method() {
        return method;
    }

    /** Returns the defaults that it gives to the device and the analysis, where they have such settings. */
    public Map<String, String> presets() {
        return presets;
    }

    public boolean occludes() {
        return this == RINT || this == END_INSPIRATORY;
    }

    public List<Setting<?>> settings() {
        return switch (this) {
            case RINT ->
                List.of(
                        Triggers.TRIGGER,
                        Triggers.AT_FLOW,
                        HOLD,
                        Occluding.FREE,
                        Occluding.ENOUGH,
                        Occluding.LEAST_FLOW,
                        BreathTracker.LEAST_VOLUME,
                        Triggers.SEED);
            case END_INSPIRATORY ->
                List.of(
                        Triggers.AT_VOLUME,
                        HOLD,
                        Occluding.FREE,
                        Occluding.ENOUGH,
                        Occluding.LEAST_FLOW,
                        BreathTracker.LEAST_VOLUME);
            case OVW -> List.of(Playback.PATTERN, Playback.TIDAL_VOLUME, HOLD);
            case MONITOR -> List.of(HOLD);
        };
    }

    public Routine routine(Settings settings, Instrument instrument) throws LungbenchException {
        if (this != MONITOR && (instrument.indexOf(Role.FLOW) < 0 || instrument.indexOf(Role.PRESSURE) < 0)) {
            throw new LungbenchException(
                    "the protocol " + id + " needs pressure and flow, and the device does not measure both");
        }
        if (this == OVW && !instrument.abilities().contains(Instrument.Ability.VENTILATOR)) {
            throw new LungbenchException("the protocol ovw needs a device with a ventilator");
        }
        return switch (this) {
            case RINT -> new Occluding(settings, instrument.rate(), Triggers.expiratory(settings));
            case END_INSPIRATORY -> new Occluding(settings, instrument.rate(), Triggers.endInspiratory(settings));
            case OVW -> Playback.of(settings, instrument.rate());
            case MONITOR -> new Routine() {};
        };
    }
}
