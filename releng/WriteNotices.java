import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Writes the third-party notices from the POM, the manifest and the notice files of each library that ships. */
public final class WriteNotices {
    private static final String NOT_STATED = "not stated";
    private static final String TEST_LIBRARIES = "Testing";
    private static final Pattern LICENCE_FILE =
            Pattern.compile("(?i)(.*/)?([^/]*licen[cs]e[^/]*|about\\.html)(?<!\\.class)");
    private static final Pattern NOTICE_FILE = Pattern.compile("(META-INF/)?NOTICE(\\.txt|\\.md)?");

    private static final String INTRODUCTION = """
        # Third-party notices

        Lungbench ships these libraries in `plugins`, each under its own licence. A suite without the workbench has
        fewer of them, and each system has only its own part of SWT. The build writes this page from the metadata of
        the libraries themselves.

        The build gives a manifest to jars that are not bundles, takes the signatures off the jars, and adds the
        stack map frames of Java 6 to the classes of picocli. It changes nothing else. Where Lungbench comes with a
        Java runtime, the licences of that are in `runtime/legal`.

        `chardet4j` holds a copy of the charset detector of ICU, which is copyright Unicode, Inc., and under the
        Unicode licence: https://www.unicode.org/license.txt.

        | Library | Bundle | Licences | Project | Licence files in its jar |
        |---|---|---|---|---|
        """;

    private final Path repository;
    private final Set<String> rows = new TreeSet<>();
    /** The libraries that carry each notice, by its text. */
    private final Map<String, Set<String>> notices = new TreeMap<>();

    private WriteNotices(Path repository) {
        this.repository = repository;
    }

    /** Takes the checkout, Maven's local repository, and the file to write. */
    public static void main(String[] arguments) throws IOException {
        Path checkout = Path.of(arguments[0]);
        WriteNotices page = new WriteNotices(Path.of(arguments[1]));
        for (Element location : descendants(parse(checkout.resolve("target-platform/lungbench.target")), "location")) {
            if (!location.getAttribute("label").equals(TEST_LIBRARIES)) {
                for (Element library : descendants(location, "dependency")) {
                    page.add(library);
                }
            }
        }
        Path file = Path.of(arguments[2]);
        Files.createDirectories(file.getParent());
        Files.writeString(file, page.text());
    }

    private String text() {
        StringBuilder text = new StringBuilder(INTRODUCTION);
        rows.forEach(row -> text.append(row).append('\n'));
        notices.forEach((notice, libraries) -> text.append("\n## Notice of " + String.join(", ", libraries) + "\n\n")
                .append(notice.indent(4)));
        return text.toString();
    }

    private void add(Element library) throws IOException {
        String artifact = text(library, "artifactId");
        List<Element> poms = pomWithParents(library);
        try (JarFile jar = new JarFile(file(library, ".jar").toFile())) {
            List<String> files = jar.stream().map(ZipEntry::getName).sorted().toList();
            for (String name :
                    files.stream().filter(NOTICE_FILE.asMatchPredicate()).toList()) {
                String notice = new String(
                                jar.getInputStream(jar.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8)
                        .strip();
                notices.computeIfAbsent(notice, text -> new TreeSet<>()).add(artifact);
            }
            rows.add("| "
                    + String.join(
                            " | ",
                            "`" + text(library, "groupId") + ":" + artifact + ":" + text(library, "version") + "`",
                            header(jar, "Bundle-SymbolicName").replaceFirst(";.*", ""),
                            first(Stream.concat(
                                    poms.stream().map(WriteNotices::licences),
                                    Stream.of(header(jar, "Bundle-License")))),
                            first(poms.stream().map(pom -> text(pom, "url")).filter(url -> !url.contains("${"))),
                            files.stream()
                                    .filter(LICENCE_FILE.asMatchPredicate())
                                    .collect(Collectors.joining(", ")))
                    + " |");
        }
    }

    /** A POM inherits what it does not state, so its parents follow it. */
    private List<Element> pomWithParents(Element coordinates) throws IOException {
        List<Element> poms = new ArrayList<>();
        Path file = file(coordinates, ".pom");
        if (Files.exists(file)) {
            poms.add(parse(file));
            for (Element parent : children(poms.get(0), "parent")) {
                poms.addAll(pomWithParents(parent));
            }
        }
        return poms;
    }

    private Path file(Element coordinates, String ending) {
        String artifact = text(coordinates, "artifactId");
        String version = text(coordinates, "version");
        return repository.resolve(String.join(
                "/",
                text(coordinates, "groupId").replace('.', '/'),
                artifact,
                version,
                artifact + "-" + version + ending));
    }

    private static String licences(Element pom) {
        return children(pom, "licenses").stream()
                .flatMap(all -> children(all, "license").stream())
                .map(each -> text(each, "url").isEmpty()
                        ? text(each, "name")
                        : "[" + text(each, "name") + "](" + text(each, "url") + ")")
                .collect(Collectors.joining("; "));
    }

    private static String first(Stream<String> candidates) {
        return candidates.filter(text -> !text.isEmpty()).findFirst().orElse(NOT_STATED);
    }

    private static String header(JarFile jar, String name) throws IOException {
        return jar.getManifest() == null
                ? ""
                : Objects.toString(jar.getManifest().getMainAttributes().getValue(name), "");
    }

    private static Element parse(Path file) throws IOException {
        try {
            return DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(file.toFile())
                    .getDocumentElement();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(file + " is not XML", e);
        }
    }

    private static List<Element> descendants(Element element, String name) {
        NodeList nodes = element.getElementsByTagName(name);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> (Element) nodes.item(k))
                .toList();
    }

    private static List<Element> children(Element element, String name) {
        return descendants(element, name).stream()
                .filter(each -> each.getParentNode() == element)
                .toList();
    }

    private static String text(Element element, String child) {
        return children(element, child).stream()
                .map(Node::getTextContent)
                .findFirst()
                .orElse("")
                .strip()
                .replaceAll("\\s+", " ");
    }
}
