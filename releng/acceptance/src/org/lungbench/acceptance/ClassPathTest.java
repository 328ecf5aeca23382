package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** Without plug-ins, {@code simulate} loads its bundles from the class path. Nothing else may depend on that. */
class ClassPathTest {
    private static final String SIMULATIONS = """
            lungbench simulate tree.cir --json | grep -v lab.unused
            lungbench simulate circuit.lung --out a.cir
            lungbench simulate dubois --out a.svg
            lungbench simulate dubois --out a.lung
            lungbench simulate a.lung --out a.csv
            cat a.cir a.svg a.lung a.csv
            sed 's/<set /<part /' a.lung >b.lung
            lungbench simulate b.lung 2>&1 || echo status $?
            rm a.*
            """;

    @Test
    void simulationsAreTheSameWithAndWithoutAPlugin(@TempDir Path folder) throws IOException, InterruptedException {
        Product product = new Product(folder);
        Files.copy(Checkout.sample("tree.cir"), folder.resolve("tree.cir"));
        Files.copy(Checkout.root().resolve("releng/fixtures/version-1/circuit.lung"), folder.resolve("circuit.lung"));
        assertTrue(usesTheClassPath(product));
        String without = product.succeed(SIMULATIONS);
        assertContains(without, "\"org.lungbench.solvers\"", "b.lung", "status 1");

        product.addPlugin("lab.unused", "org.lungbench.core", "", "Unused", "class Unused {}");
        assertFalse(usesTheClassPath(product));
        assertEquals(without, product.succeed(SIMULATIONS));
    }

    @Test
    void aProductToWhichALabAddedABundleKeepsItsClassLoaders(@TempDir Path folder)
            throws IOException, InterruptedException {
        Product product = new Product(folder);
        product.addPlugin("lab.added", "org.lungbench.core", "", "Unused", "class Unused {}");
        product.succeed("""
                cp -R "$(dirname "$(command -v lungbench)")" own
                mv plugins/lab.added.jar own/plugins
                echo lab.added,1.2.3,plugins/lab.added.jar,4,false | tee -a own/configuration/*/bundles.info
                """);
        assertFalse(usesTheClassPath(new Product(folder.resolve("own"), folder)));
    }

    private static boolean usesTheClassPath(Product product) throws IOException, InterruptedException {
        Product.Outcome outcome = product.run(Map.of("JAVA_OPTS", "-XshowSettings:properties"), "simulate", "dubois");
        assertEquals(0, outcome.status(), outcome.err());
        return outcome.err().contains("plugins/org.lungbench.core_");
    }
}
