package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.junit.jupiter.api.Test;
import org.lungbench.testing.Checkout;
import org.xml.sax.SAXException;

/** The rules that keep the platform apart from its contributions. */
class ArchitectureTest {
    private static final String PREFIX = "org.lungbench.";
    private static final Set<String> PLATFORM =
            Set.of("core", "model", "simulation", "estimation", "station", "study", "cli", "ui", "plots");

    private static List<String> bundles() throws IOException {
        try (Stream<Path> folders = Files.list(Checkout.root().resolve("bundles"))) {
            List<String> names = folders.map(folder -> folder.getFileName().toString())
                    .filter(name -> name.startsWith(PREFIX) && !name.matches(".*\\.test(s|ing)"))
                    .map(name -> name.substring(PREFIX.length()))
                    .toList();
            assertTrue(names.contains("core"));
            return names;
        }
    }

    private static Path folder(String bundle) {
        return Checkout.root().resolve("bundles").resolve(PREFIX + bundle);
    }

    private static String header(String bundle, String name) throws IOException {
        try (InputStream in = Files.newInputStream(folder(bundle).resolve("META-INF/MANIFEST.MF"))) {
            return Objects.requireNonNullElse(
                    new Manifest(in).getMainAttributes().getValue(name), "");
        }
    }

    private static List<Path> sources(String bundle) throws IOException {
        try (Stream<Path> files = Files.walk(folder(bundle).resolve("src"))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    @Test
    void noBundleNamesAContribution() throws IOException {
        for (String bundle : bundles()) {
            StringBuilder text = new StringBuilder(header(bundle, "Require-Bundle") + header(bundle, "Import-Package"));
            for (Path source : sources(bundle)) {
                text.append(Files.readString(source));
            }
            for (String other : bundles()) {
                assertFalse(
                        !PLATFORM.contains(other) && !other.equals(bundle) && text.indexOf(PREFIX + other) >= 0,
                        bundle + " names " + other);
            }
        }
    }

    @Test
    void onlyThePlatformExportsAndItsInternalsOnlyToItself() throws IOException {
        for (String bundle : bundles()) {
            String exports = header(bundle, "Export-Package");
            assertTrue(PLATFORM.contains(bundle) || exports.isEmpty(), bundle);
            assertFalse(exports.replaceAll("[\\w.]+;x-friends:=\"[^\"]*\"", "").contains("internal"), bundle);
            Pattern.compile("x-friends:=\"([^\"]*)\"")
                    .matcher(exports)
                    .results()
                    .flatMap(friends -> Stream.of(friends.group(1).split(",")))
                    .forEach(friend ->
                            assertTrue(PLATFORM.contains(friend.strip().substring(PREFIX.length())), friend));
        }
    }

    @Test
    void onlyTheWorkbenchUsesSwt() throws IOException {
        for (String bundle : bundles()) {
            boolean swt =
                    (header(bundle, "Require-Bundle") + header(bundle, "Import-Package")).contains("org.eclipse.swt");
            assertTrue(!swt || Set.of("ui", "plots").contains(bundle), bundle);
        }
    }

    @Test
    void everyExtensionPointHasASchemaWithAnExample() throws IOException, SAXException, ParserConfigurationException {
        int points = 0;
        for (String bundle : bundles()) {
            if (!Files.exists(folder(bundle).resolve("plugin.xml"))) {
                continue;
            }
            Matcher point = Pattern.compile("<extension-point id=\"(\\w+)\"")
                    .matcher(Files.readString(folder(bundle).resolve("plugin.xml")));
            for (; point.find(); points++) {
                File schema = folder(bundle)
                        .resolve("schema/" + point.group(1) + ".exsd")
                        .toFile();
                assertContains(
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(schema)
                                .getDocumentElement()
                                .getTextContent(),
                        "extension point=\"" + PREFIX + bundle + "." + point.group(1) + "\"");
            }
        }
        assertTrue(points >= 4);
    }
}
