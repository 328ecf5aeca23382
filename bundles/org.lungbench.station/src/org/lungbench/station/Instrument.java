package org.lungbench.station;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Cause;
import org.lungbench.core.units.Unit;

/**
 * What a device measures and can do.
 *
 * @param identity tells this specimen from others, such as a serial number; calibrations are stored under it
 * @param rate the sampling rate in Hz, by the device's clock
 * @param inputs the channels, in the order in which blocks hold them
 * @param abilities what it can be told to do
 * @since 1.0
 */
public record Instrument(String identity, double rate, List<Input> inputs, Set<Ability> abilities) {
    /** The most channels that a device may have. */
    public static final int MAX_INPUTS = 64;

    /** Checks the rate and the number of channels. */
    public Instrument {
        if (!(rate >= ImportOptions.MIN_RATE && rate <= ImportOptions.MAX_RATE)
                || inputs.isEmpty()
                || inputs.size() > MAX_INPUTS) {
            throw new IllegalArgumentException("a device needs 1 to 64 channels, and a rate of 1 Hz to 200 kHz");
        }
        inputs = List.copyOf(inputs);
        abilities = Set.copyOf(abilities);
    }

    /** Something that a device can be told to do. */
    public enum Ability {
        /** It obeys {@link Connection#shut}. */
        VALVE,
        /** It obeys {@link Connection#play}. */
        VENTILATOR
    }

    /**
     * A channel.
     *
     * @param name its name; the mouth's pressure and flow are recorded under the names of their roles
     * @param role what it is; flow is positive in inspiration
     * @param unit the unit of its samples, which is made of Pa, L and s
     * @param range its full scale on either side of zero, which the recording's 24 bits span
     */
    public record Input(String name, Role role, Unit unit, double range) {
        /** Checks the unit and the range. */
        public Input {
            if (!(range >= 1e-4 && range <= 1e6) || unit.toBase(1) != 1) {
                throw new IllegalArgumentException(
                        "channel " + name + " needs Pa, L and s, and a range of 1e-4 to 1e6");
            }
        }

        /** Makes a channel with a range that suits its unit: 25 kPa, 25 L/s, or else 1000. */
        public Input(String name, Role role, Unit unit) {
            this(
                    name,
                    role,
                    unit,
                    unit.isCompatible(Unit.PRESSURE) ? 25_000 : unit.isCompatible(Unit.FLOW) ? 25 : 1000);
        }
    }

    /**
     * Refuses a device that lacks pressure, flow or one of some abilities.
     *
     * @since 1.2
     */
    public void require(Ability... needed) throws LungbenchException {
        if (indexOf(Role.FLOW) < 0 || indexOf(Role.PRESSURE) < 0) {
            throw new LungbenchException(
                    Cause.CHANNEL, "this protocol needs pressure and flow, and the device does not measure both");
        }
        for (Ability ability : needed) {
            if (!abilities.contains(ability)) {
                throw new LungbenchException(
                        Alarm.Kind.DEVICE.cause(),
                        "this protocol needs a device with a " + ability.name().toLowerCase(Locale.ROOT));
            }
        }
    }

    /** Returns the position of the channel with a role, or -1. */
    public int indexOf(Role role) {
        return inputs.stream().map(Input::role).toList().indexOf(role);
    }
}
