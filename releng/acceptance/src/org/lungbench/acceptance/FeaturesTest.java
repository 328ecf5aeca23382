package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** The features base and review have no lung model, and each makes a product that works. */
class FeaturesTest {
    private static List<String> matches(String file, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(Checkout.root().resolve(file)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** Lungbench's own bundles in a feature and in those that it includes, without their prefix. */
    private static Set<String> bundles(String feature) throws IOException {
        String file = "features/org.lungbench." + feature + ".feature/feature.xml";
        Set<String> bundles = new TreeSet<>(matches(file, "<plugin id=\"org\\.lungbench\\.([\\w.]+)\""));
        for (String included : matches(file, "<includes id=\"org\\.lungbench\\.(\\w+)")) {
            bundles.addAll(bundles(included));
        }
        return bundles;
    }

    /** Copies the packaged product without those of its own bundles that a feature lacks. */
    private static Product productOf(String feature, Path folder) throws IOException, InterruptedException {
        Product whole = new Product(folder);
        whole.succeed("mkdir own; cp -R '" + whole.home() + "'/{lungbench,configuration} own; ln -s '" + whole.home()
                + "/plugins' own");
        Path list = folder.resolve("own/configuration/org.eclipse.equinox.simpleconfigurator/bundles.info");
        Set<String> kept = bundles(feature);
        Files.write(
                list,
                Files.readAllLines(list).stream()
                        .filter(line -> !line.startsWith("org.lungbench.")
                                || kept.contains(line.substring("org.lungbench.".length(), line.indexOf(','))))
                        .toList());
        return new Product(folder.resolve("own"), folder);
    }

    /** The build of a product adds whatever a bundle requires, whether or not its feature lists it. */
    @ParameterizedTest
    @ValueSource(strings = {"base", "review"})
    void itNeitherListsNorRequiresALungModel(String feature) throws IOException {
        Set<String> bundles = bundles(feature);
        assertTrue(bundles.containsAll(List.of("core", "study", "manager")));
        for (String bundle : bundles) {
            assertFalse(Set.of("model", "simulation", "estimation").contains(bundle), bundle);
            for (String required : matches(
                    "bundles/org.lungbench." + bundle + "/META-INF/MANIFEST.MF",
                    " org\\.lungbench\\.([\\w.]+);bundle-version")) {
                assertTrue(bundles.contains(required), bundle + " requires " + required);
            }
        }
    }

    @Test
    void baseAloneRunsAStudyAndALabsAnalysis(@TempDir Path folder) throws Exception {
        Product base = productOf("base", folder);
        assertContains(
                base.succeed("lungbench plugins new analysis peaks; lungbench plugins install peaks;"
                        + " lungbench analyze '" + Checkout.sample("test-lung-hold.csv") + "' --method peaks --json"),
                "\"peak_expiratory_flow\"");
        String checks = base.succeed("lungbench plugins check --json");
        assertContains(checks, "lab.peaks", "refuses a truncated file", "\"failed\" : 0");
        assertFalse(checks.contains("simulat"));
        assertContains(
                base.succeed("cp -R '" + Checkout.root().resolve("releng/fixtures/version-1/rint-study")
                        + "' study; lungbench study run study --json"),
                "\"rint\"");
    }

    @Test
    void reviewAloneOpensARecordingThoughItsWorkspaceIsInUse(@TempDir Path folder) throws Exception {
        Path lock =
                Files.createDirectories(folder.resolve("workspace/.metadata")).resolve(".lock");
        try (FileChannel file = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            file.lock();
            Product.Outcome window = WindowTest.session(productOf("review", folder), "ctrl+3", running -> true);
            assertEquals(0, window.status(), window.err());
        }
    }
}
