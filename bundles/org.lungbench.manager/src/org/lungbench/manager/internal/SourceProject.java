package org.lungbench.manager.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.eclipse.osgi.util.ManifestElement;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Provenance;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/**
 * A PDE project, built with the JDK's compiler against the running product. It follows {@code
 * build.properties}.
 */
final class SourceProject {
    private static final int MOST_ERRORS = 10;
    private static final List<String> OPTIONS = List.of("-proc:none", "-g", "-source", "17", "-target", "17");
    private final Path folder;
    private final Manifest manifest;
    private final Properties build = new Properties();

    SourceProject(Path folder) throws InputException {
        this.folder = folder;
        Path file = folder.resolve(JarFile.MANIFEST_NAME);
        Path properties = folder.resolve("build.properties");
        try { // A manifest silently loses its last line if that has no end.
            manifest = new Manifest(new ByteArrayInputStream(
                    (Files.readString(file).replace("\ufeff", "").strip() + "\n").getBytes(UTF_8)));
        } catch (IOException e) {
            throw new InputException(file, e);
        }
        try {
            build.load(new StringReader(
                    Files.exists(properties) ? Files.readString(properties).replace("\ufeff", "") : ""));
        } catch (IOException e) {
            throw new InputException(properties, e);
        }
    }

    static boolean isOne(Path folder) {
        return Files.isRegularFile(folder.resolve(JarFile.MANIFEST_NAME));
    }

    private static List<String> entries(String list) {
        return list.isBlank() ? List.of() : List.of(ManifestElement.getArrayFromList(list));
    }

    private static List<Path> filesIn(Path path) throws IOException {
        try (Stream<Path> all = Files.walk(path)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    String name() throws InputException {
        return BundleJar.of(folder.resolve(JarFile.MANIFEST_NAME), manifest.getMainAttributes())
                .name();
    }

    /** Tells whether its manifest requires another project, or imports one of that project's exports. */
    boolean needs(SourceProject other) throws InputException {
        return names(Constants.REQUIRE_BUNDLE).contains(other.name())
                || !Collections.disjoint(names(Constants.IMPORT_PACKAGE), other.names(Constants.EXPORT_PACKAGE));
    }

    private List<String> names(String header) {
        return entries(BundleJar.header(manifest.getMainAttributes(), header).replaceAll("\"[^\"]*\"", "")).stream()
                .map(clause -> clause.split(";")[0].strip())
                .toList();
    }

    /** A plain jar has no name that a manifest could know, so the packages that are used from one are imported here. */
    private void importFromPlainJars(Path classes, List<BundleJar> others) throws InputException {
        JarContents contents = JarContents.of(classes);
        Set<String> needed = new TreeSet<>();
        for (BundleJar other : others) {
            if (other.wrapped()) {
                needed.addAll(JarContents.of(other.file()).own());
            }
        }
        needed.retainAll(contents.used());
        needed.removeAll(contents.own());
        needed.removeAll(names(Constants.IMPORT_PACKAGE));
        if (!needed.isEmpty()) {
            String stated = BundleJar.header(manifest.getMainAttributes(), Constants.IMPORT_PACKAGE);
            manifest.getMainAttributes()
                    .putValue(
                            Constants.IMPORT_PACKAGE,
                            (stated.isBlank() ? "" : stated + ",") + String.join(",", needed));
        }
    }

    /**
     * Builds the jar in a scratch folder. The project itself is not written to.
     *
     * @param others the user's other bundles, in the versions that it will run with
     */
    BundleJar build(Path scratch, List<BundleJar> others) throws LungbenchException {
        Path jar = scratch.resolve(name() + ".jar");
        try {
            Map<String, Path> content = new TreeMap<>();
            List<Path> sources = new ArrayList<>();
            for (String entry : entries(build.getProperty("source..", "src/"))) {
                Path root = folder.resolve(entry);
                for (Path file : Files.isDirectory(root) ? filesIn(root) : List.<Path>of()) {
                    if (file.toString().endsWith(".java")) {
                        sources.add(file);
                    } else {
                        put(content, root, file);
                    }
                }
            }
            for (String entry : entries(build.getProperty("bin.includes", "plugin.xml"))) {
                if (!entry.equals(".")) {
                    for (Path file : included(entry)) {
                        put(content, folder, file);
                    }
                }
            }
            Path classes = Files.createDirectory(scratch.resolve("classes"));
            compile(sources, classes, others);
            importFromPlainJars(classes, others);
            for (Path file : filesIn(classes)) {
                put(content, classes, file);
            }
            content.remove(JarFile.MANIFEST_NAME);
            write(jar, content);
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
        return BundleJar.of(jar);
    }

    private List<Path> included(String entry) throws IOException, InputException {
        if (entry.contains("*")) {
            PathMatcher glob = folder.getFileSystem().getPathMatcher("glob:" + entry);
            return filesIn(folder).stream()
                    .filter(file -> glob.matches(folder.relativize(file)))
                    .toList();
        }
        if (!Files.exists(folder.resolve(entry))) {
            throw new InputException(
                    folder.resolve("build.properties"), "bin.includes names " + entry + ", which is not there");
        }
        return filesIn(folder.resolve(entry));
    }

    private static void put(Map<String, Path> content, Path root, Path file) {
        content.put(root.relativize(file).toString().replace(File.separatorChar, '/'), file);
    }

    private void compile(List<Path> sources, Path classes, List<BundleJar> others)
            throws IOException, LungbenchException {
        if (sources.isEmpty()) {
            return;
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new LungbenchException(
                    Contribution.FAULTY,
                    "building a plug-in needs a JDK, and this Java has no compiler; set JAVA_HOME,"
                            + " or install a jar");
        }

        List<File> classPath = Stream.concat(
                        entries(BundleJar.header(manifest.getMainAttributes(), Constants.BUNDLE_CLASSPATH)).stream()
                                .filter(entry -> !entry.equals("."))
                                .map(entry -> folder.resolve(entry).toFile()),
                        Stream.concat(
                                others.stream().map(each -> each.file().toFile()),
                                Stream.of(UserPlugins.context().getBundles())
                                        .filter(bundle -> !UserPlugins.isUsers(bundle))
                                        .map(bundle -> bundle.adapt(File.class))
                                        .filter(Objects::nonNull)))
                .toList();
        DiagnosticCollector<JavaFileObject> findings = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(findings, Locale.ROOT, UTF_8)) {
            files.setLocation(StandardLocation.CLASS_PATH, classPath);
            files.setLocation(StandardLocation.CLASS_OUTPUT, List.of(classes.toFile()));
            compiler.getTask(
                            new StringWriter(),
                            files,
                            findings,
                            OPTIONS,
                            null,
                            files.getJavaFileObjectsFromPaths(sources))
                    .call();
        }
        List<String> errors = findings.getDiagnostics().stream()
                .filter(finding -> finding.getKind() == Diagnostic.Kind.ERROR)
                .limit(MOST_ERRORS)
                .map(finding -> (finding.getSource() == null
                                ? ""
                                : finding.getSource().getName() + ", line " + finding.getLineNumber() + ": ")
                        + finding.getMessage(Locale.ROOT).replaceAll("\\s+", " "))
                .toList();
        if (!errors.isEmpty()) {
            throw new InputException(folder, "it does not compile: " + String.join("; ", errors));
        }
    }

    /**
     * The qualifier is a checksum of the content, so that a result's provenance tells one build from the next.
     */
    private void write(Path jar, Map<String, Path> content) throws IOException, InputException {
        StringBuilder sums = new StringBuilder(
                Provenance.of(folder.resolve(JarFile.MANIFEST_NAME)).sha256());
        for (Map.Entry<String, Path> entry : content.entrySet()) {
            sums.append(entry.getKey()).append(Provenance.of(entry.getValue()).sha256());
        }
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        Version stated =
                BundleJar.of(folder.resolve(JarFile.MANIFEST_NAME), headers).version();
        String qualifier = stated.getQualifier()
                .replaceFirst(
                        "^$|qualifier$", Provenance.checksum(sums.toString()).substring(0, 12));
        headers.putValue(
                Constants.BUNDLE_VERSION,
                new Version(stated.getMajor(), stated.getMinor(), stated.getMicro(), qualifier).toString());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (Map.Entry<String, Path> entry : content.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                Files.copy(entry.getValue(), out);
            }
        }
    }
}
