import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/**
 * Repacks the jars of each built product so that it starts faster. No instruction of a class is changed.
 *
 * <p>Signatures are taken off. The JVM leaves the classes of a signed jar out of its archive, which doubles the time to
 * start, and Equinox does not check signatures as it is configured here.
 *
 * <p>The classes that commands load are stored without compression. Equinox reads a class even if the JVM has it in its
 * archive, since the JVM compares the two.
 *
 * <p>Those of them that were compiled for Java 5, as picocli is, get the format of Java 6, which adds stack map frames.
 * The JVM archives no class without those.
 */
public final class RepackJars {

    private static final Pattern SIGNATURE = Pattern.compile("META-INF/[^/]*\\.(SF|RSA|DSA|EC)");

    private static final Pattern LOADED_BY_COMMANDS =
            Pattern.compile("(org\\.(lungbench|eclipse\\.(equinox|core|emf))\\.|picocli_).*");

    /** Where a class file has the low byte of its major version. */
    private static final int VERSION = 7;

    private static final byte JAVA_5 = 49;

    private RepackJars() {}

    /** Takes the folder of the built products. */
    public static void main(String[] arguments) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(arguments[0]))) {
            for (Path jar : files.filter(file ->
                            file.toString().endsWith(".jar") && file.getParent().endsWith("plugins"))
                    .toList()) {
                repack(jar);
            }
        }
    }

    private static void repack(Path jar) throws IOException {
        boolean stored =
                LOADED_BY_COMMANDS.matcher(jar.getFileName().toString()).matches();
        Path draft = Path.of(jar + ".draft");
        try (ZipFile zip = new ZipFile(jar.toFile());
                URLClassLoader classes =
                        new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
            boolean signed = zip.stream().anyMatch(RepackJars::isSignature);
            if (!signed && !stored) {
                return;
            }
            try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
                for (ZipEntry entry : Collections.list(zip.entries())) {
                    if (!isSignature(entry)) {
                        byte[] bytes = zip.getInputStream(entry).readAllBytes();
                        if (stored && entry.getName().endsWith(".class") && bytes[VERSION] == JAVA_5) {
                            bytes = withFrames(bytes, classes);
                        }
                        boolean digests = signed && entry.getName().equals(JarFile.MANIFEST_NAME);
                        write(out, entry, digests ? withoutDigests(bytes) : bytes, stored);
                    }
                }
            }
        }
        Files.move(draft, jar, StandardCopyOption.REPLACE_EXISTING);
    }

    private static byte[] withFrames(byte[] bytes, ClassLoader classes) {
        bytes[VERSION]++;
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
            @Override
            protected ClassLoader getClassLoader() {
                return classes;
            }
        };
        new ClassReader(bytes).accept(writer, 0);
        return writer.toByteArray();
    }

    private static boolean isSignature(ZipEntry entry) {
        return SIGNATURE.matcher(entry.getName()).matches();
    }

    private static void write(ZipOutputStream out, ZipEntry original, byte[] bytes, boolean stored) throws IOException {
        ZipEntry entry = new ZipEntry(original.getName());
        entry.setTimeLocal(original.getTimeLocal());
        if (stored && entry.getName().endsWith(".class")) {
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            entry.setMethod(ZipEntry.STORED);
            entry.setSize(bytes.length);
            entry.setCrc(checksum.getValue());
        }
        out.putNextEntry(entry);
        out.write(bytes);
    }

    private static byte[] withoutDigests(byte[] bytes) throws IOException {
        Manifest manifest = new Manifest(new ByteArrayInputStream(bytes));
        manifest.getEntries()
                .values()
                .forEach(
                        entry -> entry.keySet().removeIf(name -> name.toString().endsWith("-Digest")));
        manifest.getEntries().values().removeIf(Map::isEmpty);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        manifest.write(out);
        return out.toByteArray();
    }
}
