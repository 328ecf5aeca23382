package org.lungbench.station.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.core.recording.Role;
import org.lungbench.station.Connection;
import org.lungbench.station.Instrument;

/**
 * The corrections of one device: value = gain × (reading − zero). Each was measured on a date of its own.
 * They are stored in the user's folder, under the name of the device and its identity.
 */
public final class Calibration {
    /** Version 2 says with which sign of flow the zero was measured. */
    private static final int VERSION = 2;

    private static final String EXTENSION = ".properties";

    public static final String FLOW_ZERO = "flow_zero";
    public static final String PRESSURE_ZERO = "pressure_zero";
    public static final String FLOW_GAIN = "flow_gain";
    public static final String PRESSURE_GAIN = "pressure_gain";
    private static final List<String> NAMES = List.of(FLOW_ZERO, FLOW_GAIN, PRESSURE_ZERO, PRESSURE_GAIN);
    private static final String DATE = "_date";
    /** Whether the driver inverted the flow when its zero was measured. */
    private static final String INVERTED = FLOW_ZERO + "_inverted";

    public static final Calibration NONE = new Calibration(Map.of(), false);

    private final Map<String, String> entries;
    private final boolean inverted;
    private final double flowZero;
    private final double flowGain;
    private final double pressureZero;
    private final double pressureGain;
    private final Map<String, Instant> dates = new HashMap<>();

    /** Takes what is stored, and whether the driver inverts the flow now. */
    private Calibration(Map<String, String> entries, boolean inverted) {
        this.entries = Map.copyOf(entries);
        this.inverted = inverted;
        boolean turned = entries.containsKey(INVERTED) && Boolean.parseBoolean(entries.get(INVERTED)) != inverted;
        flowZero = (turned ? -1 : 1) * number(FLOW_ZERO, "0");
        flowGain = number(FLOW_GAIN, "1");
        pressureZero = number(PRESSURE_ZERO, "0");
        pressureGain = number(PRESSURE_GAIN, "1");
        NAMES.stream().filter(entries::containsKey).forEach(name -> dates.put(name, date(name)));
    }

    private double number(String name, String neutral) {
        double value = Double.parseDouble(entries.getOrDefault(name, neutral));
        if (!Double.isFinite(value) || name.endsWith("gain") && value <= 0) {
            throw new NumberFormatException(name + " is " + value);
        }
        return value;
    }

    /** A correction without a date counts as very old. */
    private Instant date(String name) {
        try {
            return Instant.parse(entries.getOrDefault(name + DATE, ""));
        } catch (DateTimeParseException e) {
            return Instant.EPOCH;
        }
    }

    public boolean has(String name) {
        return entries.containsKey(name);
    }

    public Calibration with(String name, double value) {
        Map<String, String> next = new HashMap<>(entries);
        next.put(name, Double.toString(value));
        next.put(name + DATE, Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        if (name.equals(FLOW_ZERO)) {
            next.put(INVERTED, String.valueOf(inverted));
        }
        return new Calibration(next, inverted);
    }

    /** Returns it with those corrections of another that are newer than its own. */
    private Calibration withNewerOf(Calibration other) {
        Map<String, String> next = new HashMap<>(entries);
        other.dates.forEach((name, date) -> {
            if (date.isAfter(dates.getOrDefault(name, Instant.MIN))) {
                next.keySet().removeIf(key -> key.startsWith(name));
                other.entries.forEach((key, value) -> {
                    if (key.startsWith(name)) {
                        next.put(key, value);
                    }
                });
            }
        });
        return new Calibration(next, inverted);
    }

    /** Stores it for a device, and returns the file. */
    public Path save(String device, Instrument instrument) throws LungbenchException {
        PropertyFile file = file(device, instrument);
        file.write(entries);
        return file.file();
    }

    public double zero(Role role) {
        return role == Role.FLOW ? flowZero : pressureZero;
    }

    public double apply(Role role, double reading) {
        return role == Role.FLOW
                ? flowGain * (reading - flowZero)
                : role == Role.PRESSURE ? pressureGain * (reading - pressureZero) : reading;
    }

    /**
     * Says why it should be repeated, if it should.
     *
     * @param oldest the age in s from which a correction is old, or 0 to allow any
     */
    public Optional<String> doubt(Instant now, double oldest) {
        if (has(PRESSURE_GAIN) && !has(PRESSURE_ZERO)) {
            return Optional.of("the pressure's gain was measured without a zero; calibrate zero, then pressure");
        }
        if (inverted && has(FLOW_ZERO) && !has(INVERTED)) {
            return Optional.of("it is not known with which sign of flow the zero was measured; calibrate zero again");
        }
        List<String> old = NAMES.stream()
                .filter(name -> oldest > 0 && dates.getOrDefault(name, now).isBefore(now.minusSeconds((long) oldest)))
                .toList();
        return old.isEmpty()
                ? Optional.empty()
                : Optional.of("the calibration is older than calibration_age allows: " + String.join(", ", old)
                        + ", of " + dateText(old.get(0)));
    }

    private String dateText(String name) {
        return entries.getOrDefault(name + DATE, "an unknown date");
    }

    /** Returns a line for each correction as it is applied, in Pa and L/s, with its date. */
    public List<String> describe() {
        List<String> lines = NAMES.stream()
                .filter(this::has)
                .map(name -> name + "=" + (name.equals(FLOW_ZERO) ? Double.toString(flowZero) : entries.get(name))
                        + " of " + dateText(name))
                .toList();
        return lines.isEmpty() ? List.of("none") : lines;
    }

    private static String encode(String name) {
        return URLEncoder.encode(name, UTF_8).replace("*", "%2A");
    }

    private static PropertyFile file(String device, Instrument instrument) {
        return new PropertyFile(
                UserFolder.resolve("calibration").resolve(encode(device + "-" + instrument.identity()) + EXTENSION),
                VERSION);
    }

    /** Returns the newest of each correction that is stored under any identity of the device. */
    public static Calibration load(String device, Connection connection) throws InputException {
        PropertyFile own = file(device, connection.instrument());
        Calibration all = read(own, connection);
        Path folder = own.file().getParent();
        Pattern named = Pattern.compile(
                Pattern.quote(encode(device + "-")) + "((?:[^%]|%\\p{XDigit}{2})+)" + Pattern.quote(EXTENSION));
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.of()) {
            for (Path file : files.sorted().toList()) {
                Matcher name = named.matcher(String.valueOf(file.getFileName()));
                if (name.matches() && connection.isKnownAs(URLDecoder.decode(name.group(1), UTF_8))) {
                    all = all.withNewerOf(read(new PropertyFile(file, VERSION), connection));
                }
            }
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
        return all;
    }

    private static Calibration read(PropertyFile file, Connection connection) throws InputException {
        try {
            return new Calibration(file.read(), connection.invertsFlow());
        } catch (NumberFormatException e) {
            throw new InputException(
                    file.file(),
                    "a zero or gain is not a usable number (" + e.getMessage()
                            + "); delete the file and calibrate again");
        }
    }
}
