package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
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
    private static final Set<String> DOMAIN =
            Set.of("core", "xml", "model", "occlusion", "simulation", "estimation", "station", "study");
    private static final Set<String> SCIENCE = Set.of(
            "formats",
            "mechanics",
            "interrupter",
            "eit",
            "oscillometry",
            "lungs",
            "solvers",
            "estimators",
            "spice",
            "devices",
            "protocols",
            "tables",
            "reports");

    private static final Set<String> FRONT_END_API = Set.of("cli", "plots", "manager", "ui");

    /** Ids of contributions that are also ordinary words: of a setting, a field, a reason or a table. */
    private static final Set<String> WORDS = Set.of("resistance", "hold", "leak", "exact", "impedance", "measures");

    /** Ids of writers that are also the extensions which the workbench offers in its dialogs. */
    private static final Set<String> EXTENSIONS = Set.of("csv", "svg", "png");

    private static boolean exports(String bundle) {
        return DOMAIN.contains(bundle) || FRONT_END_API.contains(bundle);
    }

    private static List<String> required(String bundle) throws IOException {
        assertFalse(header(bundle, "Import-Package").contains(PREFIX), bundle);
        return Pattern.compile("org\\.lungbench\\.([\\w.]+)")
                .matcher(header(bundle, "Require-Bundle"))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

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
    void eachBundleDependsOnlyOnTheLayersBelowIt() throws IOException {
        assertTrue(bundles().containsAll(DOMAIN) && bundles().containsAll(SCIENCE));
        for (String bundle : bundles()) {
            for (String other : required(bundle)) {
                boolean allowed = DOMAIN.contains(bundle) || SCIENCE.contains(bundle)
                        ? DOMAIN.contains(other)
                        : FRONT_END_API.contains(bundle)
                                ? other.equals("core")
                                        || FRONT_END_API.contains(other)
                                        || bundle.equals("ui") && other.equals("xml")
                                        || bundle.equals("manager") && other.equals("occlusion")
                                : DOMAIN.contains(other) || FRONT_END_API.contains(other);
                assertTrue(allowed, bundle + " requires " + other);
            }
        }
    }

    @Test
    void thePlatformNamesNoContribution() throws IOException {
        Set<String> ids = new TreeSet<>();
        for (String bundle : SCIENCE) {
            Pattern.compile(" id=\"([^\"]+)\"")
                    .matcher(Files.readString(folder(bundle).resolve("plugin.xml")))
                    .results()
                    .forEach(match -> ids.add(match.group(1)));
        }
        ids.removeAll(WORDS);
        assertTrue(ids.contains("rint"));
        for (String bundle : bundles()) {
            for (Path source :
                    DOMAIN.contains(bundle) || FRONT_END_API.contains(bundle) ? sources(bundle) : List.<Path>of()) {
                String code = code(source);
                ids.stream()
                        .filter(id -> !source.endsWith("Exports.java") || !EXTENSIONS.contains(id))
                        .forEach(id -> assertFalse(code.contains('"' + id + '"'), source + " names " + id));
                SCIENCE.forEach(other -> assertFalse(code.contains(PREFIX + other), source + " names " + other));
            }
        }
    }

    /** Advice is a remedy, which each front end words in its own terms. */
    @Test
    void theDomainAndTheScienceNameNoOption() throws IOException {
        assertEquals(List.of(), inDomainAndScience("\"[^\"\n]*(--[a-z]|--\" \\+|lungbench [a-z]|`analyze).*"));
    }

    @Test
    void theDomainAndTheScienceStateTheCauseOfEachFinding() throws IOException {
        assertEquals(List.of(), inDomainAndScience("\\.(warn|fail)\\(\\s*\".*"));
    }

    /** Lists the matches in their code, outside comments. */
    private static List<String> inDomainAndScience(String regex) throws IOException {
        List<String> found = new ArrayList<>();
        for (String bundle : bundles()) {
            for (Path source :
                    DOMAIN.contains(bundle) || SCIENCE.contains(bundle) ? sources(bundle) : List.<Path>of()) {
                Pattern.compile(regex)
                        .matcher(code(source))
                        .results()
                        .forEach(match -> found.add(source.getFileName() + ": " + match.group()));
            }
        }
        return found;
    }

    private static String code(Path source) throws IOException {
        return Files.readString(source).replaceAll("(?m)^\\s*(/?\\*|//).*", "");
    }

    @Test
    void onlyThePlatformExportsAndNeverItsInternalsToTheScience() throws IOException {
        for (String bundle : bundles()) {
            String exports = header(bundle, "Export-Package");
            assertTrue(exports(bundle) || exports.isEmpty(), bundle);
            assertFalse(exports.replaceAll("[\\w.]+;x-friends:=\"[^\"]*\"", "").contains("internal"), bundle);
            Pattern.compile("x-friends:=\"([^\"]*)\"")
                    .matcher(exports)
                    .results()
                    .flatMap(friends -> Stream.of(friends.group(1).split(",")))
                    .forEach(friend ->
                            assertTrue(!SCIENCE.contains(friend.strip().substring(PREFIX.length())), friend));
        }
    }

    @Test
    void onlyTheWorkbenchUsesSwt() throws IOException {
        for (String bundle : bundles()) {
            boolean swt =
                    (header(bundle, "Require-Bundle") + header(bundle, "Import-Package")).contains("org.eclipse.swt");
            assertTrue(!swt || Set.of("ui", "plots").contains(bundle) || bundle.endsWith(".ui"), bundle);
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
