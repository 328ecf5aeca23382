package org.lungbench.station.internal.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.station.Connection;
import org.lungbench.station.Instrument;

/** Finds and stores the calibrations in the user's folder. Each is named after a device and its identity. */
public final class CalibrationFiles {
    /** Version 2 says with which sign of flow the zero was measured. */
    private static final int VERSION = 2;

    private static final String EXTENSION = ".properties";

    private CalibrationFiles() {}

    private static String encode(String name) {
        return URLEncoder.encode(name, UTF_8).replace("*", "%2A");
    }

    public static PropertyFile file(String device, Instrument instrument) {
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
