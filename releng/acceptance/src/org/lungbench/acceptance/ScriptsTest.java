package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** The packages for Python and R: their own tests, and the examples of the manual. */
class ScriptsTest {
    private final Product product;

    ScriptsTest(@TempDir Path folder) {
        product = new Product(folder);
    }

    @Test
    void thePythonPackagePassesItsTestsAndDoesWhatTheManualSays() throws Exception {
        String python = Languages.python(product);
        assertContains(
                product.succeed(python + "python -m unittest discover -s '"
                        + Checkout.root().resolve("releng/python/tests") + "' 2>&1"),
                "\nOK");
        assertEquals(1, Page.follow(product, "README.md", "python", python));
        assertEquals(2, Page.follow(product, "docs/scripts.md", "python", python));
    }

    @Test
    void theRPackagePassesItsTestsAndDoesWhatTheManualSays() throws Exception {
        String r = Languages.r(product);
        assertContains(
                product.succeed(r + "Rscript '" + Checkout.root().resolve("releng/r/tests/test.R") + "' '"
                        + Checkout.sample("") + "'"),
                "passed");
        assertEquals(1, Page.follow(product, "docs/scripts.md", "r", r));
    }

    @Test
    void theServerAnswersAllThatWasPipedIntoIt() throws Exception {
        assertEquals(1, Page.follow(product, "docs/server.md", "sh", ""));
    }
}
