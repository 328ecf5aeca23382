package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** The tutorials give what they say, and the manual's links and figures are there. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("\\]\\(([^):#]*)(?:#([^)]*))?\\)");

    @ParameterizedTest
    @CsvSource({"bronchodilator, 2", "shutter, 2", "plug-in, 1"})
    void aTutorialGivesWhatItSays(String name, int outputs, @TempDir Path folder) throws Exception {
        assertEquals(outputs, Page.follow(new Product(folder), "docs/tutorials/" + name + ".md", "sh", ""));
    }

    private static List<Path> pages(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(Checkout.root().resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(".md")).toList();
        }
    }

    @Test
    void everyLinkLeadsToAFileAndToAHeading() throws IOException {
        List<Path> pages = new ArrayList<>(pages("docs"));
        pages.add(Checkout.root().resolve("README.md"));
        for (Path page : pages) {
            for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertTrue(Files.exists(target), page + ": " + link.group());
                assertTrue(
                        link.group(2) == null || anchors(target).contains(link.group(2)), page + ": " + link.group());
            }
        }
    }

    @Test
    void noPageForUsersCitesATestClass() throws IOException {
        for (Path page : pages("docs")) {
            Matcher test = Pattern.compile("\\b[A-Z]\\w+Test\\b").matcher(Files.readString(page));
            assertFalse(test.find() && !page.endsWith("architecture.md"), () -> page + " cites " + test.group());
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void theScriptDrawsTheFigureOfEachMethodsPage(@TempDir Path folder) throws Exception {
        Product product = new Product(folder);
        product.succeed(Languages.python(product) + "LUNGBENCH=lungbench python '"
                + Checkout.root().resolve("releng/figures.py") + "' .");
        for (Path page : pages("docs/methods")) {
            String figure = page.getFileName().toString().replace(".md", ".svg");
            assertContains(Files.readString(page), "](" + figure + ")");
            assertEquals(labels(page.resolveSibling(figure)), labels(folder.resolve(figure)), "run releng/figures.py");
        }
    }

    /** The last digits of a place may differ between machines, so only the texts are compared. */
    private static String labels(Path svg) throws IOException {
        return Files.readString(svg).replaceAll("\\s*<[^>]*>\\s*", " ").replaceAll(" +", " ");
    }
}
