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
 * @param input as the user named it
 * @param sha256 of the input file in hex, or an empty text
 * @param reading how the input was read: reader, columns, units, rate and sign
 * @param settings in base units
 * @param plugins the versions of the bundles involved, by name
 * @param contributions the bundle of each that took part, by its {@linkplain Contribution#label() label}
 * @param files the SHA-256 of each further file that was read, by its name as it was given
 * @since 1.0
 */
public record Provenance(
        String input,
        String sha256,
        Map<String, Object> reading,
        Map<String, Object> settings,
        Map<String, String> plugins,
        Map<String, String> contributions,
        Map<String, String> files) {
    /** Says nothing yet. */
    public static final Provenance NONE = restore("", "", Map.of(), Map.of(), Map.of());

    /** Copies the maps. The reading and the settings keep their order, and the others are sorted by name. */
    public Provenance {
        reading = Collections.unmodifiableMap(new LinkedHashMap<>(reading));
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
        plugins = sorted(plugins);
        contributions = sorted(contributions);
        files = sorted(files);
    }

    private static Map<String, String> sorted(Map<String, String> map) {
        return map.isEmpty() ? Map.of() : Collections.unmodifiableSortedMap(new TreeMap<>(map));
    }

    /** Starts with an input as the user named it, and the SHA-256 of its bytes in hex, or "" if it is no file. */
    public static Provenance of(String input, String sha256) {
        return restore(input, sha256, Map.of(), Map.of(), Map.of()).withBundleOf(Provenance.class);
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
        return new Provenance(input, sha256, more, settings, plugins, contributions, files);
    }

    /** Adds the values of settings, defaults included, and the checksum of each file that a setting names. */
    public Provenance withSettings(Settings values) {
        Map<String, Object> more = new LinkedHashMap<>(settings);
        more.putAll(values.toMap());
        return new Provenance(input, sha256, reading, more, plugins, contributions, files)
                .withFilesAmong(texts(values));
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
            if (!files.containsKey(text) && new File(text).isFile()) {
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
        return new Provenance(input, sha256, reading, more, plugins, contributions, files);
    }

    /** Adds the checksums of files, other than that of the input itself. */
    Provenance withFiles(Map<String, String> checksums) {
        Map<String, String> others = new TreeMap<>(checksums);
        others.remove(input);
        return withParts(Map.of(), Map.of(), others);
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
        return new Provenance(input, sha256, allReading, allSettings, plugins, contributions, files)
                .withPartsOf(other)
                .withFiles(other.sha256.isEmpty() ? Map.of() : Map.of(other.input, other.sha256));
    }

    /** Adds the versions of the bundle that holds a class, and of those that it requires. */
    public Provenance withBundleOf(Class<?> type) {
        return withParts(Bundles.withRequired(FrameworkUtil.getBundle(type)), Map.of(), Map.of());
    }

    /** Adds a contribution, with the versions of its bundle and of those that it requires. */
    public Provenance with(Contribution<?> contribution) {
        return withParts(contribution.bundles(), Map.of(contribution.label(), contribution.bundle()), Map.of());
    }

    /**
     * Adds the contributions, bundles and other files of another provenance.
     *
     * @since 1.1
     */
    public Provenance withPartsOf(Provenance other) {
        return withParts(other.plugins, other.contributions, other.files);
    }

    private Provenance withParts(Map<String, String> bundles, Map<String, String> called, Map<String, String> read) {
        Map<String, String> allBundles = joined(plugins, bundles);
        Map<String, String> allCalled = joined(contributions, called);
        Map<String, String> allRead = joined(files, read);
        return allBundles == plugins && allCalled == contributions && allRead == files
                ? this
                : new Provenance(input, sha256, reading, settings, allBundles, allCalled, allRead);
    }

    private static Map<String, String> joined(Map<String, String> one, Map<String, String> other) {
        if (one.entrySet().containsAll(other.entrySet())) {
            return one;
        }
        Map<String, String> all = new TreeMap<>(one);
        all.putAll(other);
        return all;
    }

    /**
     * Returns the same with the input under another name.
     *
     * @since 1.1
     */
    public Provenance withInput(String name) {
        return new Provenance(name, sha256, reading, settings, plugins, contributions, files);
    }

    /**
     * Tells whether every bundle that took part is installed at the same version.
     *
     * @since 1.1
     */
    public boolean hasInstalledVersions() {
        return Bundles.installed().entrySet().containsAll(plugins.entrySet());
    }

    /**
     * Lists the bundles whose contributions took part, and that are not installed. Where the contributions were not
     * recorded, it lists every bundle that is missing.
     *
     * @since 1.1
     */
    public List<String> missingPlugins() {
        return (contributions.isEmpty() ? plugins.keySet() : contributions.values())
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
        return new Provenance(input, sha256, reading, settings, plugins, Map.of(), Map.of());
    }

    /**
     * Adds the stored {@link #contributions()} and {@link #files()} to a provenance that is being restored.
     *
     * @since 1.1
     */
    public Provenance restoring(Map<String, String> called, Map<String, String> read) {
        return withParts(Map.of(), called, read);
    }
}
