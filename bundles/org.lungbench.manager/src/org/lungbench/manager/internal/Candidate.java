package org.lungbench.manager.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.files.Folders;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Row;

/**
 * A plug-in that is not installed: its bundles, ready in a scratch folder. It is tried in a process of its
 * own, so that whatever it does cannot harm this one or the user's folder.
 */
final class Candidate implements AutoCloseable {
    /** Where a trial writes its rows. */
    static final String REPORT = "lungbench.trial.report";

    private static final int PATIENCE_MINUTES = 10;

    private final List<Path> sources;
    private final Path scratch;
    private final List<BundleJar> bundles = new ArrayList<>();

    Candidate(List<Path> sources) throws InputException {
        this.sources = List.copyOf(sources);
        try {
            scratch = Files.createTempDirectory("lungbench-plug-in");
        } catch (IOException e) {
            throw new InputException(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    /** Names it in a failure. */
    LungbenchException failure(String cause) {
        return new LungbenchException(
                Contribution.FAULTY,
                sources.stream().map(Path::toString).collect(Collectors.joining(", ")) + ": " + cause);
    }

    /** Takes jars and what p2 sites have beyond the product, and then builds each project after those that it needs. */
    List<BundleJar> prepare() throws LungbenchException {
        Map<SourceProject, Path> projects = new LinkedHashMap<>();
        for (Path source : sources) {
            if (SourceProject.isOne(source)) {
                projects.put(new SourceProject(source), source);
            } else {
                add(source, bundlesOf(source, work()));
            }
        }
        while (!projects.isEmpty()) {
            SourceProject next = firstBuildable(projects.keySet());
            List<BundleJar> others = new ArrayList<>(bundles);
            for (BundleJar installed : UserPlugins.bundles()) {
                if (!names().contains(installed.name()) && !installed.name().equals(next.name())) {
                    others.add(installed);
                }
            }
            add(Objects.requireNonNull(projects.remove(next)), List.of(next.build(work(), others)));
        }
        return bundles;
    }

    private Path work() throws InputException {
        return Folders.create(scratch.resolve("source-" + bundles.size()));
    }

    private SourceProject firstBuildable(Set<SourceProject> waiting) throws LungbenchException {
        for (SourceProject project : waiting) {
            boolean ready = true;
            for (SourceProject other : waiting) {
                ready &= other == project || !project.needs(other);
            }
            if (ready) {
                return project;
            }
        }
        throw failure("the projects require one another in a circle");
    }

    private void add(Path source, List<BundleJar> found) throws InputException {
        if (found.isEmpty()) {
            throw new InputException(source, "the site has no bundle that the product lacks");
        }
        for (BundleJar bundle : found) {
            if (bundle.isBuiltIn() || names().contains(bundle.name())) {
                throw new InputException(
                        source, "there is a bundle " + bundle.name() + " already; choose another Bundle-SymbolicName");
            }
            bundles.add(bundle);
        }
    }

    /** Warns of each bundle that refers to packages which are not promised to stay. */
    void warnOfInternals(Consumer<Finding> warn) throws InputException {
        for (BundleJar bundle : bundles) {
            List<String> internals = JarContents.of(bundle.file()).internals();
            if (!internals.isEmpty()) {
                warn.accept(Finding.warning(
                        Contribution.FAULTY,
                        bundle.name() + " uses " + String.join(", ", internals)
                                + ". Internal packages are not exported, so that code"
                                + " will fail when it runs, and they may change in any release."));
            }
        }
    }

    private static List<BundleJar> bundlesOf(Path source, Path work) throws LungbenchException {
        if (Files.isDirectory(source.resolve("plugins"))) {
            return ofSite(source, work);
        }
        if (!Files.isRegularFile(source)) {
            throw new InputException(
                    source,
                    Files.exists(source)
                            ? "it is neither a project with META-INF/MANIFEST.MF nor a p2 site with a folder"
                                    + " plugins"
                            : "no such file or folder");
        }
        if (!source.toString().endsWith(".zip")) {
            return List.of(PlainJar.isOne(source) ? PlainJar.wrap(source, work) : BundleJar.of(source));
        }
        try (FileSystem zip = FileSystems.newFileSystem(source)) {
            return ofSite(zip.getPath("/"), work);
        } catch (IOException | ProviderNotFoundException e) {
            throw new InputException(source, "it is not a zipped p2 site");
        }
    }

    private static List<BundleJar> ofSite(Path site, Path work) throws LungbenchException {
        Map<String, BundleJar> newest = new TreeMap<>();
        for (Path jar : UserPlugins.jarsIn(site.resolve("plugins"))) {
            BundleJar bundle = BundleJar.of(copy(jar, work.resolve(String.valueOf(jar.getFileName()))));
            if (!bundle.isBuiltIn()
                    && bundle.suitsThisMachine()
                    && !bundle.name().endsWith(".source")) {
                newest.merge(bundle.name(), bundle, BinaryOperator.maxBy(Comparator.comparing(BundleJar::version)));
            }
        }
        return List.copyOf(newest.values());
    }

    static Path copy(Path from, Path to) throws LungbenchException {
        Folders.create(to.getParent());
        AtomicFile.write(to, out -> Files.copy(from, out));
        return to;
    }

    List<String> names() {
        return bundles.stream().map(BundleJar::name).toList();
    }

    /** Runs {@code lungbench plugins} beside the user's other plug-ins, and returns its rows. */
    List<Row> trial(List<String> arguments) throws LungbenchException {
        Path user = scratch.resolve("user");
        List<Path> replaced = UserPlugins.jarsOf(names());
        Path report = scratch.resolve("report.properties");
        Path log = scratch.resolve("log.txt");
        for (Path jar : UserPlugins.jarsIn(UserPlugins.folder())) {
            if (!replaced.contains(jar)) {
                copy(jar, user.resolve("plugins").resolve(jar.getFileName()));
            }
        }
        for (BundleJar bundle : bundles) {
            copy(bundle.file(), user.resolve("plugins").resolve(bundle.name() + ".jar"));
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:TieredStopAtLevel=1",
                "-Dlungbench.user.dir=" + user,
                "-D" + REPORT + "=" + report,
                "-cp",
                System.getProperty("java.class.path"),
                "org.eclipse.equinox.launcher.Main",
                "-configuration",
                scratch.resolve("configuration").toString(),
                "-data",
                "@noDefault",
                "plugins"));
        // The class archive and the default collector of this process shorten the start of the trial too.
        command.addAll(
                1,
                ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                        .filter(option -> option.startsWith("-XX:SharedArchiveFile=")
                                || option.startsWith("-Dosgi.frameworkParentClassloader=")
                                || option.equals("-XX:+NeverActAsServerClassMachine")
                                || option.equals("-Xlog:disable"))
                        .toList());
        command.addAll(arguments);
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
                process.destroyForcibly();
                throw failure("it hangs: its trial took over " + PATIENCE_MINUTES + " minutes");
            }
            if (!Files.exists(report)) {
                String said = new String(Files.readAllBytes(log), UTF_8).strip();
                throw failure("Lungbench ends early with it, with status " + process.exitValue() + ". "
                        + said.substring(0, Math.min(said.length(), 500)));
            }
        } catch (IOException e) {
            throw failure("it could not be tried: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        Map<String, Row.Builder> rows = new TreeMap<>();
        new PropertyFile(report, 1)
                .read()
                .forEach((key, value) -> rows.computeIfAbsent(key.split("\\.")[0], row -> Row.builder())
                        .text(key.split("\\.")[2], value));
        return rows.values().stream().map(Row.Builder::build).toList();
    }

    /** In a trial, hands the rows to the process that started it. */
    static void answer(List<Row> rows) throws LungbenchException {
        if (System.getProperty(REPORT) == null) {
            return;
        }
        Map<String, String> entries = new HashMap<>();
        for (int r = 0; r < rows.size(); r++) {
            List<Field> fields = rows.get(r).fields();
            for (int k = 0; k < fields.size(); k++) {
                entries.put(
                        String.format(
                                Locale.ROOT, "%06d.%d.%s", r, k, fields.get(k).name()),
                        rows.get(r).text(fields.get(k).name()));
            }
        }
        new PropertyFile(Path.of(System.getProperty(REPORT)), 1).write(entries);
    }

    @Override
    public void close() {
        Folders.deleteQuietly(scratch);
    }
}
