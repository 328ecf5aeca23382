import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.Manifest;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Adds the folder sdk to each built product: the sources and the Javadoc of the exported packages, and the guide. */
public final class PackSdk {
    private PackSdk() {}

    /** Takes the checkout, and the target folder of the product's build. */
    public static void main(String[] arguments) throws IOException {
        Path checkout = Path.of(arguments[0]);
        Path target = Path.of(arguments[1]);
        Path sdk = Files.createDirectories(target.resolve("sdk"));
        List<Path> products = files(target.resolve("products"), Integer.MAX_VALUE).stream()
                .filter(file -> file.endsWith("THIRD-PARTY.md"))
                .map(Path::getParent)
                .toList();
        List<String> options = new ArrayList<>(List.of(
                "-quiet",
                "-Xdoclint:none",
                "-notimestamp",
                "-encoding",
                "UTF-8",
                "-windowtitle",
                "Lungbench API",
                "-tag",
                "noimplement:t:Not to be implemented:",
                "-tag",
                "model:X",
                "-tag",
                "generated:X",
                "-tag",
                "ordered:X",
                "-d",
                sdk.resolve("javadoc").toString(),
                "-cp",
                files(products.get(0).resolve("plugins"), 1).stream()
                        .map(Path::toString)
                        .collect(Collectors.joining(File.pathSeparator))));
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(sdk.resolve("api-sources.zip")))) {
            for (Path manifest : files(checkout.resolve("bundles"), 3)) {
                if (manifest.endsWith("META-INF/MANIFEST.MF")
                        && manifest.getParent()
                                .getParent()
                                .getFileName()
                                .toString()
                                .matches("org\\.lungbench\\.(?!testing).*")) {
                    for (Path source : exportedSources(manifest)) {
                        String path = source.toString().replace(File.separatorChar, '/');
                        zip.putNextEntry(new ZipEntry(path.substring(path.lastIndexOf("org/lungbench/"))));
                        Files.copy(source, zip);
                        options.add(source.toString());
                    }
                }
            }
        }
        if (ToolProvider.findFirst("javadoc").orElseThrow().run(System.out, System.err, options.toArray(String[]::new))
                != 0) {
            throw new IOException("javadoc failed");
        }
        Files.copy(
                checkout.resolve("docs/tutorials/plug-in.md"),
                sdk.resolve("plug-in-guide.md"),
                StandardCopyOption.REPLACE_EXISTING);
        for (Path product : products) {
            for (Path file : files(sdk, Integer.MAX_VALUE)) {
                Path copy = product.resolve(target.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private static List<Path> exportedSources(Path manifest) throws IOException {
        String exports;
        try (InputStream in = Files.newInputStream(manifest)) {
            exports = Objects.requireNonNullElse(
                    new Manifest(in).getMainAttributes().getValue("Export-Package"), "");
        }
        List<Path> sources = new ArrayList<>();
        for (String clause : exports.replaceAll("\"[^\"]*\"", "").split(",")) {
            for (String root : clause.isBlank() || clause.contains("x-friends")
                    ? List.<String>of()
                    : List.of("src", "target/emf-gen")) {
                sources.addAll(files(
                        manifest.getParent()
                                .resolveSibling(root)
                                .resolve(clause.split(";")[0].strip().replace('.', '/')),
                        1));
            }
        }
        return sources;
    }

    private static List<Path> files(Path folder, int depth) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(folder, depth)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
