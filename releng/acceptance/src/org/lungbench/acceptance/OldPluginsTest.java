package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** Plug-ins that were made and built with release 1.0 keep working, as jars and as source. */
class OldPluginsTest {
    private static final Path OLD = Checkout.root().resolve("releng/fixtures/plug-ins-1.0");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mkdir plugins; cp \"$old\"/*.jar plugins",
                "jar xf \"$old/sources.zip\"; lungbench plugins install bench old-*"
            })
    void theyPassTheirKitsAndChangeNothingElse(String install, @TempDir Path folder) throws Exception {
        Product product = new Product(folder);
        String leaking = "lungbench simulate dubois --set valve=leak --out a.csv >/dev/null; cksum a.csv";
        String before = product.succeed(leaking);
        product.succeed("old='" + OLD + "'; " + install);
        // One of the valves declares a setting that the built-in one has too.
        assertEquals(before, product.succeed(leaking));
        assertContains(
                product.succeed("lungbench plugins check --json lab.bench $(ls plugins | sed -n"
                        + " 's/^\\(lab.old_.*\\).jar/\\1/p')"),
                "lab.old_solver",
                "lab.old_view",
                "a-tight",
                "\"failed\" : 0");
        assertEquals(42, StationTest.number(product.succeed("lungbench hello --json"), "answer"));
        assertContains(
                product.succeed("lungbench simulate old-model --protocol early --set valve=old-valve --set"
                        + " solver=old-solver --json"),
                "lab.old_model",
                "lab.old_valve",
                "lab.old_solver",
                "lab.bench");
    }
}
