package org.lungbench.devices.internal.serial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.Instrument;

/**
 * What a board says of itself, as lines of NAME=VALUE. Each channel's factor takes its values to Pa, L and s.
 */
record Hello(Instrument instrument, double[] factors) {
    static Hello parse(byte[] payload) throws LungbenchException {
        Map<String, String> values = new HashMap<>();
        List<Instrument.Input> inputs = new ArrayList<>();
        List<Unit> units = new ArrayList<>();
        List<String[]> lines = new String(payload, UTF_8)
                .lines()
                .map(line -> line.strip().split("=", 2))
                .filter(pair -> pair.length == 2)
                .toList();
        lines.forEach(pair -> values.put(pair[0], pair[1]));
        if (!String.valueOf(Frame.VERSION).equals(values.get("lungbench"))) {
            throw new LungbenchException(
                    Alarm.Kind.DEVICE.cause(),
                    "the board speaks version " + values.get("lungbench")
                            + " of the protocol, and this Lungbench version " + Frame.VERSION);
        }
        try {
            for (String[] pair : lines) {
                if (pair[0].equals("channel")) {
                    units.add(channel(pair[1], inputs));
                }
            }
            double rate = Double.parseDouble(values.getOrDefault("rate", "0"));
            Set<Instrument.Ability> abilities = EnumSet.allOf(Instrument.Ability.class);
            abilities.removeIf(ability -> !"1".equals(values.get(key(ability))));
            return new Hello(
                    new Instrument(values.getOrDefault("id", "board"), rate, inputs, abilities),
                    units.stream().mapToDouble(unit -> unit.toBase(1)).toArray());
        } catch (IllegalArgumentException e) {
            throw new LungbenchException(
                    Alarm.Kind.DEVICE.cause(), "the board describes itself wrongly: " + e.getMessage());
        }
    }

    private static String key(Instrument.Ability ability) {
        return ability.name().toLowerCase(Locale.ROOT);
    }

    /** Adds the input that NAME:UNIT or NAME:UNIT:RANGE describes, and returns the unit of its values. */
    static Unit channel(String text, List<Instrument.Input> inputs) {
        String[] parts = text.strip().split(":", 3);
        String name = parts[0];
        Role role = name.equalsIgnoreCase("pressure")
                ? Role.PRESSURE
                : name.equalsIgnoreCase("flow") ? Role.FLOW : Role.OTHER;
        Optional<Unit> stated = parts.length < 2 || parts[1].isBlank() ? Optional.of(Unit.NONE) : Unit.parse(parts[1]);
        if (role != Role.OTHER
                && (stated.filter(role.unit()::isCompatible).isEmpty()
                        || inputs.stream().anyMatch(input -> input.role() == role))) {
            throw new IllegalArgumentException("'" + text + "' needs a unit of " + role + ", and may come only once");
        }
        Unit unit = stated.orElse(Unit.NONE);
        inputs.add(
                parts.length > 2
                        ? new Instrument.Input(name, role, unit.base(), unit.toBase(Double.parseDouble(parts[2])))
                        : new Instrument.Input(name, role, unit.base()));
        return unit;
    }

    static byte[] encode(Instrument instrument) {
        StringBuilder text = new StringBuilder("lungbench=" + Frame.VERSION + "\nid=" + instrument.identity()
                + "\nrate=" + Numbers.exact(instrument.rate()) + "\n");
        instrument.abilities().stream()
                .sorted()
                .forEach(ability -> text.append(key(ability)).append("=1\n"));
        instrument.inputs().forEach(input -> text.append("channel=" + input.name() + ":" + input.unit() + "\n"));
        return text.toString().getBytes(UTF_8);
    }
}
