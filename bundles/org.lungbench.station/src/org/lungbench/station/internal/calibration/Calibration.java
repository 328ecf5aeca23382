package org.lungbench.station.internal.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.internal.shared.PropertyFile;
import org.lungbench.core.recording.Role;
import org.lungbench.station.Instrument;

/** The corrections of one device: value = gain × (reading − zero). Each was measured on a date of its own. */
public final class Calibration {
    public static final Calibration NONE = new Calibration(Map.of());
    static final String FLOW_ZERO = "flow_zero";
    static final String PRESSURE_ZERO = "pressure_zero";
    static final String FLOW_GAIN = "flow_gain";
    static final String PRESSURE_GAIN = "pressure_gain";
    private static final List<String> NAMES = List.of(FLOW_ZERO, FLOW_GAIN, PRESSURE_ZERO, PRESSURE_GAIN);
    private static final String DATE = "_date";

    private final Map<String, String> entries;
    private final double flowZero;
    private final double flowGain;
    private final double pressureZero;
    private final double pressureGain;

    private Calibration(Map<String, String> entries) {
        this.entries = Map.copyOf(entries);
        flowZero = number(FLOW_ZERO, "0");
        flowGain = number(FLOW_GAIN, "1");
        pressureZero = number(PRESSURE_ZERO, "0");
        pressureGain = number(PRESSURE_GAIN, "1");
    }

    private double number(String name, String neutral) {
        double value = Double.parseDouble(entries.getOrDefault(name, neutral));
        if (!Double.isFinite(value) || name.endsWith("gain") && value <= 0) {
            throw new NumberFormatException(name + " is " + value);
        }
        return value;
    }

    static PropertyFile file(String device, Instrument instrument) {
        return new PropertyFile(
                UserFolder.resolve("calibration")
                        .resolve(URLEncoder.encode(device + "-" + instrument.identity(), UTF_8)
                                        .replace("*", "%2A") + ".properties"),
                1);
    }

    public static Calibration load(String device, Instrument instrument) throws InputException {
        return read(file(device, instrument));
    }

    static Calibration read(PropertyFile file) throws InputException {
        try {
            return new Calibration(file.read());
        } catch (NumberFormatException e) {
            throw new InputException(
                    file.file(),
                    "a zero or gain is not a usable number (" + e.getMessage()
                            + "); delete the file and calibrate again");
        }
    }

    Calibration with(String name, double value) {
        Map<String, String> next = new HashMap<>(entries);
        next.put(name, Double.toString(value));
        next.put(name + DATE, Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        return new Calibration(next);
    }

    void save(PropertyFile file) throws LungbenchException {
        file.write(entries);
    }

    double zero(Role role) {
        return role == Role.FLOW ? flowZero : pressureZero;
    }

    public double apply(Role role, double reading) {
        return role == Role.FLOW
                ? flowGain * (reading - flowZero)
                : role == Role.PRESSURE ? pressureGain * (reading - pressureZero) : reading;
    }

    /** Returns a line for each correction, in Pa and L/s, with its date. */
    public List<String> describe() {
        List<String> lines = NAMES.stream()
                .filter(entries::containsKey)
                .map(name ->
                        name + "=" + entries.get(name) + " of " + entries.getOrDefault(name + DATE, "an unknown date"))
                .toList();
        return lines.isEmpty() ? List.of("none") : lines;
    }
}
