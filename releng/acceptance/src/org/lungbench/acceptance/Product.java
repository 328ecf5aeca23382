package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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
import org.lungbench.testing.Checkout;

/** Starts the built product with a user folder of its own, from that folder, with no display and no locale. */
record Product(Path userFolder) {
    static final Path HOME = Checkout.root().resolve("releng/product/target/products/lungbench/linux/gtk/x86_64");

    /** What a process printed and returned. */
    record Outcome(int status, String out, String err) {}

    Outcome run(Object... arguments) throws IOException, InterruptedException {
        return run(Map.of(), arguments);
    }

    Outcome run(Map<String, String> environment, Object... arguments) throws IOException, InterruptedException {
        Path out = Files.createTempFile(userFolder, "out", ".log");
        Path err = Files.createTempFile(userFolder, "err", ".log");
        ProcessBuilder builder =
                new ProcessBuilder(Stream.concat(Stream.of(HOME.resolve("lungbench")), Stream.of(arguments))
                        .map(String::valueOf)
                        .toList());
        builder.environment()
                .keySet()
                .removeAll(List.of("DISPLAY", "LANG", "LC_ALL", "LC_CTYPE", "JAVA_OPTS", "JAVA_TOOL_OPTIONS"));
        builder.environment().put("LUNGBENCH_USER_DIR", userFolder.toString());
        builder.environment().putAll(environment);
        Process process = builder.directory(userFolder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertTrue(process.waitFor(3, TimeUnit.MINUTES), "the product hangs");
        } finally {
            process.destroyForcibly();
        }
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** Compiles one class in the package {@code lab} with plain javac, and puts it into the user's plug-in folder. */
    void addPlugin(String name, String requires, String extensions, String className, String source)
            throws IOException {
        Path work = Files.createTempDirectory(userFolder, name);
        Path file = Files.writeString(work.resolve(className + ".java"), "package lab;\n" + source);
        String classPath;
        try (Stream<Path> jars = Files.list(HOME.resolve("plugins"))) {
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
}
