package org.lungbench.core.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.lungbench.core.InputException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.settings.Settings;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/**
 * What it takes to repeat a result: the input and its checksum, how it was read, the settings, and the versions of the
 * plug-ins. Immutable.
 *
 * @since 1.0
 */
public final class Provenance {
    /** Says nothing yet. */
    public static final Provenance NONE = new Provenance("", "", Map.of(), Map.of(), Map.of());

    private final String input;
    private final String sha256;
    private final Map<String, Object> reading;
    private final Map<String, Object> settings;
    private final Map<String, String> plugins;

    private Provenance(
            String input,
            String sha256,
            Map<String, Object> reading,
            Map<String, Object> settings,
            Map<String, String> plugins) {
        this.input = input;
        this.sha256 = sha256;
        this.reading = Collections.unmodifiableMap(new LinkedHashMap<>(reading));
        this.settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
        this.plugins = Collections.unmodifiableMap(new TreeMap<>(plugins));
    }

    /** Starts with an input as the user named it, and the SHA-256 of its bytes in hex, or "" if it is no file. */
    public static Provenance of(String input, String sha256) {
        return new Provenance(input, sha256, Map.of(), Map.of(), Map.of()).withBundleOf(Provenance.class);
    }

    /**
     * Starts with a file, which is read for its checksum.
     *
     * @throws InputException if it cannot be read
     */
    public static Provenance of(Path file) throws InputException {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = sha();
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                digest.update(buffer, 0, count);
            }
            return of(file.toString(), HexFormat.of().formatHex(digest.digest()));
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    /** Adds one choice that was made in reading the input: a number, a flag or text. */
    public Provenance withReading(String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(reading);
        more.put(key, value);
        return new Provenance(input, sha256, more, settings, plugins);
    }

    /** Adds the values of settings, defaults included. */
    public Provenance withSettings(Settings values) {
        Map<String, Object> more = new LinkedHashMap<>(settings);
        more.putAll(values.toMap());
        return new Provenance(input, sha256, reading, more, plugins);
    }

    /** Adds a second input under a role, such as "model", with its checksum, settings and plug-ins. */
    public Provenance with(String role, Provenance other) {
        Map<String, Object> allSettings = new LinkedHashMap<>(settings);
        allSettings.putAll(other.settings);
        Map<String, String> allPlugins = new TreeMap<>(plugins);
        allPlugins.putAll(other.plugins);
        Map<String, Object> allReading = new LinkedHashMap<>(reading);
        allReading.put(role, other.input);
        if (!other.sha256.isEmpty()) {
            allReading.put(role + "_sha256", other.sha256);
        }
        other.reading.forEach(allReading::putIfAbsent);
        return new Provenance(input, sha256, allReading, allSettings, allPlugins);
    }

    /** Adds the version of the bundle that holds a class. */
    public Provenance withBundleOf(Class<?> type) {
        Bundle bundle = FrameworkUtil.getBundle(type);
        return bundle == null
                ? this
                : with(bundle.getSymbolicName(), bundle.getVersion().toString());
    }

    /** Adds the version of the bundle that made a contribution. */
    public Provenance with(Contribution<?> contribution) {
        return with(contribution.bundle(), contribution.version());
    }

    private Provenance with(String bundle, String version) {
        Map<String, String> more = new TreeMap<>(plugins);
        more.put(bundle, version);
        return new Provenance(input, sha256, reading, settings, more);
    }

    /** Returns the input as the user named it. */
    public String input() {
        return input;
    }

    /** Returns the SHA-256 of the input file in hex, or an empty text. */
    public String sha256() {
        return sha256;
    }

    /** Returns how the input was read: reader, columns, units, rate and sign. */
    public Map<String, Object> reading() {
        return reading;
    }

    /** Returns the settings, in base units. */
    public Map<String, Object> settings() {
        return settings;
    }

    /** Returns the versions of the bundles involved, by name. */
    public Map<String, String> plugins() {
        return plugins;
    }

    /** Returns the SHA-256 of a text, in hexadecimal. */
    public static String checksum(String text) {
        return HexFormat.of().formatHex(sha().digest(text.getBytes(UTF_8)));
    }

    private static MessageDigest sha() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** Puts together a provenance that was stored. */
    public static Provenance restore(
            String input,
            String sha256,
            Map<String, Object> reading,
            Map<String, Object> settings,
            Map<String, String> plugins) {
        return new Provenance(input, sha256, reading, settings, plugins);
    }
}
