package org.lungbench.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Starts the built product with a user folder of its own, from that folder, with no display and no locale. */
public record Product(Path home, Path userFolder) {
    /** Takes the product that the build has just made. */
    public Product(Path userFolder) {
        this(Path.of(System.getProperty("lungbench.product")), userFolder);
    }

    /** What a process printed and returned. */
    public record Outcome(int status, String out, String err) {}

    public Outcome run(Object... arguments) throws IOException, InterruptedException {
        return run(Map.of(), arguments);
    }

    public Outcome run(Map<String, String> environment, Object... arguments) throws IOException, InterruptedException {
        return start(environment, arguments).finish();
    }

    /** A run that has not ended yet, with the files that take its output. */
    public record Running(Process process, Path out, Path err) {
        public Outcome finish() throws IOException, InterruptedException {
            try {
                assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the product hangs");
            } finally {
                process.destroyForcibly();
            }
            return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
        }
    }

    public Running start(Map<String, String> environment, Object... arguments) throws IOException {
        return launch(
                environment,
                Stream.concat(Stream.of(home.resolve("lungbench")), Stream.of(arguments))
                        .map(String::valueOf)
                        .toList());
    }

    /** Runs a line in a shell that finds the product on its path. */
    public Outcome shell(String line) throws IOException, InterruptedException {
        return startShell(line).finish();
    }

    /** Runs a line in a shell, asserts that each of its commands succeeds, and returns what they print. */
    public String succeed(String line) throws IOException, InterruptedException {
        Outcome outcome = shell("set -e; " + line);
        assertEquals(0, outcome.status(), line + "\n" + outcome.err() + outcome.out());
        return outcome.out();
    }

    /** Replaces a text in a file of the user's folder, which must hold it. */
    public void edit(String file, String from, String to) throws IOException {
        String text = Files.readString(userFolder.resolve(file));
        Expect.assertContains(text, from);
        Files.writeString(userFolder.resolve(file), text.replace(from, to));
    }

    public Running startShell(String line) throws IOException {
        return launch(Map.of("PATH", home + File.pathSeparator + System.getenv("PATH")), List.of("bash", "-c", line));
    }

    private Running launch(Map<String, String> environment, List<String> command) throws IOException {
        shareCache();
        Path out = Files.createTempFile(userFolder, "out", ".log");
        Path err = Files.createTempFile(userFolder, "err", ".log");
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment()
                .keySet()
                .removeAll(List.of("DISPLAY", "LANG", "LC_ALL", "LC_CTYPE", "JAVA_OPTS", "JAVA_TOOL_OPTIONS"));
        builder.environment().put("LUNGBENCH_USER_DIR", userFolder.toString());
        // The optimising compiler cannot repay its cost in runs this short.
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        builder.environment().putAll(environment);
        return new Running(
                builder.directory(userFolder.toFile())
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start(),
                out,
                err);
    }

    /** Compiles one class in the package {@code lab} with plain javac, and puts it into the user's plug-in folder. */
    public void addPlugin(String name, String requires, String extensions, String className, String source)
            throws IOException {
        Path work = Files.createTempDirectory(userFolder, name);
        Path file = Files.writeString(work.resolve(className + ".java"), "package lab;\n" + source);
        String classPath;
        try (Stream<Path> jars = Files.list(home.resolve("plugins"))) {
            classPath = jars.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        }
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, "-d", work.toString(), file.toString()));
        Manifest manifest = new Manifest(new ByteArrayInputStream(
                ("Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-Version: 1.2.3\nBundle-SymbolicName: " + name
                                + ";singleton:=true\nRequire-Bundle: " + requires + "\n")
                        .getBytes(StandardCharsets.UTF_8)));
        Path jar = Files.createDirectories(userFolder.resolve("plugins")).resolve(name + ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                Stream<Path> classes = Files.list(work.resolve("lab"))) {
            out.putNextEntry(new JarEntry("plugin.xml"));
            out.write(("<plugin>" + extensions + "</plugin>").getBytes(StandardCharsets.UTF_8));
            for (Path compiled : classes.toList()) {
                out.putNextEntry(new JarEntry("lab/" + compiled.getFileName()));
                Files.copy(compiled, out);
            }
        }
    }

    /** Filling the start script's cache takes longer than most tests, so they share one. */
    private void shareCache() throws IOException {
        Path link = userFolder.resolve("cache");
        if (!Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
            Files.createSymbolicLink(
                    link, Files.createDirectories(Checkout.root().resolve("releng/product/target/test-cache")));
        }
    }
}
