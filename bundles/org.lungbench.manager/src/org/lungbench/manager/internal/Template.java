package org.lungbench.manager.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Release;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.files.Folders;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/**
 * Writes a new project: the files that all kinds share, and the kind's own from the bundle that contributes
 * it.
 */
final class Template {
    private static final String NAME = "lab.example";
    private static final Pattern BLANK = Pattern.compile(Pattern.quote(NAME) + "|@[a-z]+@");

    private Template() {}

    private static Map<String, URL> entries(String bundle, String folder) {
        Bundle owner = UserPlugins.named(bundle).findFirst().orElseThrow();
        Enumeration<URL> found = owner.findEntries(folder, "*", true);
        return found == null
                ? Map.of()
                : Collections.list(found).stream()
                        .filter(url -> !url.getPath().endsWith("/"))
                        .collect(Collectors.toMap(url -> url.getPath().substring(folder.length() + 2), url -> url));
    }

    static List<Contribution<PluginKind>> kinds() {
        return PluginKind.POINT.usable().stream()
                .filter(kind ->
                        !entries(kind.bundle(), "templates/" + kind.id()).isEmpty())
                .toList();
    }

    private static String idOf(Path folder) throws UsageException {
        String id = Normalizer.normalize(String.valueOf(folder.getFileName()), Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_]+", "-")
                .replaceAll("^-|-$", "");
        if (id.isEmpty()) {
            throw new UsageException("the folder's name becomes the id, so it needs some Latin letters or digits");
        }
        return id;
    }

    /** Returns the id of the new contribution, which is the folder's name. */
    static String write(String kindId, Path folder) throws LungbenchException {
        Contribution<PluginKind> kind = kinds().stream()
                .filter(each -> each.id().equals(kindId))
                .findFirst()
                .orElseThrow(() -> UsageException.unknown(
                        "kind", kindId, kinds().stream().map(Contribution::id).toList()));
        Path target = folder.toAbsolutePath().normalize();
        String id = idOf(target);
        String name = (SourceVersion.isName(id.replace('-', '_')) ? "lab." : "lab._") + id.replace('-', '_');
        Optional<String> rival = kind.<ExtensionPoint<?>>call(PluginKind::point)
                .find(id)
                .map(Contribution::bundle)
                .filter(bundle -> !bundle.equals(name));
        if (rival.isPresent()) {
            throw new UsageException(
                    "the " + kindId + " '" + id + "' exists, in " + rival.get() + "; give the folder another name");
        }
        if (Files.exists(target) && !Arrays.equals(target.toFile().list(), new String[0])) {
            throw new InputException(folder, "it exists and is not an empty folder, so nothing was written");
        }
        Map<String, URL> files =
                new TreeMap<>(entries(FrameworkUtil.getBundle(Template.class).getSymbolicName(), "templates/shared"));
        files.putAll(entries(kind.bundle(), "templates/" + kindId));
        String requires = Stream.of(kind.attribute("requires").split("[,\\s]+"))
                .map(bundle -> bundle
                        + (bundle.startsWith("org.lungbench.")
                                ? ";bundle-version=\"[" + Release.version() + ",2.0.0)\""
                                : ""))
                .collect(Collectors.joining(",\n "));
        String plugins = FrameworkUtil.getBundle(Template.class)
                .adapt(File.class)
                .getAbsoluteFile()
                .getParent();
        Map<String, String> blanks = Map.of(
                NAME,
                name,
                "@id@",
                id,
                "@kind@",
                kindId,
                "@requires@",
                requires,
                "@samples@",
                files.keySet().stream().anyMatch(each -> each.startsWith("samples/")) ? ",samples/" : "",
                "@plugins@",
                plugins.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;"),
                "@arguments@",
                requires.contains("org.lungbench.ui;") ? "gui" : "plugins check " + name);
        for (Map.Entry<String, URL> file : files.entrySet()) {
            Path path = target.resolve(file.getKey()
                    .replace(NAME, name)
                    .replace("lab/example", name.replace('.', '/'))
                    .replaceFirst("^dot-", ".")
                    .replaceFirst("\\.template$", ""));
            Folders.create(path.getParent());
            AtomicFile.write(path, out -> {
                try (InputStream in = file.getValue().openStream()) {
                    out.write(BLANK.matcher(new String(in.readAllBytes(), UTF_8))
                            .replaceAll(blank ->
                                    Matcher.quoteReplacement(blanks.getOrDefault(blank.group(), blank.group())))
                            .getBytes(UTF_8));
                }
            });
        }
        return id;
    }
}
