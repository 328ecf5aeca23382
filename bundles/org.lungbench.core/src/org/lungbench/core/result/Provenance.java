package org.lungbench.core.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.internal.shared.Bundles;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.osgi.framework.FrameworkUtil;

/**
 * What it takes to repeat a result: the input and its checksum, how it was read, the settings, the contributions that
 * took part with the versions of their bundles, and the checksums of other files. Immutable.
 *
 * @since 1.0
 */
public final class Provenance {
    /** Says nothing yet. */
    public static final Provenance NONE = new Provenance("", "", Map.of(), Map.of(), Parts.NONE);

    /**
     * What took part: bundles with their versions, contributions with their bundles, and files with their checksums.
     */
    private record Parts(Map<String, String> plugins, Map<String, String> contributions, Map<String, String> files) {
        static final Parts NONE = new Parts(Map.of(), Map.of(), Map.of());

        Parts with(Parts other) {
            return new Parts(
                    joined(plugins, other.plugins),
                    joined(contributions, other.contributions),
                    joined(files, other.files));
        }

        private static Map<String, String> joined(Map<String, String> one, Map<String, String> other) {
            if (one == other || one.entrySet().containsAll(other.entrySet())) {
                return one;
            }
            Map<String, String> all = new TreeMap<>(one);
            all.putAll(other);
            return Collections.unmodifiableMap(all);
        }
    }

    private final String input;
    private final String sha256;
    private final Map<String, Object> reading;
    private final Map<String, Object> settings;
    private final Parts parts;

    /** Takes maps that nothing else changes. */
    private Provenance(
            String input, String sha256, Map<String, Object> reading, Map<String, Object> settings, Parts parts) {
        this.input = input;
        this.sha256 = sha256;
        this.reading = Collections.unmodifiableMap(reading);
        this.settings = Collections.unmodifiableMap(settings);
        this.parts = parts;
    }

    /** Starts with an input as the user named it, and the SHA-256 of its bytes in hex, or "" if it is no file. */
    public static Provenance of(String input, String sha256) {
        return new Provenance(input, sha256, Map.of(), Map.of(), Parts.NONE).withBundleOf(Provenance.class);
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
            String sha256 = HexFormat.of().formatHex(digest.digest());
            ProvenanceCollector.note(file.toString(), sha256);
            return of(file.toString(), sha256);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    /** Adds one choice that was made in reading the input: a number, a flag or text. */
    public Provenance withReading(String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(reading);
        more.put(key, value);
        return new Provenance(input, sha256, more, settings, parts);
    }

    /** Adds the values of settings, defaults included, and the checksum of each file that a setting names. */
    public Provenance withSettings(Settings values) {
        Map<String, Object> more = new LinkedHashMap<>(settings);
        more.putAll(values.toMap());
        return new Provenance(input, sha256, reading, more, parts).withFilesAmong(texts(values));
    }

    /** Returns the values of the settings that are free text, any of which may name a file. */
    static List<String> texts(Settings values) {
        List<String> texts = new ArrayList<>();
        for (Setting<?> setting : values.declared()) {
            if (setting.kind() == Setting.Kind.TEXT) {
                texts.add(String.valueOf(values.get(setting)));
            }
        }
        return texts;
    }

    /** Adds the checksum of each file that one of some texts names. */
    Provenance withFilesAmong(Collection<String> texts) {
        Map<String, String> named = new TreeMap<>();
        for (String text : texts) {
            if (!parts.files().containsKey(text) && new File(text).isFile()) {
                try {
                    named.put(text, of(Path.of(text)).sha256());
                } catch (InputException e) {
                    Log.passedOver(Provenance.class, "A file that a setting names has no checksum", e);
                }
            }
        }
        return withFiles(named);
    }

    /** Adds the settings of a contribution as {@code owner.name}, unless it has all their names already. */
    Provenance withSettingsOf(String owner, Map<String, Object> values) {
        if (settings.keySet().containsAll(values.keySet())) {
            return this;
        }
        Map<String, Object> more = new LinkedHashMap<>(settings);
        new TreeMap<>(values).forEach((name, value) -> more.put(owner + "." + name, value));
        return new Provenance(input, sha256, reading, more, parts);
    }

    /** Adds the checksums of files, other than that of the input itself. */
    Provenance withFiles(Map<String, String> checksums) {
        Map<String, String> others = new TreeMap<>(checksums);
        others.remove(input);
        return with(new Parts(Map.of(), Map.of(), others));
    }

    /**
     * Adds a second input under a role, such as "model", with its checksum, settings and plug-ins. A setting that it
     * already has with another value is added as {@code role.name}.
     */
    public Provenance with(String role, Provenance other) {
        Map<String, Object> allSettings = new LinkedHashMap<>(settings);
        other.settings.forEach((name, value) ->
                allSettings.put(value.equals(settings.getOrDefault(name, value)) ? name : role + "." + name, value));

        Map<String, Object> allReading = new LinkedHashMap<>(reading);
        allReading.put(role, other.input);
        if (!other.sha256.isEmpty()) {
            allReading.put(role + "_sha256", other.sha256);
        }
        other.reading.forEach(allReading::putIfAbsent);
        return new Provenance(input, sha256, allReading, allSettings, parts.with(other.parts))
                .withFiles(other.sha256.isEmpty() ? Map.of() : Map.of(other.input, other.sha256));
    }

    /** Adds the versions of the bundle that holds a class, and of those that it requires. */
    public Provenance withBundleOf(Class<?> type) {
        return with(new Parts(Bundles.withRequired(FrameworkUtil.getBundle(type)), Map.of(), Map.of()));
    }

    /** Adds a contribution, with the versions of its bundle and of those that it requires. */
    public Provenance with(Contribution<?> contribution) {
        return with(new Parts(contribution.bundles(), Map.of(contribution.label(), contribution.bundle()), Map.of()));
    }

    /**
     * Adds the contributions, bundles and other files of another provenance.
     *
     * @since 1.1
     */
    public Provenance withPartsOf(Provenance other) {
        return with(other.parts);
    }

    private Provenance with(Parts more) {
        return new Provenance(input, sha256, reading, settings, parts.with(more));
    }

    /**
     * Returns the same with the input under another name.
     *
     * @since 1.1
     */
    public Provenance withInput(String name) {
        return new Provenance(name, sha256, reading, settings, parts);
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
        return parts.plugins();
    }

    /**
     * Returns the bundle of each contribution that took part, by its {@linkplain Contribution#label() label}.
     *
     * @since 1.1
     */
    public Map<String, String> contributions() {
        return parts.contributions();
    }

    /**
     * Returns the SHA-256 of each further file that was read, by its name as it was given.
     *
     * @since 1.1
     */
    public Map<String, String> files() {
        return parts.files();
    }

    /**
     * Tells whether every bundle that took part is installed at the same version.
     *
     * @since 1.1
     */
    public boolean hasInstalledVersions() {
        return Bundles.installed().entrySet().containsAll(parts.plugins().entrySet());
    }

    /**
     * Lists the bundles whose contributions took part, and that are not installed. Where the contributions were not
     * recorded, it lists every bundle that is missing.
     *
     * @since 1.1
     */
    public List<String> missingPlugins() {
        return (parts.contributions().isEmpty()
                        ? parts.plugins().keySet()
                        : parts.contributions().values())
                .stream()
                        .filter(name -> !Bundles.installed().containsKey(name))
                        .distinct()
                        .toList();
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
        return new Provenance(input, sha256, new LinkedHashMap<>(reading), new LinkedHashMap<>(settings), Parts.NONE)
                .with(new Parts(plugins, Map.of(), Map.of()));
    }

    /**
     * Adds the stored {@link #contributions()} and {@link #files()} to a provenance that is being restored.
     *
     * @since 1.1
     */
    public Provenance restoring(Map<String, String> contributions, Map<String, String> files) {
        return with(new Parts(Map.of(), contributions, files));
    }
}
