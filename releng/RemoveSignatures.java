import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Takes the signatures off the libraries of each built product. The JVM leaves the classes of a signed jar out of its
 * archive, which doubles the time to start, and Equinox does not check signatures as it is configured here.
 */
public final class RemoveSignatures {

    private static final Pattern SIGNATURE = Pattern.compile("META-INF/[^/]*\\.(SF|RSA|DSA|EC)");

    private RemoveSignatures() {}

    /** Takes the folder of the built products. */
    public static void main(String[] arguments) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(arguments[0]))) {
            for (Path jar : files.filter(file ->
                            file.toString().endsWith(".jar") && file.getParent().endsWith("plugins"))
                    .toList()) {
                unsign(jar);
            }
        }
    }

    private static void unsign(Path jar) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(jar);
                Stream<Path> entries = Files.list(zip.getPath("META-INF"))) {
            List<Path> signatures = entries.filter(
                            entry -> SIGNATURE.matcher(entry.toString()).matches())
                    .toList();
            for (Path signature : signatures) {
                Files.delete(signature);
            }
            if (!signatures.isEmpty()) {
                removeDigests(zip.getPath(JarFile.MANIFEST_NAME));
            }
        }
    }

    private static void removeDigests(Path file) throws IOException {
        FileTime time = Files.getLastModifiedTime(file);
        Manifest manifest = new Manifest(new ByteArrayInputStream(Files.readAllBytes(file)));
        manifest.getEntries()
                .values()
                .forEach(
                        entry -> entry.keySet().removeIf(name -> name.toString().endsWith("-Digest")));
        manifest.getEntries().values().removeIf(Map::isEmpty);
        try (OutputStream out = Files.newOutputStream(file)) {
            manifest.write(out);
        }
        Files.setLastModifiedTime(file, time);
    }
}
